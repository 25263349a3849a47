import * as v from 'valibot';
import { escapeOf } from '../../field/passes';
import { nebulaKernel } from '../../generated/shaders';
import { pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { fromPolar } from '../../math/complex';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { Random } from '../../math/random';
import { choice, complex, described, direction, anyColour, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../layer';

/** Each kind's default colours, and how it weighs the parts of the kernel. */
const KINDS = {
  emission: {
    colour: '#ff5a68',
    coreColour: '#ffd0dc',
    rimColour: '#ff9a78',
    dustColour: '#b9705a',
    gas: 1,
    cover: -0.08,
    cavity: 0.7,
    hardness: 1,
    filaments: 1,
  },
  reflection: {
    colour: '#5c8dff',
    coreColour: '#a6c8ff',
    rimColour: '#a5b8f0',
    dustColour: '#a88d78',
    gas: 0.9,
    cover: -0.06,
    cavity: 0.7,
    hardness: 0.35,
    filaments: 1.2,
  },
  dark: {
    colour: '#9a7a62',
    coreColour: '#a89a90',
    rimColour: '#b08a68',
    dustColour: '#8f7460',
    gas: 0.08,
    cover: 0.02,
    cavity: -0.55,
    hardness: 0.6,
    filaments: 1,
  },
};

/** REACH in nebula.wgsl. */
const REACH = 1.7;
const SHAPE_ITERATIONS = 40;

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

export const nebula: LayerType<typeof schema> = {
  schema,
  help: 'Glowing gas and dust clouds with filaments and lit rims.',
  absorbs: 'dust',
  plan(layer, { seeds, drift }) {
    const kind = KINDS[layer.kind];
    const random = new Random(...seeds);
    const frame = frameOf(layer.direction, layer.rotation);
    const tangent = Math.tan(radians(layer.size / 4));
    const { brightness } = layer;
    const params = {
      ...kind,
      frame,
      julia: escapeOf(layer.julia, layer.julia ? SHAPE_ITERATIONS : 0, true),
      colour: linearColour(layer.colour ?? kind.colour, brightness * kind.gas),
      coreColour: linearColour(layer.coreColour ?? kind.coreColour, brightness * kind.gas),
      rimColour: linearColour(layer.rimColour ?? kind.rimColour, brightness * layer.rims * Math.sqrt(kind.gas)),
      dustColour: linearColour(layer.dustColour ?? kind.dustColour, brightness),
      scale: 1 / tangent,
      stretch: layer.stretch,
      dust: layer.dust,
      source: fromPolar(0.12, random.between(0, 2 * Math.PI)),
      drift,
      filaments: layer.filaments * kind.filaments,
      frequency: layer.detail,
      swirl: layer.swirl,
      seed: hashSeeds(...seeds),
    };
    return [
      pass(nebulaKernel, params, { cost: 6000, bounds: { centre: frame[2], radius: 2 * Math.atan(REACH * tangent) } }),
    ];
  },
};
