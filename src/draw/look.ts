import { InputError } from '../errors';
import { determinant, dot, normalize, type Mat3, type Vec3 } from '../math/vector';
import { unquoted } from '../text/spelling';

/** The settings that need no bake. */
export interface SkySettings {
  /** Turns the sky into the world: a column-major 3×3 or 4×4 matrix. Any ground stays level. Default: none. */
  rotation?: ArrayLike<number>;
  /** In stops, on top of the document's. Default 0. */
  exposure?: number;
  /** From 0 to 1, over what the pass already holds. Default 1. */
  opacity?: number;
  /** Dims and reddens the sky towards the horizon. 1 is clear air at sea level. Default 0. */
  extinction?: number;
  /** From 0 to 1: how much stars flicker, most of all near the horizon. Default 0. */
  twinkle?: number;
  /** The twinkle's clock, in seconds. Default: the real one. */
  time?: number;
  /** The world's zenith, for the ground, `extinction` and `twinkle`. Default [0, 1, 0]. */
  up?: ArrayLike<number>;
  /**
   * The most radiance that a pixel is given, after `exposure`, so that a sun does not flood a bloom. Default: 30 under an
   * engine's post-processing, and otherwise no limit.
   */
  maxRadiance?: number;
}

/** The `Look` of wgsl/draw/sky.wgsl. */
export interface Look {
  up: Vec3;
  gain: number;
  opacity: number;
  extinction: number;
  twinkle: number;
  time: number;
  maxRadiance: number;
}

/** The largest value that every float format holds. */
export const BRIGHTEST = 64512;

/** Twinkling repeats after this many seconds, which keeps its clock precise in f32. */
const TWINKLE_PERIOD = 1024;

function within(name: string, typed: number, low: number, high: number): number {
  const value = unquoted(typed);
  if (typeof value === 'number' && value >= low && value <= high) return value;
  throw new InputError(`${name}: must be a number from ${low} to ${high}, not ${value}`);
}

/** The first two rows and one more of a matrix's first three columns. */
export function axesOf(name: string, m: ArrayLike<number> | undefined, lengths: number[], lastRow = 2): Mat3 {
  if (!m || !lengths.includes(m.length)) {
    throw new InputError(`${name}: must be a column-major matrix of ${lengths.join(' or ')} numbers`);
  }
  const stride = m.length === 9 ? 3 : 4;
  const matrix = [0, stride, 2 * stride].map((at) => [m[at], m[at + 1], m[at + lastRow]]) as Mat3;
  if (Math.abs(determinant(matrix)) > 0) return matrix;
  throw new InputError(`${name}: is singular or holds NaN; give it three independent axes`);
}

export const rotationOf = ({ rotation }: SkySettings): Mat3 | undefined =>
  rotation && axesOf('rotation', rotation, [9, 12, 16]);

export function zenithOf({ up = [0, 1, 0] }: SkySettings): Vec3 {
  const zenith: Vec3 = [up[0], up[1], up[2]];
  if (dot(zenith, zenith) > 0) return zenith;
  throw new InputError('up: must be a direction, such as [0, 0, 1]');
}

/** `toWorld` is how the sky is turned. */
export function lookOf(settings: SkySettings, toWorld: Mat3 | undefined): Look {
  const { exposure = 0, opacity = 1, extinction = 0, twinkle = 0 } = settings;
  const { time = performance.now() / 1000, maxRadiance = Infinity } = settings;
  const zenith = zenithOf(settings);
  return {
    up: normalize(toWorld ? (toWorld.map((axis) => dot(axis, zenith)) as Vec3) : zenith),
    gain: 2 ** within('exposure', exposure, -40, 40),
    opacity: within('opacity', opacity, 0, 1),
    extinction: within('extinction', extinction, 0, 100),
    twinkle: within('twinkle', twinkle, 0, 1),
    time: within('time', time, -1e15, 1e15) % TWINKLE_PERIOD,
    maxRadiance: Math.min(within('maxRadiance', maxRadiance, 0, Infinity), BRIGHTEST),
  };
}
