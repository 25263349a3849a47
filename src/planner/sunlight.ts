// Where a sun is seen, and how much of it the bodies in front leave in sight.
import { holeDepth, type ResolvedSky, type SkyElement } from '../document/element';
import type { Shadow } from '../document/traits';
import type { Cap } from '../job/job';
import { angleBetween, frameOf, toAngles, toVector } from '../math/directions';
import { shareBeside } from '../math/discs';
import { dot, transform, type Vec3 } from '../math/vector';

/** They measure a share of a disc to about 0.5%. */
const SAMPLES = 512;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Directions that each stand for an equal part of a cap. */
function samplesOf({ centre, radius }: Cap): Vec3[] {
  const frame = frameOf(toAngles(centre));
  return Array.from({ length: SAMPLES }, (_, i) => {
    const angle = 2 * Math.asin(Math.sin(radius / 2) * Math.sqrt((i + 0.5) / SAMPLES));
    const [out, turn] = [Math.sin(angle), GOLDEN_ANGLE * i];
    return transform(frame, [out * Math.cos(turn), out * Math.sin(turn), Math.cos(angle)]);
  });
}

function shadowOf({ centre, radius }: Cap): Shadow {
  const edge = Math.cos(radius);
  return { reach: radius, transmittance: (direction) => Number(dot(direction, centre) < edge) };
}

/** The share of a source's disc that these elements leave in sight. */
export function sharePast(source: Cap, elements: SkyElement[]): number {
  const bodies = elements.filter(
    ({ disc, shadow }) =>
      disc && angleBetween(disc.centre, source.centre) < source.radius + (shadow?.reach ?? disc.radius),
  );
  if (!bodies.length) return 1;
  // Two circles have an exact answer, which the last seconds before a total eclipse need.
  if (bodies.length === 1 && !bodies[0].shadow) return shareBeside(source, bodies[0].disc!);
  const shadows = bodies.map(({ disc, shadow }) => shadow ?? shadowOf(disc!));
  const past = (direction: Vec3): number => shadows.reduce((left, each) => left * each.transmittance(direction), 1);
  return samplesOf(source).reduce((sum, direction) => sum + past(direction), 0) / SAMPLES;
}

/** Of an element that has a beam, in the sky's axes. `clear` is the share of its disc that no body hides. */
export function sightOfSun({ elements }: ResolvedSky, sun: SkyElement): { centre: Vec3; clear: number } {
  const { direction, radius } = sun.beam!;
  const [depth, hole] = [elements.indexOf(sun), holeDepth(elements)];
  const centre = toVector(depth < hole ? elements[hole].bending!.seenAt(direction) : direction);
  // Bodies behind a black hole meet the light before it is bent.
  const unbent = sharePast({ centre: toVector(direction), radius }, elements.slice(depth + 1, Math.max(hole, 0)));
  return { centre, clear: unbent * sharePast({ centre, radius }, elements.slice(Math.max(depth, hole) + 1)) };
}
