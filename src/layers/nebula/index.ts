import * as v from 'valibot';
import { radians } from '../../math/directions';
import { choice, colour, complex, described, direction, anyColour, integer, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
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
  swirl: number(0.2, [0, 1], 'How far the flow draws clouds out into wisps.'),
  filaments: number(0, [0, 2], 'The contrast of bright veins all through the gas.'),
  fronts: number(1, [0, 2], 'The contrast of a few sharp fronts in the gas, and of patches of fine streaks.'),
  heat: number(0.5, [0, 4], 'How far `coreColour` spreads from the heart.'),
  stars: integer(
    7,
    [0, 8],
    'How many stars lie within it: a cluster at its heart, and others that light patches of dust.',
  ),
  dust: number(1, [0, 4], 'How thick the dust is. It reddens and hides what lies behind, stars included.'),
  threads: number(1, [0, 1], 'Draws the dust out from banks with a rim all round, to branching threads and globules.'),
  reddening: number(0.3, [0, 1], "How much the dust browns the nebula's own light. At 0 every hue is kept."),
  rims: number(1, [0, 4], 'The light on cloud edges that face the heart.'),
  palette: choice(
    ['crimson', 'salmon'],
    "An emission nebula's colours, where they are left out. Those listed below are `salmon`.",
  ),
  colour: kindColour('The outer gas.', 'colour'),
  coreColour: kindColour('The hot gas at the heart.', 'coreColour'),
  rimColour: kindColour('Lit edges.', 'rimColour'),
  dustColour: kindColour('Light scattered by the dust.', 'dustColour'),
  starColour: colour('#6f9cff', 'The patches that its stars light.'),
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
  help: 'Glowing gas and dust clouds with sharp fronts, lit rims and embedded stars.',
  absorbs: 'dust',
  peakOf: ({ brightness }) => 150 * brightness,
  costOf: ({ size }) => ({ texel: 550, radius: radians(0.7 * size) }),
  version1: { swirl: 0.4, filaments: 1, fronts: 0, heat: 1, stars: 0, threads: 0, reddening: 1, palette: 'salmon' },
};
