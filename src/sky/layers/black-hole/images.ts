// Where things behind a black hole are seen.
import { inRuns, type Sliced } from '../../../job/slices';
import { angleBetween, frameOf, toAngles } from '../../../math/directions';
import { add, cross, normalize, scale, transform, type Vec3 } from '../../../math/vector';
import type { Cap } from '../../../job/job';
import { STAR_WORDS } from '../../stars/population';
import type { Deflection } from './deflection';

/** A point on the axis would be magnified without limit. */
const MOST_MAGNIFIED = 30;
/** Second images are listed down to this share of the faintest star. The rest are too faint to see or to add up. */
const FAINTEST_IMAGE = 1 / 8;
const OUTLINE_POINTS = 48;

/** The brighter image of a direction, for a hole towards `forward`. */
export function firstImage(deflection: Deflection, forward: Vec3, source: Vec3): Vec3 {
  const { angle } = deflection.imageOf(angleBetween(forward, source));
  const side = cross(cross(forward, source), forward);
  const across = Math.hypot(...side) > 1e-9 ? normalize(side) : frameOf(toAngles(forward))[0];
  return add(scale(forward, Math.cos(angle)), scale(across, Math.sin(angle)));
}

/** A cap about the same centre that holds the first image of a cap. */
export function widened(deflection: Deflection, forward: Vec3, { centre, radius }: Cap): Cap {
  const nearest = Math.max(angleBetween(forward, centre) - radius, 0);
  return { centre, radius: radius + deflection.imageOf(nearest).angle - nearest };
}

/** The widest angle from `middle` at which the first image of a cap's outline is seen. */
export function reachOfImage(deflection: Deflection, forward: Vec3, { centre, radius }: Cap, middle: Vec3): number {
  if (radius + angleBetween(centre, middle) + 2 * deflection.ring >= Math.PI) return Math.PI;
  const frame = frameOf(toAngles(centre));
  const angles = Array.from({ length: OUTLINE_POINTS }, (_, i) => {
    const [around, sine] = [(2 * Math.PI * i) / OUTLINE_POINTS, Math.sin(radius)];
    const point = transform(frame, [sine * Math.cos(around), sine * Math.sin(around), Math.cos(radius)]);
    return angleBetween(middle, firstImage(deflection, forward, point));
  });
  return 1.03 * Math.max(...angles);
}

/** Each star's first image, and then at most `room` second ones, with the magnification of their solid angles. */
export function* starImages(
  deflection: Deflection,
  [x, y, z]: Vec3,
  stars: Float32Array,
  room: number,
): Sliced<Float32Array> {
  const images = new Float32Array(stars.length + room * STAR_WORDS);
  const fluxOf = (at: number): number => stars[at + 3] + stars[at + 4] + stars[at + 5];
  let faintest = Infinity;
  for (let at = 0; at < stars.length; at += STAR_WORDS) faintest = Math.min(faintest, fluxOf(at));
  let end = stars.length;

  /** `sign` is −1 for the second image. Returns whether it is as bright as `least`, and so was written. */
  function write(to: number, at: number, cosine: number, sine: number, sign: number, least: number): boolean {
    const { angle, squeeze } = deflection.imageOf(sign * Math.atan2(sine, cosine));
    const across = Math.sin(angle) / sine;
    const gain = Math.min(across / squeeze, MOST_MAGNIFIED);
    if (gain * fluxOf(at) < least) return false;
    const along = Math.cos(angle) - sign * across * cosine;
    images[to] = along * x + sign * across * stars[at];
    images[to + 1] = along * y + sign * across * stars[at + 1];
    images[to + 2] = along * z + sign * across * stars[at + 2];
    const length = Math.sqrt(images[to] ** 2 + images[to + 1] ** 2 + images[to + 2] ** 2);
    for (let i = 0; i < 3; i++) {
      images[to + i] /= length;
      images[to + 3 + i] = stars[at + 3 + i] * gain;
    }
    return true;
  }

  yield* inRuns(stars.length / STAR_WORDS, (from, to) => {
    for (let at = from * STAR_WORDS; at < to * STAR_WORDS; at += STAR_WORDS) {
      const cosine = stars[at] * x + stars[at + 1] * y + stars[at + 2] * z;
      const aside =
        (stars[at] - cosine * x) ** 2 + (stars[at + 1] - cosine * y) ** 2 + (stars[at + 2] - cosine * z) ** 2;
      const sine = Math.max(Math.sqrt(aside), 1e-9);
      write(at, at, cosine, sine, 1, 0);
      if (end < images.length && write(end, at, cosine, sine, -1, FAINTEST_IMAGE * faintest)) end += STAR_WORDS;
    }
  });
  return images.subarray(0, end);
}
