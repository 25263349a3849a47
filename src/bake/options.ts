import * as v from 'valibot';
import { InputError } from '../errors';
import { dot, type Mat3 } from '../math/vector';
import { picturesOption, type PictureOptions } from '../pictures/supply';
import {
  between,
  choice,
  direction,
  flag,
  list,
  number,
  object,
  option,
  texels,
  type AnyDirection,
} from '../schema/parts';
import { validate } from '../schema/validate';
import { DEFAULT_VIEW, geometryOf, LAYOUTS, WIDEST, type Layout, type SkyGeometry } from '../planner/layouts';
import { backendEntries, type BackendOptions } from './backend';

export interface BakeOptions extends BackendOptions, PictureOptions {
  /** Default `equirect`. A `cube` is its six faces stacked: +X, −X, +Y, −Y, +Z, −Z. */
  layout?: Layout;
  /** The width or, for `cube` and `cross`, a face's edge. Default 4096 wide, 1024 a face, 1920 for `perspective`. */
  size?: number;
  /** The camera of a `perspective` layout. Angles are in degrees. */
  view?: {
    /** [azimuth, elevation] or a vector. Default [0, 20]. */
    direction?: AnyDirection;
    /** Vertical. Default 70. */
    fov?: number;
    /** Default 0. */
    roll?: number;
    /** Width over height. Default 16/9. */
    aspect?: number;
  };
  /** How far a `fisheye`'s dome leans towards azimuth 0, from 0 to 90 degrees. Default 0. */
  tilt?: number;
  /** A column-major 3×3 rotation or mirror that takes the image's directions to the sky's. */
  orientation?: readonly number[];
  /** Adds a fourth channel that is 0 where the sky is empty. Default false. */
  alpha?: boolean;
  /** Default true. */
  stars?: boolean;
}

const orientation = v.pipe(
  list(between(-1.001, 1.001), [9, 9]),
  v.transform((m) => [m.slice(0, 3), m.slice(3, 6), m.slice(6)] as Mat3),
  v.check(
    (m) => m.every((a, i) => m.every((b, j) => Math.abs(dot(a, b) - Number(i === j)) < 1e-3)),
    'must be a rotation or a mirror, with perpendicular unit columns',
  ),
);

const view = object({
  direction: direction(DEFAULT_VIEW.direction, ''),
  fov: number(DEFAULT_VIEW.fov, [0.1, 170], ''),
  roll: number(DEFAULT_VIEW.roll, [-360, 360], ''),
  aspect: number(DEFAULT_VIEW.aspect, [0.01, 100], ''),
});

/** Every option but `orientation`, which an export takes from its engine. */
export const imageEntries = {
  layout: choice(LAYOUTS, ''),
  size: v.optional(texels(1, WIDEST)),
  view: option(view, {}, ''),
  tilt: v.optional(between(0, 90)),
  alpha: flag(false, ''),
  stars: flag(true, ''),
  pictures: picturesOption,
  ...backendEntries,
};

const schema = object({ ...imageEntries, orientation: v.optional(orientation) });

const DEFAULT_SIZES: Partial<Record<Layout, number>> = { cube: 1024, cross: 1024, perspective: 1920 };

export function checkBakeOptions(
  options: BakeOptions,
): BackendOptions & PictureOptions & { alpha: boolean; stars: boolean; geometry: SkyGeometry } {
  const checked = validate(schema, options, 'options');
  if (checked.tilt && checked.layout !== 'fisheye')
    throw new InputError('tilt: only a dome master has one; use the layout fisheye');
  return {
    ...checked,
    geometry: geometryOf({ ...checked, size: checked.size ?? DEFAULT_SIZES[checked.layout] ?? 4096 }),
  };
}
