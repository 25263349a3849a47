// What a live sky's light needs once it is asked for.
import type { ResolvedSky } from '../document/element';
import { radians, toVector } from '../math/directions';
import type { Vec3 } from '../math/vector';
import { bearingsOfBodies, haveTurned } from './bearings';

export { measure } from '../lighting/measure';

/** How far a body that has a place turns before it needs a new probe, and the real Sun before a planet's phase does. */
const [BODY_TURN, SUN_TURN] = [radians(1), radians(3)];

const sunsOf = ({ elements }: ResolvedSky): Vec3[] =>
  elements.flatMap(({ beam }) => (beam ? [toVector(beam.direction)] : []));

/** Whether the probe of one viewpoint would light a scene wrongly from another. It holds planets, but no sun or real Moon. */
export function isOutdated(then: ResolvedSky, now: ResolvedSky): boolean {
  const { elements } = now;
  if (!elements.some(({ reflection }) => reflection && !('lux' in reflection))) return false;
  return elements.some(({ ball }) => ball)
    ? haveTurned(bearingsOfBodies(then), bearingsOfBodies(now), BODY_TURN)
    : haveTurned(sunsOf(then), sunsOf(now), SUN_TURN);
}
