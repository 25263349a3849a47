import { orbitTime } from '../../field/cost';
import { radians } from '../../math/directions';
import type { Cost } from '../../document/layer';
import { detailOf } from './detail';
import type { VolumeLayer } from './schema';

/** Nanoseconds for a ray to cross a cell, and for a cell's noise, as means over the ball and its cube. */
const [STEP_TIME, CELL_TIME] = [20, 50];

export function costOf(layer: VolumeLayer, footprint: number): Cost {
  const { resolution, samples } = detailOf(layer, footprint);
  const cells = resolution ** 3;
  return {
    texel: STEP_TIME * resolution * samples ** 2,
    radius: radians(layer.size / 2),
    setUp: cells * (CELL_TIME + orbitTime(layer.field)),
    bytes: 4 * cells,
  };
}
