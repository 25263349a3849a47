// The light that the real Sun and Moon cast on a scene.
import { clamp, transform, type Vec3 } from '../math/vector';
import type { Moment } from './ephemeris';

/** The magnitude of a source that gives one lux. */
const ONE_LUX = -14.18;

export const luxAt = (magnitude: number): number => 10 ** (-0.4 * (magnitude - ONE_LUX));

/** The share of a disc that is above the horizon. Its direction is in equatorial axes. */
export function shareRisen(
  { toWorld, horizon }: Pick<Moment, 'toWorld' | 'horizon'>,
  direction: Vec3,
  radius: number,
): number {
  if (horizon === undefined) return 1;
  const height = clamp((Math.asin(clamp(transform(toWorld, direction)[1], -1, 1)) - horizon) / radius, -1, 1);
  return 0.5 + (Math.asin(height) + height * Math.sqrt(1 - height * height)) / Math.PI;
}
