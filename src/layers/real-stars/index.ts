import * as v from 'valibot';
import { layerSchema, type LayerType } from '../../document/layer';
import { described, number } from '../../schema/parts';
import { OF_THE_REAL_SKY } from '../observer/real-layer';

const schema = layerSchema('real-stars', {
  faintest: number(8, [-2, 15], 'Leaves out stars fainter than this. The built-in catalogue ends at 8.', {
    unit: 'mag',
    slider: [1, 8],
  }),
  saturation: number(1, [0, 2], 'How strong their colours are.'),
  bloom: number(1, [0, 4], 'Swells the brighter stars, so that constellations stand out. It adds no light.', {
    slider: [0, 2],
  }),
  catalogue: v.optional(
    described(
      v.pipe(v.string('must be text'), v.regex(/^1:[\w-]*$/, 'is not a packed catalogue; give yours to earthSky')),
      'Your own stars in place of the built-in ones, as `earthSky` or `--catalogue` packs them.',
      { control: 'catalogue', typical: '1:' },
    ),
  ),
});

export type RealStarsLayer = v.InferOutput<typeof schema>;

export const realStars: LayerType<typeof schema> = {
  ...OF_THE_REAL_SKY,
  schema,
  help: 'The stars of our own sky, with their magnitudes and colours.',
  costOf: () => ({ texel: 40, setUp: 1e8 }),
  isPointlike: true,
};

export const isRealStars = (layer: { type: string }): layer is RealStarsLayer => layer.type === 'real-stars';
