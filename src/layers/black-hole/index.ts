import type * as v from 'valibot';
import { InputError } from '../../errors';
import { colour, direction, integer, number } from '../../schema/parts';
import { drawn, layerSchema, rotation, type LayerType } from '../../document/layer';
import { widened } from '../shared/widened';
import { shapeOf } from './shape';

const schema = layerSchema('black-hole', {
  direction: direction([0, 20], 'Where it is.'),
  size: number(8, [0.05, 90], "The shadow's diameter.", { unit: '°', slider: [1, 40] }),
  disc: number(1, [0, 4], 'How dense its accretion disc is. 0 leaves only the shadow and the lensing.', {
    slider: [0, 2],
  }),
  discRadius: number(
    14,
    [4, 60],
    'Where the disc ends, in Schwarzschild radii. It starts at 3, and the shadow is 2.6.',
    {
      slider: [5, 30],
    },
  ),
  tilt: number(9, [-90, 90], "Tips the disc's axis towards the viewer: 0 is edge-on and 90 face-on.", { unit: '°' }),
  rotation: rotation(12),
  temperature: number(3100, [1500, 40000], "The colour of the disc's hottest ring, before it is shifted.", {
    unit: 'K',
    slider: [2500, 15000],
  }),
  tint: colour('#ffffff', 'Multiplies that colour.'),
  beaming: number(
    1,
    [0, 1],
    'How much of the Doppler and gravitational shift is shown. 1 is true, and 0 makes both sides alike.',
  ),
  turbulence: number(1, [0, 3], 'The contrast of the streaks in the gas.'),
  turns: integer(
    40,
    [-10_000, 10_000],
    "Orbits of the disc's inner edge in one period of the document's time. Below 0 it turns the other way.",
    {
      slider: [-200, 200],
      advanced: true,
    },
  ),
  drawn: drawn('bends the light of the layers behind it'),
});

export type BlackHoleLayer = v.InferOutput<typeof schema>;

function checkTogether(layers: [path: string, layer: BlackHoleLayer][]): void {
  const [first, second] = layers.filter(([, { hidden }]) => !hidden);
  if (second) {
    throw new InputError(`${second[0]}: a sky can show one black hole, and ${first[0]} is one; hide or remove either`);
  }
}

/** In Schwarzschild radii. */
const SHADOW_RADIUS = 2.6;

export const blackHole: LayerType<typeof schema> = {
  schema,
  help: 'A black hole with an accretion disc. It bends the light of every layer behind it.',
  absorbs: 'solid',
  costOf: (layer, footprint) => ({ texel: 650, radius: shapeOf(layer, footprint).reach }),
  bends: true,
  extentOf(layer, footprint) {
    const { shadow, reach } = shapeOf(layer, footprint);
    // The photon ring needs the texels more than the disc's faint outskirts do.
    return { direction: layer.direction, body: Math.min(2.5 * shadow, reach), reach, isDetailed: layer.disc > 0 };
  },
  checkTogether,
  radiusOf: ({ size, disc, discRadius }) => widened(size, disc ? (discRadius + 1) / SHADOW_RADIUS : 1),
};
