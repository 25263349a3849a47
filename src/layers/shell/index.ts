import * as v from 'valibot';
import { radians } from '../../math/directions';
import { anyColour, between, choice, described, direction, number, type Hints } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
import { KINDS } from './kinds';

function byKind<Value>(
  key: keyof typeof KINDS.remnant,
  value: v.GenericSchema<Value>,
  help: string,
  hints?: Hints,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> {
  const defaults = Object.values(KINDS).map((kind) => kind[key]);
  return v.optional(described(value, `${help} By kind: ${defaults.join(', ')}.`, { ...hints, typical: defaults[0] }));
}

const schema = layerSchema('shell', {
  kind: choice(
    Object.keys(KINDS) as (keyof typeof KINDS)[],
    "A supernova's thin arcs, like the Veil; a ring about a dying star, like the Helix; or two lobes, like the Butterfly.",
  ),
  direction: direction([0, 20], 'Where its centre is.'),
  size: number(40, [0.1, 170], 'The length of the bright part. Faint outskirts reach further.', {
    unit: '°',
    slider: [2, 170],
  }),
  rotation: rotation(),
  stretch: byKind('stretch', between(1, 4), 'Length over width, as seen from the side.'),
  inclination: byKind(
    'inclination',
    between(0, 90),
    'At 0 a ring or a pair of lobes is seen along its axis, and at 90 from the side. A remnant has no axis.',
    { unit: '°' },
  ),
  turbulence: number(1, [0, 2], 'How wrinkled and knotty the gas is. At 0 its surfaces are smooth.'),
  detail: number(1, [0.5, 2], 'Higher makes smaller, more numerous wrinkles and knots.'),
  arcs: number(0.3, [0, 1], 'How much of a remnant shines: from two or three ropes at 0 to a web of loops at 1.'),
  haze: number(1, [0, 4], 'The faint glow across the face of a remnant, or the halo around the other kinds.'),
  dust: number(1, [0, 4], "How thick a bipolar nebula's waist is. It reddens and hides what lies behind."),
  star: byKind('star', between(0, 10), 'The light of the central star.', { slider: [0, 3] }),
  colour: byKind('colour', anyColour(), 'The cool gas: the outer rim, or the wake behind a shock.'),
  coreColour: byKind('coreColour', anyColour(), 'The hot gas: the inner glow, or the shock itself.'),
});

export type ShellLayer = v.InferOutput<typeof schema>;

export const shell: LayerType<typeof schema> = {
  schema,
  help: 'A supernova remnant or a planetary nebula: thin shells of gas, brightest where they are seen edge-on.',
  absorbs: 'dust',
  peakOf: ({ brightness }) => 100 * brightness,
  costOf: ({ size }) => ({ texel: 900, radius: radians(0.6 * size), setUp: 3e7 }),
  isClear: ({ kind }) => kind !== 'bipolar',
};
