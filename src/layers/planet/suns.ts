// The suns of a planet that moves, and the bodies that may hide them.
import type { ResolvedSky, SkyElement } from '../../document/element';
import type { Beam, Sphere } from '../../document/traits';
import { luminance } from '../../math/colour';
import { shareBeside } from '../../math/discs';
import { toAngles, toVector } from '../../math/directions';
import { add, dot, scale, type Vec3 } from '../../math/vector';

/** As a planet sees it. */
export interface Sun extends Beam {
  /** In metres; infinite unless both have places. */
  range: number;
}

/** A body between a planet and one of its suns, in the planet's radii and from its centre. */
export interface Caster {
  centre: Vec3;
  radius: number;
  /** Whether it has air, which bends the light of its sunsets into its shadow. */
  hasAir: boolean;
}

/** In the planet's radii: a shadow counts from this far off, so that one that is about to arrive is known in time. */
const SHADOW_MARGIN = 0.1;

const offsetOf = (from: Sphere, to: Sphere): Vec3 => add(to.centre, scale(from.centre, -1));

function sunOf({ beam, sphere }: SkyElement, own?: Sphere): Sun {
  if (!own || !sphere) return { ...beam!, range: Infinity };
  const offset = offsetOf(own, sphere);
  const range = Math.hypot(...offset);
  const sine = Math.min(sphere.radius / range, 1);
  const irradiance = scale(beam!.irradiance, (sine / Math.sin(beam!.radius)) ** 2);
  return { direction: toAngles(offset), radius: Math.asin(sine), irradiance, range };
}

/** `own` is the planet's place, if it has one. One that has none is too far for a sun that a traveller can fly round. */
export const sunsOf = ({ elements, viewpoint }: ResolvedSky, own?: Sphere): Sun[] =>
  elements
    .filter(({ beam, sphere }) => beam && (own || !sphere || !viewpoint.position))
    .map((element) => sunOf(element, own));

/** Those whose shadows may fall within `reach` radii of the planet's centre. */
export function castersOf(sky: ResolvedSky, own: Sphere, sun: Sun, reach: number): Caster[] {
  const towards = toVector(sun.direction);
  return sky.elements.flatMap(({ sphere, ball, beam }): Caster | [] => {
    if (!sphere || sphere === own || beam) return [];
    const centre = scale(offsetOf(own, sphere), 1 / own.radius);
    const [radius, along] = [sphere.radius / own.radius, dot(centre, towards)];
    const miss = Math.hypot(...add(centre, scale(towards, -along)));
    const isBetween = along > 0 && along * own.radius < sun.range;
    const isNear = miss < reach + radius + along * Math.sin(sun.radius) + SHADOW_MARGIN;
    // The one with no ball is the world underfoot.
    return isBetween && isNear ? { centre, radius, hasAir: !ball && Boolean(sky.world) } : [];
  });
}

/** The share of its brightest sun that other bodies leave a planet's centre. */
export function sunlitShareOf(sky: ResolvedSky, own: Sphere): number {
  const [sun] = sunsOf(sky, own).sort((a, b) => luminance(b.irradiance) - luminance(a.irradiance));
  if (!sun) return 1;
  const source = { centre: toVector(sun.direction), radius: sun.radius };
  return castersOf(sky, own, sun, 0).reduce((left, { centre, radius }) => {
    const range = Math.hypot(...centre);
    // Seen from the caster the planet has a size too, which spreads the shadow's edge as a larger sun would.
    const spread = { ...source, radius: Math.hypot(source.radius, 1 / range) };
    return (
      left * shareBeside(spread, { centre: scale(centre, 1 / range), radius: Math.asin(Math.min(radius / range, 1)) })
    );
  }, 1);
}
