// Writes the file that src/scenery/prebaked reads.
import { startJob, type Backend, type BackendOptions } from '../bake/backend';
import type { ParsedSky } from '../layers';
import { crc32 } from '../math/crc32';
import { fromHalf, HALVES } from '../math/half';
import { clamp } from '../math/vector';
import { codesOf } from '../pictures/decode/webp';
import type { PictureOptions } from '../pictures/supply';
import { checkCost } from '../planner/cost';
import { textureGeometry } from '../planner/layouts';
import { planElements } from '../planner/plan';
import { resolveSky } from '../planner/resolve';
import { slowWarning } from '../planner/slow';
import { farElements } from '../scenery/plan';
import {
  baseOfRow,
  cellOf,
  CHUNK,
  CODES,
  COLUMNS,
  cornerOf,
  levelOf,
  LEVELS_A_STOP,
  MARGIN,
  nodesAcross,
  rowOfLevels,
  ROWS,
  SPACING,
  VERSION,
  type Contents,
} from '../scenery/prebaked/format';
import { recipeOf } from '../scenery/prebaked/recipe';
import { CodecPool } from './codecs/pool';
import { bytesOf, concat, littleEndian32, utf8 } from './encoders/bytes';
import { extendedWebp, riffChunk } from './encoders/webp';

export interface PrebakeOptions extends BackendOptions, PictureOptions {
  size: number;
  /** WebP's, from 1 to 100. */
  quality: number;
  onWarning?: (message: string) => void;
}

/** The levels from one code to the next, where a texel is close to the base: about 1% of its light. */
const FINEST_STEP = 4;
const MIDDLE = CODES / 2;
/** The share of the progress that is the bake's. */
const BAKING = 0.8;

/** At each node, the mean of the levels round it, weighted as interpolation will weight the node. */
function baseOf(levels: Int16Array, size: number): Int16Array {
  const across = nodesAcross(size);
  const [sums, weights] = [new Float64Array(3 * 6 * across ** 2), new Float64Array(6 * across ** 2)];
  for (let row = 0, at = 0; row < 6 * size; row++) {
    const [face, y] = [Math.floor(row / size), row % size];
    for (let x = 0; x < size; x++, at += 3) {
      const first = (face * across + Math.floor(y / SPACING)) * across + Math.floor(x / SPACING);
      for (let corner = 0; corner < 4; corner++) {
        const node = first + (corner >> 1) * across + (corner & 1);
        const weight =
          (corner & 1 ? x % SPACING : SPACING - (x % SPACING)) * (corner >> 1 ? y % SPACING : SPACING - (y % SPACING));
        weights[node] += weight;
        for (let channel = 0; channel < 3; channel++) sums[3 * node + channel] += weight * levels[at + channel];
      }
    }
  }
  return Int16Array.from(sums, (sum, i) => Math.round(sum / (weights[Math.floor(i / 3)] || 1)));
}

/** Takes the base from the levels, and returns the largest of what is left. */
function subtractBase(levels: Int16Array, contents: Pick<Contents, 'size' | 'base'>): number {
  const { size } = contents;
  const base = rowOfLevels(size);
  let reach = 0;
  for (let row = 0, at = 0; row < 6 * size; row++) {
    baseOfRow(contents, Math.floor(row / size), row % size, base);
    for (let i = 0; i < 3 * size; i++, at++) reach = Math.max(reach, Math.abs((levels[at] -= base[i])));
  }
  return reach;
}

/** A hyperbolic sine: fine steps where the sky is smooth and bands would show, growing just enough to span `reach`. */
function offsetsFor(reach: number): Int16Array {
  const offsetAt = (code: number, scale: number): number => FINEST_STEP * scale * Math.sinh((code - MIDDLE) / scale);
  let scale = 8 * MIDDLE;
  while (offsetAt(CODES - 1, scale) < reach) scale *= 0.99;
  return Int16Array.from({ length: CODES }, (_, code) => Math.round(offsetAt(code, scale)));
}

