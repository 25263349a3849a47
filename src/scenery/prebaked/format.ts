// The file of a prebaked far image: a WebP with a last chunk of our own. docs/prebaking.md describes it. Released files
// must go on being read, so a change here needs a new version.
import type { ParsedSky } from '../../layers';

export const VERSION = 1;
export const CHUNK = 'WSKY';

/** The faces lie in two rows of three. */
export const [COLUMNS, ROWS] = [3, 2];
/** Each face's edge is repeated this far, so that the codec's filters do not mix it with another face. */
export const MARGIN = 8;
/** From one node of the base to the next, in texels. */
export const SPACING = 32;

/** A level is `LEVELS_A_STOP × log2(1 + radiance / KNEE)`. */
export const LEVELS_A_STOP = 256;
const KNEE = 1 / 128;

export const levelOf = (radiance: number): number => LEVELS_A_STOP * Math.log2(1 + radiance / KNEE);
export const radianceAt = (level: number): number => KNEE * (2 ** (level / LEVELS_A_STOP) - 1);

export const CODES = 256;

/** The part of a document that makes its far image. It is a document too. */
export type Recipe = Pick<ParsedSky, 'version' | 'seed' | 'exposure' | 'time' | 'period' | 'layers'>;

/** A channel's level is that of the base, interpolated bilinearly, plus the offset that the picture's code stands for. */
export interface Contents {
  size: number;
  recipe: Recipe;
  /** In levels, by code. */
  offsets: Int16Array;
  /** The levels of red, green and blue, by face, row and node. */
  base: Int16Array;
}

export const nodesAcross = (size: number): number => Math.ceil(size / SPACING) + 1;

/** The side of a face with its margins. */
export const cellOf = (size: number): number => size + 2 * MARGIN;

/** Where a face's first texel is in the picture. */
export const cornerOf = (size: number, face: number): [x: number, y: number] => [
  (face % COLUMNS) * cellOf(size) + MARGIN,
  Math.floor(face / COLUMNS) * cellOf(size) + MARGIN,
];

/** Fills `levels` with the base of one row of a face, three to a texel. It must reach to the last node. */
export function baseOfRow(
  { size, base }: Pick<Contents, 'size' | 'base'>,
  face: number,
  y: number,
  levels: Int16Array,
): void {
  const stride = 3 * nodesAcross(size);
  const [above, down] = [(face * nodesAcross(size) + Math.floor(y / SPACING)) * stride, y % SPACING];
  const between = (i: number): number => base[above + i] * (SPACING - down) + base[above + stride + i] * down;
  const shift = 2 * Math.log2(SPACING);
  for (let i = 0; i < stride - 3; i++) {
    const step = between(i + 3) - between(i);
    const first = SPACING * (i - (i % 3)) + (i % 3);
    for (let at = first, sum = SPACING * between(i); at < first + 3 * SPACING; at += 3, sum += step)
      levels[at] = sum >> shift;
  }
}

export const rowOfLevels = (size: number): Int16Array => new Int16Array(3 * SPACING * (nodesAcross(size) - 1));
