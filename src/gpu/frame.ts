import { InputError } from '../errors';
import { cubeShader } from '../generated/shaders';
import { pack } from '../job/kernel';
import { unquoted } from '../text/spelling';
import { determinant, dot, invert, multiply, normalize, type Mat3, type Vec3 } from '../math/vector';

/** The camera of one draw, and the settings that need no bake. */
export interface SkyFrame {
  /** World to view, column-major 4×4. Its translation plays no part. */
  view: ArrayLike<number>;
  /** Any perspective projection, column-major 4×4. Its depth range plays no part. */
  projection: ArrayLike<number>;
  /** Turns the sky into the world: a column-major 3×3 or 4×4 matrix. Default: none. */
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
  /** The world's zenith, for `extinction` and `twinkle`. Default [0, 1, 0]. */
  up?: ArrayLike<number>;
}

/** Twinkling repeats after this many seconds, which keeps its clock precise in f32. */
const TWINKLE_PERIOD = 1024;

function within(name: string, typed: number, low: number, high: number): number {
  const value = unquoted(typed);
  if (typeof value === 'number' && value >= low && value <= high) return value;
  throw new InputError(`${name}: must be a number from ${low} to ${high}, not ${value}`);
}

/** The first two rows and one more of a matrix's first three columns. */
function part(name: string, m: ArrayLike<number> | undefined, lengths: number[], lastRow = 2): Mat3 {
  if (!m || !lengths.includes(m.length)) {
    throw new InputError(`${name}: must be a column-major matrix of ${lengths.join(' or ')} numbers`);
  }
  const stride = m.length === 9 ? 3 : 4;
  const matrix = [0, stride, 2 * stride].map((at) => [m[at], m[at + 1], m[at + lastRow]]) as Mat3;
  if (Math.abs(determinant(matrix)) > 0) return matrix;
  throw new InputError(
    lastRow === 3
      ? `${name}: must be a perspective projection, since an orthographic camera sees one point of the sky`
      : `${name}: is singular or holds NaN; give it three independent axes`,
  );
}

/** The `Frame` of wgsl/draw/present.wgsl. */
export function packFrame(frame: SkyFrame): Uint32Array<ArrayBuffer> {
  const { rotation, exposure = 0, opacity = 1, extinction = 0, twinkle = 0, up = [0, 1, 0] } = frame;
  const { time = performance.now() / 1000 } = frame;
  // Depth and translation are left out, so that neither reversed Z nor a distant camera can hurt.
  let toClip = multiply(part('projection', frame.projection, [16], 3), part('view', frame.view, [16]));
  let zenith: Vec3 = [up[0], up[1], up[2]];
  if (!(dot(zenith, zenith) > 0)) throw new InputError('up: must be a direction, such as [0, 0, 1]');
  if (rotation) {
    const toWorld = part('rotation', rotation, [9, 12, 16]);
    toClip = multiply(toClip, toWorld);
    zenith = toWorld.map((axis) => dot(axis, zenith)) as Vec3;
  }
  return pack(cubeShader, {
    rays: invert(toClip),
    up: normalize(zenith),
    gain: 2 ** within('exposure', exposure, -40, 40),
    opacity: within('opacity', opacity, 0, 1),
    extinction: within('extinction', extinction, 0, 100),
    twinkle: within('twinkle', twinkle, 0, 1),
    time: within('time', time, -1e15, 1e15) % TWINKLE_PERIOD,
  });
}
