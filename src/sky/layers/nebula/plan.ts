import { escapeOf } from '../../../field/escape';
import { nebulaKernel } from '../../../generated/shaders';
import { pass, type Pass } from '../../../job/job';
import { linearColour } from '../../../math/colour';
import { fromPolar } from '../../../math/complex';
import { frameOf, radians } from '../../../math/directions';
import { hashSeeds } from '../../../math/hash';
import { Random } from '../../../math/random';
import type { LayerContext } from '../../layer';
import type { NebulaLayer } from './index';
import { KINDS } from './kinds';

export { nebula as type } from './index';

/** REACH in nebula.wgsl. */
const REACH = 1.7;
const SHAPE_ITERATIONS = 40;

export function plan(layer: NebulaLayer, { seeds, drift }: LayerContext): Pass[] {
  const kind = KINDS[layer.kind];
  const random = new Random(...seeds);
  const frame = frameOf(layer.direction, layer.rotation);
  const tangent = Math.tan(radians(layer.size / 4));
  const { brightness } = layer;
  const params = {
    ...kind,
    frame,
    julia: escapeOf(layer.julia, layer.julia ? SHAPE_ITERATIONS : 0, true),
    colour: linearColour(layer.colour ?? kind.colour, brightness * kind.gas),
    coreColour: linearColour(layer.coreColour ?? kind.coreColour, brightness * kind.gas),
    rimColour: linearColour(layer.rimColour ?? kind.rimColour, brightness * layer.rims * Math.sqrt(kind.gas)),
    dustColour: linearColour(layer.dustColour ?? kind.dustColour, brightness),
    scale: 1 / tangent,
    stretch: layer.stretch,
    dust: layer.dust,
    source: fromPolar(0.12, random.between(0, 2 * Math.PI)),
    drift,
    filaments: layer.filaments * kind.filaments,
    frequency: layer.detail,
    swirl: layer.swirl,
    seed: hashSeeds(...seeds),
  };
  return [
    pass(nebulaKernel, params, { cost: 6000, bounds: { centre: frame[2], radius: 2 * Math.atan(REACH * tangent) } }),
  ];
}
