// A kernel reads a picture through windows: rectangles of one mip level, each a table that any device can bind.
import type { Rectangle, Table } from '../job/job';
import { clamp, type Vec2 } from '../math/vector';
import type { Level } from './levels';

/** A window has this many more texels all round, so that its filter never meets an edge. As in wgsl/pictures/window.wgsl. */
const APRON = 2;
/** With an apron and alpha it is well within the 128 MiB that a binding may have. */
export const WIDEST_WINDOW = 4096;

/** The texel that stands for one beyond a level's edges. */
export type Beyond = (level: Level, x: number, y: number) => [level: Level, x: number, y: number];

export const nearestEdge: Beyond = (level, x, y) => [
  level,
  clamp(x, 0, level.width - 1),
  clamp(y, 0, level.height - 1),
];

/** A panorama wraps round, and goes on over each pole on the opposite meridian. */
export const roundTheGlobe: Beyond = (level, x, y) => {
  const { width, height } = level;
  const row = y < 0 ? -1 - y : y < height ? y : 2 * height - 1 - y;
  const column = row === y ? x : x + (width >> 1);
  return [level, (column + APRON * width) % width, clamp(row, 0, height - 1)];
};

export interface Window extends Rectangle {
  table: Table;
  /** The `Window` of wgsl/pictures/window.wgsl. */
  params: { levelSize: Vec2; corner: Vec2; size: Vec2; alphaStart: number };
}

const alphaStartOf = ({ width, height }: Rectangle): number => (width + 2 * APRON) * (height + 2 * APRON);

/** The colours, and then any alpha at a byte a texel. */
const wordsIn = ({ raster }: Level, part: Rectangle): number =>
  Math.ceil(alphaStartOf(part) * (raster.alpha ? 1.25 : 1));

const OPAQUE = 255;

function tableData(level: Level, part: Rectangle, beyond: Beyond): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(wordsIn(level, part));
  const alpha = new Uint8Array(words.buffer, 4 * alphaStartOf(part));
  const put = (to: number, { raster, origin, across, down }: Level, x: number, y: number): void => {
    const from = origin + x * across + y * down;
    words[to] = raster.texels[from];
    if (alpha.length) alpha[to] = raster.alpha?.[from] ?? OPAQUE;
  };
  let to = 0;
  for (let y = part.y - APRON; y < part.y + part.height + APRON; y++) {
    const isRowInside = y >= 0 && y < level.height;
    for (let x = part.x - APRON; x < part.x + part.width + APRON; x++, to++) {
      if (isRowInside && x >= 0 && x < level.width) put(to, level, x, y);
      else put(to, ...beyond(level, x, y));
    }
  }
  return words;
}

/** Cuts a length into equal parts of at most `most`. */
function spansOf(length: number, most: number): Vec2[] {
  const count = Math.ceil(length / most);
  const edge = (i: number): number => Math.round((i * length) / count);
  return Array.from({ length: count }, (_, i) => [edge(i), edge(i + 1) - edge(i)]);
}

let made = 0;

/** Windows of at most `side` that cover a level. Paged ones are copied out only when a back end needs them. */
export function windowsOf(level: Level, beyond: Beyond, side = WIDEST_WINDOW, isPaged = false): Window[] {
  return spansOf(level.height, side).flatMap(([y, height]) =>
    spansOf(level.width, side).map(([x, width]): Window => {
      const part = { x, y, width, height };
      const key = `picture ${made++}`;
      const page = (): Uint32Array<ArrayBuffer> => tableData(level, part, beyond);
      return {
        ...part,
        table: isPaged ? { key, words: wordsIn(level, part), page } : { key, data: page() },
        params: {
          levelSize: [level.width, level.height],
          corner: [x, y],
          size: [width, height],
          alphaStart: level.raster.alpha ? alphaStartOf(part) : 0,
        },
      };
    }),
  );
}
