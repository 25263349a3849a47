// The suns of a planet that moves, and the bodies that may hide them.
import { sunFrom, type Sun } from '../../document/beams';
import type { ResolvedSky } from '../../document/element';
import type { Sphere } from '../../document/traits';
import { luminance } from '../../math/colour';
import { shareBeside } from '../../math/discs';
import { toVector } from '../../math/directions';
import { add, dot, scale, subtract, type Vec3 } from '../../math/vector';

/** A body between a planet and one of its suns, in the planet's radii and from its centre. */
export interface Caster {
  centre: Vec3;
  radius: number;
  /** Whether it has air, which bends the light of its sunsets into its shadow. */
  hasAir: boolean;
}

/** In the planet's radii: a shadow counts from this far off, so that one that is about to arrive is known in time. */
const SHADOW_MARGIN = 0.1;

/** `own` is the planet's place, if it has one. */
export const sunsOf = ({ elements, viewpoint }: ResolvedSky, own?: Sphere): Sun[] =>
  elements.flatMap((element) => sunFrom(element, viewpoint, own) ?? []);

/** Those whose shadows may fall within `reach` radii of the planet's centre. */
export function castersOf(sky: ResolvedSky, own: Sphere, sun: Sun, reach: number): Caster[] {
  const towards = toVector(sun.direction);
  return sky.elements.flatMap(({ sphere, ball, beam }): Caster | [] => {
    if (!sphere || sphere === own || beam) return [];
    const centre = scale(subtract(sphere.centre, own.centre), 1 / own.radius);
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
