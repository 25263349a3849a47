import { bandKernel } from '../../generated/shaders/layers/band/band';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { singleElement, type LayerContext } from '../../document/definition';
import { band, type BandLayer } from './index';

function plan(layer: BandLayer, { seeds, drift }: LayerContext): Pass[] {
  const params = {
    ...layer,
    frame: frameOf(layer.direction, layer.rotation),
    width: Math.sin(radians(layer.width / 2)),
    coreColour: linearColour(layer.coreColour, layer.brightness),
    armColour: linearColour(layer.armColour, layer.brightness),
    knotColour: linearColour(layer.knotColour, layer.brightness * layer.knots),
    drift,
    seed: hashSeeds(...seeds),
  };
  return [pass(bandKernel, params, { cost: 5000 })];
}

export const definition = singleElement(band, plan);