/** RGBA, with each face in its cell. */
function pictureOf(levels: Int16Array, size: number, offsets: Int16Array): Uint8Array<ArrayBuffer> {
  const [lowest, width] = [offsets[0], COLUMNS * cellOf(size)];
  let nearest = 0;
  const codes = Uint8Array.from({ length: offsets[CODES - 1] - lowest + 1 }, (_, i) =>
    2 * (lowest + i) > offsets[nearest] + offsets[nearest + 1] ? ++nearest : nearest,
  );
  const picture = new Uint8Array(4 * width * ROWS * cellOf(size)).fill(255);
  for (let face = 0; face < 6; face++) {
    const [left, top] = cornerOf(size, face);
    for (let y = -MARGIN; y < size + MARGIN; y++) {
      for (let x = -MARGIN; x < size + MARGIN; x++) {
        const from = 3 * ((face * size + clamp(y, 0, size - 1)) * size + clamp(x, 0, size - 1));
        const to = 4 * ((top + y) * width + left + x);
        for (let channel = 0; channel < 3; channel++) picture[to + channel] = codes[levels[from + channel] - lowest];
      }
    }
  }
  return picture;
}

/**
 * Each code's offset, set to the mean light of the texels that come back as it. The codec's errors are even in codes,
 * which would add light, since the steps grow.
 */
function refitted(offsets: Int16Array, levels: Int16Array, size: number, decoded: Uint8Array): Int16Array {
  const [sums, counts] = [new Float64Array(CODES), new Float64Array(CODES)];
  const gains = Float64Array.from(
    { length: offsets[CODES - 1] - offsets[0] + 1 },
    (_, i) => 2 ** ((offsets[0] + i) / LEVELS_A_STOP),
  );
  for (let row = 0, from = 0; row < 6 * size; row++) {
    const [left, top] = cornerOf(size, Math.floor(row / size));
    const first = 3 * ((top + (row % size)) * COLUMNS * cellOf(size) + left);
    for (let at = first; at < first + 3 * size; at++, from++) {
      sums[decoded[at]] += gains[levels[from] - offsets[0]];
      counts[decoded[at]]++;
    }
  }
  return offsets.map((offset, code) =>
    counts[code] ? Math.round(LEVELS_A_STOP * Math.log2(sums[code] / counts[code])) : offset,
  );
}

function fileOf(webp: Uint8Array, { size, recipe, offsets, base }: Contents): Uint8Array<ArrayBuffer> {
  const json = utf8(JSON.stringify(recipe));
  // At an even length the chunk needs no padding, so the file ends with its checksum.
  const text = concat(json, utf8(' '.repeat(json.length % 2)));
  const head = littleEndian32(VERSION, size, text.length);
  const own = riffChunk(CHUNK, concat(head, text, bytesOf(offsets), bytesOf(base), littleEndian32(0)));
  const file = extendedWebp(webp, { width: COLUMNS * cellOf(size), height: ROWS * cellOf(size) }, 0, own);
  file.set(littleEndian32(crc32(file.subarray(0, -4))), file.length - 4);
  return file;
}

export async function prebake(
  document: ParsedSky,
  { size, quality, pictures, onProgress, onWarning, ...running }: PrebakeOptions,
): Promise<{ file: Uint8Array<ArrayBuffer>; backend: Backend }> {
  const geometry = textureGeometry('cube', size);
  const estimate = checkCost(document, geometry);
  const sky = await resolveSky(document, { pictures });
  const held = farElements(sky);
  const omitted = sky.elements.filter((element) => !held.includes(element));
  const job = await startJob(() => planElements(sky, geometry, { encoding: 'half', stars: false, omitted }), {
    ...running,
    onProgress: (fraction) => onProgress?.(BAKING * fraction),
  });
  const warning = slowWarning(document, estimate, job.backend, running.threads);
  if (warning) onWarning?.(warning);

  const byHalf = Int16Array.from({ length: HALVES }, (_, half) => Math.round(levelOf(fromHalf(half))));
  const levels = new Int16Array(3 * 6 * size * size);
  for await (const { y, rows, data, release } of job.strips) {
    const halves = new Uint16Array(data.buffer, data.byteOffset, 4 * size * rows);
    for (let from = 0, to = 3 * size * y; from < halves.length; from += 4, to += 3)
      for (let channel = 0; channel < 3; channel++) levels[to + channel] = byHalf[halves[from + channel]];
    release?.();
  }
  const base = baseOf(levels, size);
  const steps = offsetsFor(subtractBase(levels, { size, base }));
  const codecs = new CodecPool(running.threads);
  const shape = { width: COLUMNS * cellOf(size), height: ROWS * cellOf(size), quality };
  const webp = await codecs.run('webp', pictureOf(levels, size, steps), shape).finally(() => codecs.close());
  const offsets = refitted(steps, levels, size, await codesOf(webp, shape.width * shape.height));
  onProgress?.(1);
  return { file: fileOf(webp, { size, recipe: recipeOf(document, sky), offsets, base }), backend: job.backend };
}
