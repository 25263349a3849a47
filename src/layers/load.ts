// An app downloads a kind of layer only if a document has one.
import type { LoadedLayerType } from '../document/layer';
import type { ObservedName } from './observe';
import type { layerTypes } from './index';
import { plan as planStars, type as starsType } from './stars/plan';

export type LayerName = keyof typeof layerTypes;

const observed = async (name: LayerName): Promise<LoadedLayerType> =>
  (await import('./observe')).loadedType(name as ObservedName);

const loaders: Record<LayerName, (name: LayerName) => Promise<LoadedLayerType>> = {
  // Nearly every sky has stars, and a download of their own would be larger than they are.
  stars: async () => ({ type: starsType, plan: planStars }),
  band: () => import('./band/plan'),
  galaxy: () => import('./galaxy/plan'),
  nebula: () => import('./nebula/plan'),
  inside: () => import('./inside/plan'),
  backdrop: () => import('./backdrop/plan'),
  'deep-field': () => import('./deep-field/plan'),
  sun: () => import('./sun/plan'),
  planet: () => import('./planet/plan'),
  'black-hole': () => import('./black-hole/plan'),
  fractal: () => import('./fractal/plan'),
  volume: () => import('./volume/plan'),
  shell: () => import('./shell/plan'),
  'milky-way': observed,
  'real-stars': observed,
  constellations: observed,
  'solar-system': observed,
  observer: observed,
  air: observed,
  aurora: observed,
};

export const LAYER_NAMES = Object.keys(loaders) as LayerName[];

/** Even a repeated import can take a turn of the event loop, and a layer may move on every frame. */
export const loadedTypes = new Map<LayerName, LoadedLayerType>();

export async function loadType(name: LayerName): Promise<LoadedLayerType> {
  if (!loadedTypes.has(name)) loadedTypes.set(name, await loaders[name](name));
  return loadedTypes.get(name)!;
}
