// A sun as one of the sky's bodies sees it, and not as the observer does.
import { toAngles } from '../math/directions';
import { scale, subtract } from '../math/vector';
import type { Outlook } from './element';
import type { Beam, Sphere } from './traits';

export interface Sun extends Beam {
  /** In metres; infinite unless both have places. */
  range: number;
}

/**
 * `own` is the body's place, if it has one. Nothing for what is no sun, or for a sun that a traveller can fly round
 * and a body with no place, which is too far for it.
 */
export function sunFrom(
  { beam, sphere }: { beam?: Beam; sphere?: Sphere },
  outlook: Outlook,
  own?: Sphere,
): Sun | undefined {
  if (!beam || (sphere && !own && outlook.position)) return undefined;
  if (!own || !sphere) return { ...beam, range: Infinity };
  const offset = subtract(sphere.centre, own.centre);
  const range = Math.hypot(...offset);
  const sine = Math.min(sphere.radius / range, 1);
  const irradiance = scale(beam.irradiance, (sine / Math.sin(beam.radius)) ** 2);
  return { direction: toAngles(offset), radius: Math.asin(sine), irradiance, range };
}
