import { sunKernel } from '../../../generated/shaders';
import { pass, type Pass } from '../../../job/job';
import { chord, frameOf, radians } from '../../../math/directions';
import { hashSeeds } from '../../../math/hash';
import type { LayerContext } from '../../layer';
import { extentOf, sunRadiance, type SunLayer } from './index';

export { sun as type } from './index';

export function plan(layer: SunLayer, { seeds, footprint, drift }: LayerContext): Pass[] {
  const frame = frameOf(layer.direction);
  const radius = radians(layer.size / 2);
  const { reach } = extentOf(layer, footprint);
  const params = {
    frame,
    drift,
    colour: sunRadiance(layer),
    radius: chord(radius),
    reach: chord(reach),
    corona: layer.corona,
    seed: hashSeeds(...seeds),
  };
  return [pass(sunKernel, params, { cost: 700, bounds: { centre: frame[2], radius: reach } })];
}
