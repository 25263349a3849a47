import * as v from 'valibot';
import type { Vec2 } from '../../math/vector';
import { anyColour, bearing, between, choice, colour, described, direction, integer, number } from '../../schema/parts';
import { drawn, layerSchema, rotation } from '../../document/layer';
import { placeOptions } from '../shared/placing';
import { KINDS, type Kind, type KindOptions } from './kinds';
import { mapOptions } from './map-options';

/** In metres. */
export const EARTH_RADIUS = 6.371e6;

function byKind<Key extends keyof KindOptions>(
  key: Key,
  allowed: v.GenericSchema<KindOptions[Key]>,
  help: string,
  slider?: Vec2,
): v.OptionalSchema<v.GenericSchema<KindOptions[Key]>, undefined> {
  const values = /* @__PURE__ */ Object.values(KINDS).map((kind) => kind[key]);
  return v.optional(described(allowed, `${help} By kind: ${values.join(', ')}.`, { typical: values[0], slider }));
}

export const schema = layerSchema('planet', {
  kind: choice(Object.keys(KINDS) as Kind[], 'What its surface is.'),
  direction: direction([0, 20], 'Where its centre is.'),
  size: number(20, [0.01, 150], "The globe's diameter. The Moon's is 0.52°, and the Earth's from low orbit 140°.", {
    unit: '°',
    slider: [0.5, 150],
  }),
  ...placeOptions(EARTH_RADIUS, '`direction`, `size`, `tilt` and `rotation`'),
  period: v.optional(
    described(
      v.pipe(
        between(-1e9, 1e9),
        v.check(
          (days) => Math.abs(days) >= 1e-3,
          'must not be 0; leave it out for a planet that stays among the stars',
        ),
      ),
      'On a `world`, the time that it takes to go round among the stars. Below 0 it goes backwards.',
      { unit: 'days', slider: [1, 100], typical: 27.3 },
    ),
  ),
  inclination: v.optional(
    described(
      between(-90, 90),
      "With a `period`, how steeply it sets out northwards from the line of the sun's path.",
      {
        unit: '°',
        typical: 5,
      },
    ),
  ),
  tilt: number(18, [-90, 90], 'Tips its north pole towards the viewer, which opens the rings.', { unit: '°' }),
  rotation: rotation(12),
  longitude: number(0, [-360, 360], 'Turns it on its axis, to show another face.', { unit: '°', slider: [-180, 180] }),
  turns: integer(1, [-1000, 1000], "Whole turns on its axis in one period of the document's time.", {
    slider: [-8, 8],
    advanced: true,
  }),
  flattening: byKind(
    'flattening',
    between(0, 0.3),
    "How much shorter its axis is than its diameter. Saturn's is 0.098.",
  ),
  atmosphere: byKind('atmosphere', between(0, 10), "How thick its air is. The Earth's is 1.", [0, 3]),
  rings: number(0, [0, 4], "How dense its rings are. Saturn's are 1.", { slider: [0, 2] }),
  innerRing: number(1.24, [1.05, 5], 'Where the rings start.', { unit: 'radii', slider: [1.05, 3], advanced: true }),
  ringWidth: number(1.09, [0.02, 4], 'How far out they go from there.', { unit: 'radii', advanced: true }),
  lowlands: byKind('lowlands', between(0, 1), 'About how much is maria, belts, chaos, dark rock, sea or lava.'),
  relief: number(1, [0, 3], 'How steep its hills, craters or cloud tops are.'),
  craters: byKind('craters', between(0, 1), 'How cratered it is. Gas giants and ocean worlds have none.'),
  clouds: byKind('clouds', between(0, 1), 'About how much is under white cloud. Gas giants have none.'),
  storms: number(1, [0, 2], "The strength of a gas giant's vortices, and of the cyclones in clouds."),
  caps: byKind('caps', between(0, 1), 'The size of the polar caps of a desert or an ocean world.'),
  cityLights: number(0, [0, 10], "The lights on an ocean world's night side.", { slider: [0, 3] }),
  colour: byKind('colour', anyColour(), 'Highlands, zones, ice, dust, forest or crust.'),
  lowColour: byKind('lowColour', anyColour(), 'Maria, belts, cracks, dark rock, sea or lava.'),
  accentColour: byKind('accentColour', anyColour(), 'Rays, the great storm, fresh ice, pale dust, desert or ash.'),
  airColour: byKind('airColour', anyColour(), 'What its air scatters. Sunsets take the opposite colour.'),
  ringColour: colour('#d0ba98', 'The brightest rings.'),
  ...mapOptions,
  light: v.optional(
    described(bearing(), "Where a light of its own is, in place of the document's suns.", {
      unit: '°',
      control: 'direction',
      typical: [-110, 20],
    }),
  ),
  lightColour: colour('#ffffff', 'Multiplies the light that falls on it.'),
  drawn: drawn('hides the halos of the stars behind it'),
});

export type PlanetLayer = v.InferOutput<typeof schema>;

/** A planet with its kind's options filled in. */
export type Planet = PlanetLayer & KindOptions;

export function withKind(layer: PlanetLayer): Planet {
  const defaults = KINDS[layer.kind];
  // A planet that moves is asked several times a frame, by which time it has them all.
  const lacking = (Object.keys(defaults) as (keyof KindOptions)[]).filter((key) => layer[key] === undefined);
  return (
    lacking.length ? { ...layer, ...Object.fromEntries(lacking.map((key) => [key, defaults[key]])) } : layer
  ) as Planet;
}
