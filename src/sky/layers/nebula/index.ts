import * as v from 'valibot';
import { choice, complex, described, direction, anyColour, number } from '../../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../layer';
import { KINDS } from './kinds';

const kindColour = (
  help: string,
  key: 'colour' | 'coreColour' | 'rimColour' | 'dustColour',
): v.OptionalSchema<v.GenericSchema<string>, undefined> =>
  v.optional(
    described(
      anyColour(),
      `${help} By kind: ${Object.values(KINDS)
        .map((kind) => kind[key])
        .join(', ')}.`,
      { typical: KINDS.emission[key] },
    ),
  );

const schema = layerSchema('nebula', {
  kind: choice(
    Object.keys(KINDS) as (keyof typeof KINDS)[],
    'Gas that glows, dust that reflects blue starlight, or dust that only hides.',
  ),
  direction: direction([0, 20], "Where the nebula's heart is."),
  size: number(50, [0.5, 200], 'The length of the bright part. Faint outskirts reach further.', {
    unit: '°',
    slider: [5, 160],
  }),
  rotation: rotation(),
  stretch: number(1.3, [1, 5], 'Length over width.'),
  detail: number(1, [0.25, 4], 'Higher makes smaller, more numerous clouds.'),
  swirl: number(0.4, [0, 1], 'How far the flow draws clouds out into wisps.'),
  filaments: number(1, [0, 2], 'The contrast of bright threads in the gas.'),
  dust: number(1, [0, 4], 'How thick the dust is. It reddens and hides what lies behind, stars included.'),
  rims: number(1, [0, 4], 'The light on cloud edges that face the heart.'),
  colour: kindColour('The outer gas.', 'colour'),
  coreColour: kindColour('The hot gas at the heart.', 'coreColour'),
  rimColour: kindColour('Lit edges.', 'rimColour'),
  dustColour: kindColour('Light scattered by the dust.', 'dustColour'),
  julia: v.optional(
    described(complex(2), 'Shapes the nebula after the Julia set of this c.', {
      advanced: true,
      control: 'complex',
      slider: [-1.5, 1.5],
      typical: [-0.4, 0.6],
    }),
  ),
});

export type NebulaLayer = v.InferOutput<typeof schema>;

export const nebula: LayerType<typeof schema> = {
  schema,
  help: 'Glowing gas and dust clouds with filaments and lit rims.',
  absorbs: 'dust',
};
