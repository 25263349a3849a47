// Skies with a place in them. A camera that shows a sunlit planet records little else, so there are only faint stars.
import type { Vec2 } from '../../math/vector';
import type { SkyDocument } from '../../layers';
import { stack } from './stack';

/** Stars, and a sun so distant that nothing on its face could be seen. */
const sunlit = (direction: Vec2): SkyDocument['layers'] => [
  { type: 'stars', brightness: 0.2, halo: 0.5, concentration: 0.75 },
  { type: 'sun', direction, size: 0.8, streamers: 0, granulation: 0, spots: 0, prominences: 0 },
];

export const saturn: SkyDocument = {
  version: 2,
  name: 'A ringed giant and its moons',
  seed: 'saturn',
  layers: [
    ...sunlit([-118, -12]),
    { type: 'planet', name: 'Ice moon', kind: 'ice', direction: [-31, 36], size: 2.2 },
    {
      type: 'planet',
      name: 'Giant',
      kind: 'gas-giant',
      direction: [0, 22],
      size: 34,
      tilt: 7,
      rotation: 19,
      flattening: 0.098,
      rings: 1,
      storms: 0.4,
      colour: '#c4b18c',
      lowColour: '#927750',
      accentColour: '#bd9a68',
    },
    { type: 'planet', name: 'Moon', direction: [27, 1], size: 5 },
  ],
};

export const europa: SkyDocument = {
  version: 2,
  name: 'A gas giant rising over an ice moon',
  seed: 'europa',
  layers: [
    ...sunlit([112, 3]),
    {
      type: 'planet',
      name: 'Giant',
      kind: 'gas-giant',
      direction: [6, 21],
      size: 50,
      tilt: -6,
      rotation: -14,
      longitude: 28,
    },
    { type: 'planet', name: 'Moon', direction: [-31, 33], size: 4, colour: '#b09c5c', lowColour: '#7d5230' },
    {
      type: 'planet',
      name: 'Ice moon',
      kind: 'ice',
      direction: [-15, -56],
      size: 126,
      tilt: 0,
      turns: 0,
      relief: 1.6,
      craters: 0.02,
    },
  ],
};

export const orbit: SkyDocument = {
  version: 2,
  name: 'Low orbit over an ocean world',
  seed: 'orbit',
  layers: [
    ...sunlit([-118, 24]),
    { type: 'planet', name: 'Moon', direction: [27, 38], size: 6 },
    {
      type: 'planet',
      name: 'Ocean world',
      kind: 'ocean',
      direction: [-18, -42],
      size: 126,
      tilt: -35,
      longitude: 200,
      cityLights: 1,
    },
  ],
};

export const binary: SkyDocument = {
  version: 2,
  name: 'Twin suns',
  seed: 'binary',
  layers: [
    ...stack({
      plane: { direction: [60, 15], rotation: -20 },
      band: { brightness: 0.3 },
      far: { brightness: 0.4 },
      near: { brightness: 0.25 },
    }),
    { type: 'sun', name: 'Blue sun', direction: [24, 31], size: 7, temperature: 11_000, brightness: 0.8 },
    { type: 'sun', name: 'Orange sun', direction: [-12, 18], size: 38, temperature: 4300, spots: 0.8 },
  ],
};

export const singularity: SkyDocument = {
  version: 2,
  name: 'A black hole before the Milky Way',
  seed: 'singularity',
  layers: [
    ...stack({
      plane: { direction: [28, 30], rotation: -28 },
      band: { brightness: 0.3, coreColour: '#dfe4ff', armColour: '#9db8ff' },
      beyond: [{ type: 'deep-field' }],
      far: { brightness: 0.5 },
      near: { brightness: 0.4 },
    }),
    { type: 'black-hole', size: 17, tilt: 4, discRadius: 11 },
  ],
};
