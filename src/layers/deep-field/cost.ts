import { radians } from '../../math/directions';
import type { Cost } from '../../document/layer';
import type { DeepFieldLayer } from './schema';

export const RECORD_WORDS = 13;
const INDEX_ROWS = 96;
/** Nanoseconds to list a galaxy, to enter it in a cell of the index, and to try it at a texel. */
const [LISTING_TIME, ENTRY_TIME, TRIAL_TIME] = [4000, 60, 20];
/** The root mean square of the galaxies' radii, over the largest. */
const TYPICAL_RADIUS = 0.2;

/** Cells much smaller than a texel would only make the index long. */
export const indexRows = ({ size }: DeepFieldLayer, footprint: number): number =>
  Math.min(Math.ceil(1 / Math.max(footprint, radians(size) / 8)), INDEX_ROWS);

/** The angle from a galaxy's centre at which its light ends. */
export const reachOf = (radius: number, footprint: number): number =>
  Math.min(3.6 * Math.hypot(0.42 * radius, 0.55 * footprint), 1);

/** A texel tries each galaxy in its cell of the index, so the cost follows the index's entries. */
export function costOf(layer: DeepFieldLayer, footprint: number): Cost {
  const { count, size, spread, direction } = layer;
  const rows = indexRows(layer, footprint);
  const reach = reachOf(TYPICAL_RADIUS * radians(size / 2), footprint);
  // Cells are narrow near a pole, so a field that keeps close to one has many more entries.
  const fromAxis = Math.max(Math.cos(radians(direction[1])), Math.min(radians(spread / 4), 0.7));
  const columns = Math.min(1 + (3 * rows * reach) / (Math.PI * fromAxis), 3 * rows);
  const entries = count * columns * (1 + rows * reach * fromAxis);
  return {
    texel: 10 + (TRIAL_TIME * entries) / (3 * rows ** 2),
    setUp: LISTING_TIME * count + ENTRY_TIME * entries,
    bytes: 4 * (RECORD_WORDS * count + entries),
  };
}
