import type { Pass } from '../../job/job';
import type { LayerContext } from '../../document/layer';
import type { FractalLayer } from './schema';
import { planPalette } from './palette';

export { fractal as type } from './index';

/** Star clouds are downloaded only for a layer that has that look. */
export const plan = (layer: FractalLayer, context: LayerContext): Pass[] | Promise<Pass[]> =>
  layer.look === 'palette'
    ? planPalette(layer, context)
    : import('./star-clouds').then(({ planStarClouds }) => planStarClouds(layer, context));
