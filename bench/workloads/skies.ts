import { presets, type SkyDocument } from 'warpsky';
import { layerTypes } from '../../src/layers';

export const DEFAULT_PRESET = 'andromeda';
export const defaultSky: SkyDocument = presets[DEFAULT_PRESET];

let made = 0;

/** The default sky under a seed not used before, so that no cache of stars or tables can flatter a repeated run. */
export const freshSky = (): SkyDocument => ({ ...defaultSky, seed: `benchmark ${made++}` });

export const withoutStars = (sky: SkyDocument): SkyDocument => ({
  ...sky,
  layers: sky.layers.filter(({ type }) => !layerTypes[type].starsOf),
});
