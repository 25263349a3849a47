import * as v from 'valibot';
import { layerSchema, rotation, type LayerType } from '../../document/layer';
import { InputError } from '../../errors';
import { radians } from '../../math/directions';
import type { NamedPicture } from '../../pictures/supply';
import { ENGINES } from '../../planner/orientations';
import { choice, described, direction, number, oneOf, pictureName } from '../../schema/parts';

/** wgsl/layers/image/image.wgsl goes by this order. */
export const LAYOUTS = ['flat', 'equirect', 'cube'] as const;

const face = pictureName();
const faces = v.strictTuple([face, face, face, face, face, face]);

const schema = layerSchema('image', {
  src: described(
    v.union([face, faces], 'must name a picture, such as "nebula.png", or list six faces: +X, −X, +Y, −Y, +Z, −Z'),
    "The picture's name, or those of a cube's faces: +X, −X, +Y, −Y, +Z and −Z.",
    { control: 'picture', typical: 'picture.png' },
  ),
  layout: v.optional(
    described(
      oneOf(LAYOUTS),
      'A flat picture, a panorama, or a cube as a cross, a strip or six faces. Left out, it is `flat`, or `cube` for six.',
      { typical: 'flat' },
    ),
  ),
  direction: direction(
    [0, 0],
    "Where a flat picture's centre is. A panorama or a cube turns what it has ahead to there.",
  ),
  size: number(40, [0.01, 160], "A flat picture's width.", { unit: '°', slider: [1, 160] }),
  rotation: rotation(),
  blend: choice(['over', 'add'], '`over` hides what is behind it, by its alpha. `add` only adds its light.'),
  opacity: number(1, [0, 1], 'Multiplies its alpha.'),
  colours: choice(
    ['own', 'linear'],
    '`own` shows it as a picture viewer does, at exposure 0. `linear` makes white a radiance of 1. Radiance and EXR files are always linear.',
    { advanced: true },
  ),
  madeFor: v.optional(
    described(
      oneOf(['warpsky', ...ENGINES]),
      'Whose axes a panorama or a cube has. Left out, it is unmirrored, and a cube has its +Z face ahead.',
      { advanced: true, typical: 'three' },
    ),
  ),
});

export type ImageLayer = v.InferOutput<typeof schema>;

export const layoutOf = ({ src, layout }: ImageLayer): (typeof LAYOUTS)[number] =>
  layout ?? (Array.isArray(src) ? 'cube' : 'flat');

export const picturesOf = ({ src }: ImageLayer): NamedPicture[] =>
  Array.isArray(src)
    ? src.map((name, i) => ({ path: `src[${i}]`, name, use: 'colour' }))
    : [{ path: 'src', name: src, use: 'colour' }];

export const image: LayerType<typeof schema> = {
  schema,
  help: 'A picture of your own: at a direction, as a panorama, or as a cube.',
  absorbs: 'filter',
  costOf: (layer) => ({ texel: 70, radius: layoutOf(layer) === 'flat' ? radians(0.7 * layer.size) : undefined }),
  isClear: ({ blend, opacity }) => blend === 'add' || !opacity,
  picturesOf,
  radiusOf: (layer) => (layoutOf(layer) === 'flat' ? layer.size / 2 : undefined),
  checkTogether(layers) {
    for (const [path, layer] of layers) {
      if (Array.isArray(layer.src) && layoutOf(layer) !== 'cube')
        throw new InputError(`${path}.layout: six pictures make a cube; leave it out, or name one picture`);
    }
  },
};
