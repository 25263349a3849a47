// A star's own motion across the sky.
import { radians } from '../math/directions';
import type { Vec2 } from '../math/vector';

export const yearOf = (instant: number): number => 1970 + instant / (365.2425 * 864e5);

/** Its right ascension and declination in a year, from those of 2000 and its arcseconds a year to the east and north. */
export function movedTo(year: number, [ascension, declination]: number[], [east, north]: Vec2 = [0, 0]): Vec2 {
  const degrees = (year - 2000) / 3600;
  return [ascension + (degrees * east) / Math.cos(radians(declination)), declination + degrees * north];
}
