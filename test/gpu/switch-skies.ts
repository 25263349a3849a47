// Skies that need different draws, and the switches of each.
import { INSETS } from '../../src/generated/shaders/drawLayout';
import { airPart } from '../../src/generated/shaders/layers/air/draw';
import { observerPart } from '../../src/generated/shaders/layers/observer/draw';
import { solarSystemPart } from '../../src/generated/shaders/layers/solarSystem/draw';
import { LONDON, realSky } from '../earth/support';
import { evenSky, marker, skyOf } from './draw';

const STARS = { type: 'stars', count: 2000 } as const;

export const STARRY = { document: skyOf(...evenSky(0.1, '#ff8040').layers, STARS), switches: 0 };
export const SUNNY = { document: skyOf(STARS, marker([0, 10], '#40ff40', 30)), switches: INSETS };
export const NOON = {
  document: realSky({ ...LONDON.observer, date: '2027-01-08T12:00Z' }, { 'solar-system': {}, air: {} }),
  switches: INSETS | airPart.switch | observerPart.switch | solarSystemPart.switch,
};
