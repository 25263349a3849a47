// Puts layers that can be drawn in place of those that need an observer. An app downloads it only with such a document.
import { once } from '../job/once';
import { airTypes } from './air';
import type { Layer, ParsedSky } from '../document/document';
import { realTypes } from './observer';
import type { LoadedLayerType } from '../document/layer';
import type { ObservedSky } from '../planner/observed';

const types = { ...realTypes, ...airTypes };
export type ObservedName = keyof typeof types;

const loadEarth = once(() => import('./observer/plan'));
const loadAir = once(() => import('./air/plan'));

const isAir = ({ type }: Layer): boolean => type in airTypes;

async function observe(document: ParsedSky): Promise<ObservedSky> {
  const hasAir = document.layers.some((layer) => isAir(layer) && !layer.hidden);
  const isReal = document.layers.some(({ type }) => type in realTypes);
  const [earth, air] = await Promise.all([isReal && loadEarth(), hasAir && loadAir()]);
  const layers = document.layers.filter((layer) => !isAir(layer));
  const sky = earth ? await earth.observeEarth(document, layers, hasAir) : { ...document, layers };
  return air ? air.withAir(sky, document) : sky;
}

/** Such a layer is never planned itself. */
export const loadedType = (name: ObservedName): LoadedLayerType => ({ type: types[name], plan: () => [], observe });
