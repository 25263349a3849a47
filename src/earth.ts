export { earthSky, type EarthSkyOptions } from './compose/earth/earth-sky';
export type { ObserverChange } from './layers/standpoint';
export { locate, skyNames, starsToWorld, type Located } from './compose/earth/locate';
export type { ObserverOptions } from './compose/earth/observer';
export { airPresets } from './compose/presets/air';
