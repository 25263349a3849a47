import type { Cap } from '../job/job';
import { angleBetween } from '../math/directions';
import { clamp } from '../math/vector';

/** The share of a sun that a disc leaves in sight, from the overlap of two circles. */
export function shareBeside(sun: Cap, { centre, radius }: Cap): number {
  const apart = Math.max(angleBetween(sun.centre, centre), 1e-9);
  const segment = (own: number, other: number): number => {
    const half = Math.acos(clamp((apart ** 2 + own ** 2 - other ** 2) / (2 * apart * own), -1, 1));
    return own ** 2 * (half - Math.sin(2 * half) / 2);
  };
  const hidden = (segment(sun.radius, radius) + segment(radius, sun.radius)) / (Math.PI * sun.radius ** 2);
  return hidden < 0.999999 ? 1 - hidden : 0;
}
