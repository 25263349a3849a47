// Layers that stand in for the real ones, and bring their own kind with them.
import type { Pass } from '../../job/job';
import { once } from '../../job/once';
import type { Layer, MadeLayer } from '../../document/document';
import type { LayerContext, LayerType, LoadedLayerType } from '../../document/layer';
import type { StarSettings } from '../../document/star-settings';

/** No document has such a kind, so it needs no schema, and its cost is that of the layer that it stands in for. */
export function kindOf<Own>(
  type: Omit<LayerType<never, Own>, 'schema' | 'help' | 'costOf'>,
  plan: (layer: Own, context: LayerContext) => Pass[] | Promise<Pass[]>,
): LoadedLayerType {
  return { type, plan } as unknown as LoadedLayerType;
}

export const madeFrom = (layer: Layer, made: LoadedLayerType, options: object = {}): MadeLayer =>
  ({ ...layer, ...options, made }) as MadeLayer;

const baked = once(() => import('../stars/baked'));

const listedKind = kindOf<{ settings: StarSettings }>(
  { absorbs: false, starsOf: ({ settings }) => settings },
  async ({ settings }, context) => (await baked()).bakedStars(settings, context),
);

/** A layer of stars that are known. `key` holds all that they depend on, and `count` is about how many they are. */
export function listedLayer(layer: Layer, key: unknown, count: number, listed: StarSettings['listed']): MadeLayer {
  return madeFrom(layer, listedKind, { settings: { key, count, openClusters: 0, globularClusters: 0, listed } });
}
