// Turns a prebaked picture's codes into a texture's texels.
import type { Panel } from '../../job/job';
import { toHalf } from '../../math/half';
import { dot } from '../../math/vector';
import { FACES } from '../../planner/layouts';
import { baseOfRow, radianceAt, rowOfLevels, type Contents } from './format';

const LEVEL_MASK = 0x7fff;
const OPAQUE = toHalf(1) << 16;
/** The largest half float that blue holds in rg11b10ufloat. */
const BRIGHTEST_PACKED = toHalf(64512);

let halves: Uint16Array | undefined;

/** By a level's low bits. A negative level lands in the upper half, which is black. */
function halvesByLevel(): Uint16Array {
  const table = new Uint16Array(LEVEL_MASK + 1);
  for (let level = 0; level < table.length / 2; level++)
    table[level] = Math.min(toHalf(radianceAt(level)), BRIGHTEST_PACKED);
  return table;
}

/** Which of the file's faces a texture's face shows, since an engine may mirror its cube. */
export interface Placing {
  face: number;
  flipsX: boolean;
  flipsY: boolean;
}

export function placingOf({ basis: [right, down, forward] }: Panel): Placing {
  const face = FACES.findIndex((basis) => dot(basis[2], forward) > 0);
  return { face, flipsX: dot(FACES[face][0], right) < 0, flipsY: dot(FACES[face][1], down) < 0 };
}

/** As rows of half-float RGBA. `codes` has the RGBA of whole rows of the file's face, from row `top`. The result lies in `room`. */
export function lightOf(
  contents: Contents,
  { face, flipsX, flipsY }: Placing,
  top: number,
  codes: Uint32Array,
  room: Uint32Array<ArrayBuffer>,
): Uint32Array<ArrayBuffer> {
  const { size, offsets } = contents;
  const [table, base, rows] = [(halves ??= halvesByLevel()), rowOfLevels(size), codes.length / size];
  const [words, step] = [room.subarray(0, 2 * codes.length), flipsX ? -2 : 2];
  for (let row = 0; row < rows; row++) {
    baseOfRow(contents, face, top + row, base);
    let to = 2 * ((flipsY ? rows - 1 - row : row) * size + (flipsX ? size - 1 : 0));
    for (let from = row * size, at = 0; at < 3 * size; from++, at += 3, to += step) {
      const code = codes[from];
      const red = table[(base[at] + offsets[code & 255]) & LEVEL_MASK];
      const green = table[(base[at + 1] + offsets[(code >> 8) & 255]) & LEVEL_MASK];
      words[to] = red | (green << 16);
      words[to + 1] = table[(base[at + 2] + offsets[(code >> 16) & 255]) & LEVEL_MASK] | OPAQUE;
    }
  }
  return words;
}

/** The same as rg11b10ufloat, with the dither of wgsl/math/packed.wgsl. */
export function packedOf(light: Uint32Array, seed: number): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(light.length / 2);
  for (let i = 0, state = seed; i < words.length; i++) {
    state = (Math.imul(state, 747796405) + 2891336453) | 0;
    const noise = state >>> 27;
    const red = ((light[2 * i] & 0xffff) + (noise >> 1)) >> 4;
    const green = ((light[2 * i] >>> 16) + (noise >> 1)) >> 4;
    words[i] = red | (green << 11) | ((((light[2 * i + 1] & 0xffff) + noise) >> 5) << 22);
  }
  return words;
}
