// Where the near stars are: one in each cell of an endless grid, placed by the hash of its cell.
import { hash } from '../../math/hash';
import type { Vec3 } from '../../math/vector';

/** A star is its offset from the observer in depths, its strength, and its heat in [0, 1). */
export const NEAR_WORDS = 5;

/** The share of the depth beyond which a star fades out. */
const FADE_STARTS = 0.7;
/** As a share of the depth. A star that is nearer than this brightens no further. */
const NEAREST = 0.02;
/** The strength of the faintest star, were it at the full depth and not faded. The catalogue's first has 1. */
const FAINTEST = 1.2e-3;
/** Few stars are luminous, and the most luminous are this many times the faintest. */
const LUMINOUS = 16;
/** Each coordinate in a cell takes ten bits of a hash. */
const STEPS = 1024;

/** The cell that holds a coordinate, and where in it that lies. The remainder is exact, so nothing jitters far from the origin. */
function split(coordinate: number, side: number): [cell: number, within: number] {
  const rest = coordinate % side;
  return [Math.round((coordinate - rest) / side) | 0, rest / side];
}

export interface NearField {
  depth: number;
  count: number;
  seed: number;
}

/** Writes the stars within the depth of a position to `stars`, and returns how many they are. */
export function gatherNearStars({ depth, count, seed }: NearField, position: Vec3, stars: Float64Array): number {
  // In cells.
  const radius = Math.cbrt((3 * count) / (4 * Math.PI));
  const [[cellX, x0], [cellY, y0], [cellZ, z0]] = position.map((coordinate) => split(coordinate, depth / radius));
  const toDepths = 1 / radius;
  let end = 0;
  for (let k = Math.floor(z0 - radius); k < z0 + radius; k++) {
    const slab = hash((seed + cellZ + k) | 0);
    const gapZ = Math.max(k - z0, z0 - k - 1, 0);
    for (let j = Math.floor(y0 - radius); j < y0 + radius; j++) {
      const gapY = Math.max(j - y0, y0 - j - 1, 0);
      const room = radius * radius - gapY * gapY - gapZ * gapZ;
      if (room <= 0) continue;
      const row = hash((slab + cellY + j) | 0);
      const half = Math.sqrt(room);
      for (let i = Math.floor(x0 - half); i < x0 + half; i++) {
        const place = hash((row + cellX + i) | 0) | 0;
        const x = (i - x0 + ((place & (STEPS - 1)) + 0.5) / STEPS) * toDepths;
        const y = (j - y0 + (((place >> 10) & (STEPS - 1)) + 0.5) / STEPS) * toDepths;
        const z = (k - z0 + (((place >> 20) & (STEPS - 1)) + 0.5) / STEPS) * toDepths;
        const distance2 = x * x + y * y + z * z;
        if (distance2 >= 1) continue;
        const kind = hash(place) | 0;
        const luminosity = FAINTEST / (1 - ((1 - 1 / LUMINOUS) * (kind & 0xffff)) / 0x10000);
        const inside = Math.min((1 - distance2) / (1 - FADE_STARTS * FADE_STARTS), 1);
        const fade = inside * inside * (3 - 2 * inside);
        stars[end] = x;
        stars[end + 1] = y;
        stars[end + 2] = z;
        stars[end + 3] = (luminosity * fade * fade) / Math.max(distance2, NEAREST * NEAREST);
        stars[end + 4] = (kind >>> 16) / 0x10000;
        end += NEAR_WORDS;
      }
    }
  }
  return end / NEAR_WORDS;
}
