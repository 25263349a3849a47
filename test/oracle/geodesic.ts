// Light around a Schwarzschild hole in float64, from u″ + u = 1.5u². Lengths are in Schwarzschild radii, angles in radians.

const STEP = 1e-3;

export function bisect(isBelow: (x: number) => boolean, low: number, high: number) {
  for (let i = 0; i < 50; i++)
    [low, high] = isBelow((low + high) / 2) ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

const sineOf = (impact: number, distance: number) => (impact / distance) * Math.sqrt(1 - 1 / distance);

export const distanceFor = (shadow: number) =>
  bisect((distance) => sineOf(Math.sqrt(27) / 2, distance) > Math.sin(shadow), 1.5, 1e6);

export const impactOf = (angle: number, distance: number) => Math.sin(angle) / sineOf(1, distance);

/** Follows a line of sight, `angle` from the hole, until it escapes, falls in or has gone `limit` round. */
export function follow(angle: number, distance: number, limit = Infinity) {
  const pull = (u: number) => 1.5 * u * u - u;
  let [u, around] = [1 / distance, 0];
  let slope = Math.sign(Math.cos(angle)) * Math.sqrt(impactOf(angle, distance) ** -2 - u * u + u ** 3);
  while (u > 0 && u < 1 && around < limit) {
    const step = Math.min(STEP, limit - around);
    const halfway = slope + (step / 2) * pull(u);
    u += step * halfway;
    slope = halfway + (step / 2) * pull(u);
    around += step;
  }
  return { radius: 1 / u, around: u > 0 ? around : around - u / slope, fellIn: u >= 1 };
}

/** The angle from the hole at which a source is seen. A `source` below 0 lies on the other side: the second image. */
export const imageOf = (source: number, shadow: number) =>
  bisect((angle) => Math.PI - follow(angle, distanceFor(shadow)).around < source, 1.0001 * shadow, 3.1);

export function magnificationOf(source: number, shadow: number) {
  const stretch = (imageOf(source + 1e-4, shadow) - imageOf(source - 1e-4, shadow)) / 2e-4;
  return Math.abs((stretch * Math.sin(imageOf(source, shadow))) / Math.sin(source));
}
