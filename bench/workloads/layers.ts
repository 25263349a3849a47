import type { SkyDocument } from 'warpsky';
import { layerTypes } from '../../src/layers';

type Layer = SkyDocument['layers'][number];
type Workload = [label: string, layers: Layer[]];

/** Each layer's own `direction` is [0, 20] too. Its texels are about those of a cube of 1024. */
export const LAYER_VIEW = { direction: [0, 20] as [number, number], fov: 55, aspect: 1 };

/** The Milky Way crosses that view then, in Cassiopeia. */
const night = { type: 'observer', latitude: 50, longitude: 0, date: '2027-04-07T00:00:00Z' } as const;
const kinds = <Kind extends string>(names: Kind[], layerOf: (kind: Kind) => Layer): Workload[] =>
  names.map((kind) => [`${layerOf(kind).type}, ${kind}`, [layerOf(kind)]]);

/** The types whose defaults would not fill LAYER_VIEW, and each kind that has a kernel of its own. */
const FITTED: Workload[] = [
  ['band', [{ type: 'band', direction: [0, 20] }]],
  ['galaxy', [{ type: 'galaxy', size: 75, inclination: 0 }]],
  ['nebula', [{ type: 'nebula', size: 75 }]],
  ['deep-field', [{ type: 'deep-field', direction: [0, 20], spread: 80 }]],
  ['sun', [{ type: 'sun', direction: [0, 20], size: 50 }]],
  ...kinds(['rocky', 'gas-giant', 'ice', 'desert', 'ocean', 'lava'], (kind) => ({ type: 'planet', kind, size: 75 })),
  [
    'planet, with four maps',
    [{ type: 'planet', size: 75, colourMap: 'a', heightMap: 'a', nightMap: 'a', cloudMap: 'a' }],
  ],
  ['image', [{ type: 'image', src: 'a', layout: 'equirect' }]],
  ['black-hole', [{ type: 'black-hole', size: 14, tilt: 60 }]],
  ['fractal', [{ type: 'fractal', direction: [0, 20], size: 75 }]],
  ['fractal, star-clouds', [{ type: 'fractal', look: 'star-clouds', direction: [0, 20], size: 75 }]],
  ['volume', [{ type: 'volume', size: 75 }]],
  ...kinds(['remnant', 'planetary', 'bipolar'], (kind) => ({ type: 'shell', kind, size: 60 })),
  ...(['cumulus', 'cirrus', 'cumulonimbus'] as const).map((kind): Workload => [
    `clouds, ${kind}, with their air`,
    [
      { type: 'sun', direction: [150, 50] },
      { type: 'clouds', kind },
    ],
  ]),
  [
    'world, with a moon',
    [
      { type: 'sun', direction: [0, 0] },
      { type: 'planet', direction: [180, 60], size: 75, period: 1e4 },
      { type: 'world', latitude: 50, tilt: 0 },
    ],
  ],
  [
    'traveller, by a planet in the shadow of its moon',
    [
      { type: 'sun', position: [0, 0, 1e11] },
      { type: 'planet', position: [0, 3.6e6, -1e7] },
      { type: 'planet', position: [0, 3.6e6, 3e7], radius: 2e6 },
      { type: 'traveller' },
    ],
  ],
  [
    'traveller, in a jump',
    [
      { type: 'stars', count: 1000, depth: 1e16 },
      { type: 'traveller', velocity: [0, 1e16, -3e16] },
    ],
  ],
  ['stars', [{ type: 'stars' }]],
  ['stars, near ones with depth', [{ type: 'stars', count: 1000, depth: 1e16 }]],
  ['milky-way', [{ type: 'milky-way' }, night]],
  ['real-stars', [{ type: 'real-stars' }, night]],
  ['constellations', [{ type: 'constellations' }, night]],
  ['solar-system and observer', [{ type: 'solar-system' }, night]],
];

const fitted = new Set<string>(FITTED.flatMap(([, layers]) => layers.map(({ type }) => type)));
const others = Object.keys(layerTypes).filter((type) => !fitted.has(type));

/** Every type of layer. One that is not listed above is timed with its defaults. */
export const LAYERS: Workload[] = [...FITTED, ...others.map((type): Workload => [type, [{ type } as Layer]])];
