// The one list of the built-in types of layer, in the order of the reference. Each name is that of a folder here.
import type { LayerLoader } from '../document/registry';
import { definition as stars } from './stars/plan';

export const builtInLayers = {
  // Nearly every sky has stars, and a download of their own would be larger than they are.
  stars: async () => ({ definition: stars }),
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
  image: () => import('./image/plan'),
  'milky-way': () => import('./milky-way/plan'),
  'real-stars': () => import('./real-stars/plan'),
  constellations: () => import('./constellations/plan'),
  'solar-system': () => import('./solar-system/plan'),
  observer: () => import('./observer/plan'),
  world: () => import('./world/plan'),
  traveller: () => import('./traveller/plan'),
  air: () => import('./air/plan'),
  aurora: () => import('./aurora/plan'),
  clouds: () => import('./clouds/plan'),
} satisfies Record<string, LayerLoader>;

export type LayerName = keyof typeof builtInLayers;

export const LAYER_NAMES = Object.keys(builtInLayers) as LayerName[];
