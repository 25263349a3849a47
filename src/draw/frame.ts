import { frameStruct } from '../generated/shaders/frameStruct';
import { pack } from '../job/kernel';
import { radians } from '../math/directions';
import { invert, multiply, type Mat3 } from '../math/vector';
import { axesOf, lookOf, rotationOf, type SkySettings } from './look';

/** The camera of one draw, and the settings that need no bake. */
export interface SkyFrame extends SkySettings {
  /** World to view, column-major 4×4. Its translation plays no part. */
  view: ArrayLike<number>;
  /** Column-major 4×4. Its depth range plays no part. An orthographic one shows the sky as a lens of 60° would. */
  projection: ArrayLike<number>;
}

const BACKDROP_LENS = Math.tan(radians(30));

/** From view space to clip space's x, y and w. The twin of wgsl/draw/hosted/ray.wgsl. */
function lensOf(projection: ArrayLike<number>, reversedZ: boolean): Mat3 {
  const isOrthographic = [3, 7, 11].every((at) => projection?.[at] === 0);
  const axes = axesOf('projection', projection, [16], isOrthographic ? 2 : 3);
  if (!isOrthographic) return axes;
  const [height, depth] = [1, 2].map((row) => Math.hypot(...axes.map((column) => column[row])));
  const factor = ((reversedZ ? -1 : 1) * BACKDROP_LENS * height) / depth;
  return axes.map(([x, y, z]) => [x, y, z * factor]) as Mat3;
}

/** The `Frame` of wgsl/draw/webgpu/present.wgsl. */
export function packFrame(frame: SkyFrame, reversedZ: boolean): Uint32Array<ArrayBuffer> {
  // Depth and translation are left out, so that neither reversed Z nor a distant camera can hurt.
  const toClip = multiply(lensOf(frame.projection, reversedZ), axesOf('view', frame.view, [16]));
  const toWorld = rotationOf(frame);
  return pack(frameStruct, {
    rays: invert(toWorld ? multiply(toClip, toWorld) : toClip),
    look: lookOf(frame, toWorld),
  });
}
