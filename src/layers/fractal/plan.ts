import type { Pass } from '../../job/job';
import { frameOf, radians } from '../../math/directions';
import { singleElement, type LayerContext } from '../../document/definition';
import type { Detail } from '../../document/traits';
import type { FractalLayer } from './schema';
import { planPalette } from './palette';
import { fractal } from './index';

/** Star clouds are downloaded only for a layer that has that look. */
const plan = (layer: FractalLayer, context: LayerContext): Pass[] | Promise<Pass[]> =>
  layer.look === 'palette'
    ? planPalette(layer, context)
    : import('./star-clouds').then(({ planStarClouds }) => planStarClouds(layer, context));

/** A stereographic one has detail all over the sky. */
function fineOf({ mapping, direction, rotation, size }: FractalLayer): Detail | undefined {
  if (mapping === 'stereographic') return undefined;
  const tangent = Math.tan(radians(size / 4));
  return { frame: frameOf(direction, rotation), tangents: [tangent, tangent], oversampling: 2 };
}

export const definition = singleElement(fractal, plan, fineOf);
