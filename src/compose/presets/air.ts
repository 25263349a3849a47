// Skies under air. They stand apart from `presets`, since each downloads the air and two of them the real stars.
import type { SkyDocument } from '../../layers';
import { earthSky, type EarthSkyOptions } from '../earth/earth-sky';
import { afterglow, cloudsea, rainbow, summer, thunderhead } from './clouds';
import { stack } from './stack';

type Layers = SkyDocument['layers'];

/** The real sky, with other options for some of its layers. */
function real(options: EarthSkyOptions, changes: Record<string, object>): Layers {
  return earthSky(options).layers.map((layer) => ({ ...layer, ...changes[layer.type] }));
}

const desert = (): SkyDocument => ({
  version: 2,
  name: 'A desert night, as the last of dusk goes',
  seed: 'desert',
  exposure: 0.6,
  layers: [
    ...stack({
      plane: { direction: [6, 27], rotation: 38 },
      band: { brightness: 1.5, knots: 1.2 },
      near: { brightness: 0.7 },
    }),
    { type: 'sun', direction: [-48, -16.5], size: 0.53 },
    { type: 'air', height: 2600, haze: 2, airglow: 0.6, groundColour: '#b48c5c' },
  ],
});

const moonlit = (): SkyDocument => ({
  version: 2,
  name: 'A moonlit flight over the Tasman Sea',
  exposure: 0.8,
  layers: real(
    { latitude: -40, longitude: 162, height: 10_500, date: '2027-01-21T12:20:00Z' },
    {
      'solar-system': { moonSize: 4, moon: 1.5, glow: 0.8 },
      'real-stars': { brightness: 4 },
      air: { groundColour: '#8894a4' },
    },
  ),
});

const aurora = (): SkyDocument => ({
  version: 2,
  name: 'An aurora over Lapland',
  seed: 'aurora',
  layers: [
    ...real(
      { latitude: 68.35, longitude: 18.83, date: '2027-02-05T21:00:00Z' },
      { air: { haze: 1, groundColour: '#c8d2e0' } },
    ),
    { type: 'aurora', brightness: 1.3, curtains: 4, distance: 240, tallness: 0.75, folds: 1.3 },
  ],
});

const alien = (): SkyDocument => ({
  version: 2,
  name: 'A ringed giant in an alien dusk',
  seed: 'alien',
  layers: [
    { type: 'stars' },
    { type: 'sun', direction: [-52, -2.5], size: 0.9 },
    { type: 'planet', name: 'Ice moon', kind: 'ice', direction: [-24, 36], size: 3, light: [-110, -5] },
    {
      type: 'planet',
      name: 'Giant',
      kind: 'gas-giant',
      direction: [14, 24],
      size: 30,
      tilt: 12,
      rotation: 24,
      rings: 1,
      light: [-100, -5],
      brightness: 0.8,
    },
    { type: 'air', kind: 'teal', haze: 2 },
  ],
});

/** It is south of the equator, so that suns and moons cross the view to the north. */
const moons = (): SkyDocument => ({
  version: 2,
  name: 'Two moons over an invented world, whose hours and days can run',
  seed: 'moons',
  layers: [
    ...stack({
      plane: { direction: [-150, 0], rotation: 50 },
      band: { brightness: 2.5 },
      near: { brightness: 2 },
    }),
    { type: 'sun', name: 'Sun', direction: [0, 0], size: 0.8 },
    { type: 'planet', name: 'Ash', kind: 'desert', direction: [-118, 0], size: 16, period: 17, inclination: 4 },
    { type: 'planet', name: 'Pearl', kind: 'ice', direction: [-76, -3], size: 6, period: 7, inclination: -6 },
    { type: 'air', haze: 1.4, moonlight: 0.03 },
    { type: 'world', latitude: -58, tilt: 12, yearLength: 120, hour: 19.6 },
  ],
});

export const airPresets = /* @__PURE__ */ (() => ({
  desert: desert(),
  moonlit: moonlit(),
  aurora: aurora(),
  alien: alien(),
  moons: moons(),
  summer: summer(),
  afterglow: afterglow(),
  rainbow: rainbow(),
  thunderhead: thunderhead(),
  cloudsea: cloudsea(),
}))();
