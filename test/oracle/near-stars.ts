// The near stars of docs/star-travel.md, by brute force. Cells are found in exact integers, and all else is float64.
import { hash } from '../../src/math/hash';

export interface NearStar {
  /** Its cell. */
  name: string;
  /** From the observer, in metres. */
  offset: number[];
  /** As a share of the depth. */
  distance: number;
  /** 1 for a star of magnitude −1.5. */
  strength: number;
}

const UNIT = 2n ** 80n;
/** Exact for any length above a micrometre. */
const exactly = (value: number) => BigInt(Math.round(value * Number(UNIT)));
const wordOf = (value: bigint) => Number(BigInt.asUintN(32, value));

const smoothstep = (x: number) => (x >= 1 ? 1 : 3 * x ** 2 - 2 * x ** 3);

export function nearStars({ depth, count, seed }, position: number[]): NearStar[] {
  const radius = Math.cbrt((3 * count) / (4 * Math.PI));
  const side = exactly(depth / radius);
  const observer = position.map(exactly);
  const reach = Math.ceil(radius) + 1;
  const [xs, ys, zs] = observer.map((at) =>
    Array.from({ length: 2 * reach + 1 }, (_, i) => at / side + BigInt(i - reach)),
  );
  const stars: NearStar[] = [];
  for (const cell of zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])))) {
    const place = cell.reduceRight((state, index) => hash(wordOf(BigInt(state) + index)), seed);
    const offset = cell.map((index, axis) => {
      const within = (Math.floor(place / 1024 ** axis) % 1024) + 0.5;
      return Number(index * side - observer[axis]) / Number(UNIT) + ((depth / radius) * within) / 1024;
    });
    const distance = Math.hypot(...offset) / depth;
    if (distance >= 1) continue;
    const luminosity = 1.2e-3 / (1 - ((15 / 16) * (hash(place) % 65536)) / 65536);
    const fade = smoothstep((1 - distance ** 2) / (1 - 0.7 ** 2)) ** 2;
    stars.push({ name: cell.join(), offset, distance, strength: (luminosity * fade) / Math.max(distance, 0.02) ** 2 });
  }
  return stars;
}
