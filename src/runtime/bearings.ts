// The directions that a sky's light depends on. A scene is lit again once any of them has turned noticeably.
import type { ResolvedSky, SkyElement } from '../document/element';
import { radians, toVector } from '../math/directions';
import type { Vec3 } from '../math/vector';

/** The air's light changes with height, so a climb of 7% of this much more than the height counts as a turn of 1°. */
const AIR_DEPTH = 2000;

/** Each unit of the weather's change counts as this turn. */
const WEATHER_TURN = radians(1);

const bearingAt = (angle: number): Vec3 => [Math.cos(angle), Math.sin(angle), 0];

const bearingsOfElement = ({ beam, disc, ball }: SkyElement): Vec3[] => [
  ...(beam ? [toVector(beam.direction)] : disc ? [disc.centre] : []),
  ...(ball ? [bearingAt(Math.asin(1 / ball.distance))] : []),
];

export const bearingsOf = ({ viewpoint, elements, world }: ResolvedSky, weatherChange = 0): Vec3[] => [
  ...viewpoint.toWorld,
  bearingAt(Math.log1p(Math.max(world?.height ?? 0, 0) / AIR_DEPTH) / 4),
  bearingAt(WEATHER_TURN * weatherChange),
  ...elements.toSorted((a, b) => a.id! - b.id!).flatMap(bearingsOfElement),
];
