import { degrees, radians } from '../../math/directions';

/** In degrees: the radius of a ball that is so many times wider than one `size` across, at the same distance. */
export function widened(size: number, times: number): number {
  const sine = times * Math.sin(radians(size / 2));
  return sine < 1 ? degrees(Math.asin(sine)) : 90;
}
