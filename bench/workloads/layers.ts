import type { SkyDocument } from 'warpsky';

type Layer = SkyDocument['layers'][number];

/** Each layer's own `direction` is [0, 20] too. Its texels are about those of a cube of 1024. */
export const LAYER_VIEW = { direction: [0, 20] as [number, number], fov: 55, aspect: 1 };

/** The Milky Way crosses that view then, in Cassiopeia. */
const night = { type: 'observer', latitude: 50, longitude: 0, date: '2027-04-07T00:00:00Z' } as const;
const kinds = <Kind extends string>(names: Kind[], layerOf: (kind: Kind) => Layer): [string, Layer[]][] =>
  names.map((kind) => [`${layerOf(kind).type}, ${kind}`, [layerOf(kind)]]);

/** Every type of layer, and each kind that has a kernel of its own, large enough to fill LAYER_VIEW. */
export const LAYERS: [label: string, layers: Layer[]][] = [
  ['stars', [{ type: 'stars' }]],
  ['band', [{ type: 'band', direction: [0, 20] }]],
  ['galaxy', [{ type: 'galaxy', size: 75, inclination: 0 }]],
  ['nebula', [{ type: 'nebula', size: 75 }]],
  ['inside', [{ type: 'inside' }]],
  ['backdrop', [{ type: 'backdrop' }]],
  ['deep-field', [{ type: 'deep-field', direction: [0, 20], spread: 80 }]],
  ['sun', [{ type: 'sun', direction: [0, 20], size: 50 }]],
  ...kinds(['rocky', 'gas-giant', 'ice', 'desert', 'ocean', 'lava'], (kind) => ({ type: 'planet', kind, size: 75 })),
  ['black-hole', [{ type: 'black-hole', size: 14, tilt: 60 }]],
  ['fractal', [{ type: 'fractal', direction: [0, 20], size: 75 }]],
  ['fractal, star-clouds', [{ type: 'fractal', look: 'star-clouds', direction: [0, 20], size: 75 }]],
  ['volume', [{ type: 'volume', size: 75 }]],
  ...kinds(['remnant', 'planetary', 'bipolar'], (kind) => ({ type: 'shell', kind, size: 60 })),
  ['milky-way', [{ type: 'milky-way' }, night]],
  ['real-stars', [{ type: 'real-stars' }, night]],
  ['constellations', [{ type: 'constellations' }, night]],
  ['solar-system and observer', [{ type: 'solar-system' }, night]],
  ['air', [{ type: 'air' }]],
  ['aurora', [{ type: 'aurora' }]],
];
