// A sky with ground cannot simply be turned, since its horizon must stay level.
import { add, cross, determinant, dot, invert, multiply, normalize, scale } from '../math/vector';
import type { Mat3, Vec3 } from '../math/vector';

/** A rotation in two parts. */
export interface Levelled {
  /** From the observer's axes to the world's, with +Y at the zenith. */
  ground: Mat3;
  /** What is left for space to do before that. */
  wheel: Mat3;
}

/** The square of a chord, as a matrix of floats may leave between two axes that are meant to agree. */
const ROUNDING = 1e-9;

/** The least turn that takes +Y to a unit vector. */
function swingTo(zenith: Vec3): Mat3 {
  const [x, y, z] = zenith;
  const east: Vec3 = 1 + y > ROUNDING ? [1 - (x * x) / (1 + y), -x, -(x * z) / (1 + y)] : [1, 0, 0];
  return [east, zenith, cross(east, zenith)];
}

/** Nothing if the rotation takes +Y to `up`, as it does to set a scene's axes or its heading. The ground then turns too. */
export function levelled(rotation: Mat3, up: Vec3): Levelled | undefined {
  const [zenith, pole] = [normalize(up), normalize(rotation[1])];
  const tilt = add(pole, scale(zenith, -1));
  if (dot(tilt, tilt) < ROUNDING) return undefined;
  const [east, , south] = swingTo(zenith);
  // The wheel can neither mirror nor stretch.
  const hand = Math.sign(determinant(rotation));
  const ground: Mat3 = [east, zenith, scale(south, hand)];
  const across = normalize(cross(rotation[0], pole));
  return { ground, wheel: multiply(invert(ground), [cross(pole, across), pole, scale(across, hand)]) };
}
