// The profile of a planet's rings, after Saturn's: a faint inner ring, a dense one, a wide gap and an outer ring.
import type { Table } from '../../job/job';
import { Recent } from '../../job/recent';
import { hash } from '../../math/hash';
import { Random } from '../../math/random';
import { clamp, type Vec3 } from '../../math/vector';
import { albedoOf } from './albedo';
import type { Planet } from './schema';

export const RING_BINS = 8192;

/** Where each part ends, as a share of the width; its optical depth at both edges; its paleness; and how banded it is. */
const PARTS = [
  { end: 0.265, depths: [0.05, 0.16], paleness: 0.3, banding: 0.9 },
  { end: 0.38, depths: [0.7, 1.3], paleness: 0.52, banding: 0.6 },
  { end: 0.651, depths: [2.2, 3], paleness: 0.8, banding: 0.85 },
  { end: 0.725, depths: [0.025, 0.11], paleness: 0.3, banding: 0.9 },
  { end: 0.775, depths: [1.2, 0.65], paleness: 0.62, banding: 0.3 },
  { end: 1, depths: [0.62, 0.4], paleness: 0.52, banding: 0.25 },
];
/** The middles and half-widths of the narrow gaps that moons clear. */
const GAPS = [
  [0.07, 0.002],
  [0.2, 0.003],
  [0.655, 0.004],
  [0.935, 0.0035],
  [0.992, 0.0008],
];

const valueAt = (cell: number): number => hash(cell | 0) / 2 ** 31 - 1;

/** Ringlets within ringlets, in about [−1, 1]. */
function banding(place: number, seed: number): number {
  let sum = 0;
  for (let cells = 13, weight = 0.55; cells < RING_BINS / 2; cells *= 2.1, weight *= 0.86) {
    const cell = Math.floor(place * cells);
    const at = seed + 7919 * Math.floor(cells) + cell;
    const share = clamp(2 * (place * cells - cell) - 0.5, 0, 1);
    sum += weight * (valueAt(at) + (valueAt(at + 1) - valueAt(at)) * share * share * (3 - 2 * share));
  }
  return sum;
}

function build(seed: number): Uint32Array<ArrayBuffer> {
  const random = new Random(seed, 'rings');
  const gaps = [...GAPS, [random.between(0.3, 0.6), random.between(0, 0.002)]];
  const sums = new Float32Array(2 * (RING_BINS + 1));
  let [opacity, paleness] = [0, 0];
  for (let bin = 0; bin < RING_BINS; bin++) {
    const place = (bin + 0.5) / RING_BINS;
    const index = PARTS.findIndex(({ end }) => place < end);
    const [part, start] = [PARTS[index], PARTS[index - 1]?.end ?? 0];
    const [first, last] = part.depths;
    const bands = banding(place, seed);
    const depth = (first + ((last - first) * (place - start)) / (part.end - start)) * Math.exp(part.banding * bands);
    const isGap = gaps.some(([middle, half]) => Math.abs(place - middle) < half);
    const own = isGap ? 0 : 1 - Math.exp(-depth * Math.min(place / 0.02, 1));
    opacity += own;
    paleness += own * clamp(part.paleness + 0.2 * part.banding * (bands + banding(place, seed + 1e6)), 0, 1);
    sums.set([opacity, paleness], 2 * (bin + 1));
  }
  return new Uint32Array(sums.buffer);
}

type RingTable = Extract<Table, { data: unknown }>;

const recent = new Recent<RingTable>(8);

/** Running sums, from which wgsl/layers/planet/ringTable.wgsl takes the mean over any width. */
export function ringTable(seed: number): RingTable {
  const key = `rings ${seed}`;
  return recent.get(key) ?? recent.set(key, { key, data: build(seed) });
}

/** Seen face on at density 1, by the share of the way from the inner edge to the outer. */
export function ringOpacities(seed: number): (place: number) => number {
  const sums = new Float32Array(ringTable(seed).data.buffer);
  return (place) => {
    if (place < 0 || place >= 1) return 0;
    const bin = Math.floor(place * RING_BINS);
    return clamp(sums[2 * bin + 2] - sums[2 * bin], 0, 0.999);
  };
}

/** The `Rings` of wgsl/layers/planet/rings.wgsl. */
export const ringsOf = (planet: Planet): Record<'density' | 'inner' | 'outer' | 'bins', number> & { colour: Vec3 } => ({
  colour: albedoOf(planet.ringColour),
  density: planet.rings,
  inner: planet.innerRing,
  outer: planet.innerRing + planet.ringWidth,
  bins: RING_BINS,
});
