import type { Pass } from '../../job/job';
import { singleElement, type LayerContext } from '../../document/definition';
import type { FractalLayer } from './schema';
import { planPalette } from './palette';
import { fractal } from './index';

/** Star clouds are downloaded only for a layer that has that look. */
const plan = (layer: FractalLayer, context: LayerContext): Pass[] | Promise<Pass[]> =>
  layer.look === 'palette'
    ? planPalette(layer, context)
    : import('./star-clouds').then(({ planStarClouds }) => planStarClouds(layer, context));

export const definition = singleElement(fractal, plan);
