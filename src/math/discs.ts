// How much of a disc on the sky is in sight. Angles are in radians.
import { angleBetween } from './directions';
import { clamp, transform, type Mat3, type Vec3 } from './vector';

interface Disc {
  centre: Vec3;
  radius: number;
}

/** The share of a sun that a disc leaves in sight, from the overlap of two circles. */
export function shareBeside(sun: Disc, { centre, radius }: Disc): number {
  const apart = Math.max(angleBetween(sun.centre, centre), 1e-9);
  const segment = (own: number, other: number): number => {
    const half = Math.acos(clamp((apart ** 2 + own ** 2 - other ** 2) / (2 * apart * own), -1, 1));
    return own ** 2 * (half - Math.sin(2 * half) / 2);
  };
  const hidden = (segment(sun.radius, radius) + segment(radius, sun.radius)) / (Math.PI * sun.radius ** 2);
  return hidden < 0.999999 ? 1 - hidden : 0;
}

/** The share of a disc that is above the horizon. `toWorld` turns its direction to the horizon's axes. */
export function shareRisen(
  { toWorld, horizon }: { toWorld: Mat3; horizon?: number },
  direction: Vec3,
  radius: number,
): number {
  if (horizon === undefined) return 1;
  const height = clamp((Math.asin(clamp(transform(toWorld, direction)[1], -1, 1)) - horizon) / radius, -1, 1);
  return 0.5 + (Math.asin(height) + height * Math.sqrt(1 - height * height)) / Math.PI;
}
