// The directions that a sky's light depends on. A scene is lit again once any of them has turned noticeably.
import { discsInFrontOf, type ResolvedSky, type SkyElement } from '../document/element';
import { angleBetween, radians, toVector } from '../math/directions';
import { shareBeside } from '../math/discs';
import { normalize, type Vec3 } from '../math/vector';

/** The air's light changes with height, so a climb of 7% of this much more than the height counts as a turn of 1°. */
const AIR_DEPTH = 2000;

/** Each unit of change that needs no move, such as the weather's, counts as this turn. */
const CHANGE_TURN = radians(1);

/** So does a whole eclipse, and a speed that is e times greater. */
const [ECLIPSE_TURN, SPEED_TURN] = [radians(10), radians(3)];

const bearingAt = (angle: number): Vec3 => [Math.cos(angle), Math.sin(angle), 0];

const byId = ({ elements }: ResolvedSky): SkyElement[] => elements.toSorted((a, b) => a.id! - b.id!);

/** The share of its light that eclipses leave it. */
function shareOf(sky: ResolvedSky, element: SkyElement): number {
  const { beam, sunlitIn } = element;
  if (!beam) return sunlitIn?.(sky) ?? 1;
  const sun = { centre: toVector(beam.direction), radius: beam.radius };
  return discsInFrontOf(sky, element).reduce((left, disc) => left * shareBeside(sun, disc), 1);
}

/** Those of the suns and planets alone, among the stars. */
export const bearingsOfBodies = (sky: ResolvedSky): Vec3[] =>
  byId(sky).flatMap((element) => {
    const { beam, disc, ball } = element;
    const own = beam ? [toVector(beam.direction)] : disc ? [disc.centre] : [];
    if (!ball) return own;
    // A body's light goes by its area, so while it is small a little growth counts for much.
    return [
      ...own,
      bearingAt(2 * Math.sqrt(Math.asin(1 / ball.distance))),
      bearingAt(ECLIPSE_TURN * shareOf(sky, element)),
    ];
  });

/** A jump lights the scene. */
function bearingsOfStreaks({ viewpoint: { velocity }, elements }: ResolvedSky): Vec3[] {
  if (!velocity || !elements.some(({ phase }) => phase === 'near')) return [];
  const speed = Math.hypot(...velocity);
  return [speed ? normalize(velocity) : bearingAt(0), bearingAt(SPEED_TURN * Math.log1p(speed))];
}

export const bearingsOf = (sky: ResolvedSky, change = 0): Vec3[] => [
  ...sky.viewpoint.toWorld,
  bearingAt(Math.log1p(Math.max(sky.world?.height ?? 0, 0) / AIR_DEPTH) / 4),
  bearingAt(CHANGE_TURN * change),
  ...bearingsOfBodies(sky),
  ...bearingsOfStreaks(sky),
];

export const haveTurned = (then: Vec3[], now: Vec3[], angle: number): boolean =>
  now.some((bearing, i) => angleBetween(bearing, then[i]) > angle);
