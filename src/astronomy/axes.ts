// The real sky's layers lie in the equatorial axes of J2000: the north pole at +Y and the equinox at +X.
import { toVector } from '../math/directions';
import { cross, normalize, type Mat3, type Vec2, type Vec3 } from '../math/vector';

/** The `direction` of a layer at a right ascension and a declination, all in degrees. */
export const directionAt = (rightAscension: number, declination: number): Vec2 => [90 - rightAscension, declination];

export const vectorAt = (rightAscension: number, declination: number): Vec3 =>
  toVector(directionAt(rightAscension, declination));

/** From astronomers' axes, in which the pole is z. */
export const fromPoleUp = ({ x, y, z }: { x: number; y: number; z: number }): Vec3 => [x, z, -y];

export const GALACTIC_CENTRE: Vec2 = [266.405, -28.936];
const [centre, pole] = [vectorAt(...GALACTIC_CENTRE), vectorAt(192.859, 27.128)];
const along = normalize(cross(centre, pole));

/** Right, up and forward for one who faces the galaxy's centre with its north pole overhead. */
export const GALACTIC: Mat3 = [along, cross(along, centre), centre];
