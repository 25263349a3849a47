// Where things behind a black hole are seen.
import { angleBetween, frameOf, toAngles } from '../../math/directions';
import { add, cross, normalize, scale, transform, type Vec3 } from '../../math/vector';
import type { Cap } from '../../job/job';
import type { Deflection } from './deflection';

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
