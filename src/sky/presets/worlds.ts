// Skies with a place in them. A camera that shows a sunlit planet records little else, so their backgrounds are faint.
import type { Vec2 } from '../../math/vector';
import type { SkyDocument } from '../document';
import { stack } from './stack';

const faint = (direction: Vec2, rotation: number): SkyDocument['layers'] =>
  stack({
    plane: { direction, rotation },
    band: { brightness: 0.16 },
    far: { count: 100_000, brightness: 0.25 },
    near: { brightness: 0.16, halo: 0.5 },
  });

export const saturn: SkyDocument = {
  version: 2,
  name: 'A ringed giant and its moons',
  seed: 'saturn',
  layers: [
    ...faint([110, -10], -50),
    { type: 'sun', direction: [-128, -7], size: 0.8 },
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
    ...faint([150, 30], 60),
    { type: 'sun', direction: [112, 3], size: 0.6 },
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
    { type: 'planet', name: 'Lava moon', kind: 'lava', direction: [-31, 33], size: 4 },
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
    ...faint([40, 35], -40),
    { type: 'sun', direction: [-118, 24], size: 0.8 },
    { type: 'planet', name: 'Moon', direction: [27, 38], size: 6 },
    { type: 'planet', name: 'Ocean world', kind: 'ocean', direction: [-18, -42], size: 126, tilt: -35, cityLights: 1 },
  ],
};

export const binary: SkyDocument = {
  version: 2,
  name: 'Twin suns and a desert world',
  seed: 'binary',
  layers: [
    ...faint([-120, 15], 50),
    { type: 'sun', name: 'Blue sun', direction: [-4, 34], size: 4, temperature: 11_000, brightness: 0.8 },
    { type: 'sun', name: 'Orange sun', direction: [-25, 22], size: 26, temperature: 4300, spots: 0.8 },
    { type: 'planet', name: 'Inner world', kind: 'lava', direction: [-18, 15], size: 3 },
    { type: 'planet', name: 'Desert world', kind: 'desert', direction: [33, 11], size: 34, atmosphere: 0.5 },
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
