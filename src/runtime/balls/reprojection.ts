// What wgsl/draw/ball.wgsl needs to show a ball's image from another viewpoint.
import type { Ball } from '../../document/traits';
import type { ballStruct } from '../../generated/shaders/drawLayout';
import { chord } from '../../math/directions';
import { cross, dot, normalize, transform, type Vec3 } from '../../math/vector';

type Values = NonNullable<typeof ballStruct.values>;

/** The sliding zone, in multiples of how far the horizon has moved. Much less, and the image would fold there. */
const LIMB_ZONE = 2.5;
/** In radians. After a longer slide the image lacks most of the ground, so the zone soon takes in the whole disc. */
const LONGEST_SLIDE = 0.6;

/** A ball's line of sight, in the axes of its ground, stretched so that it is round. */
interface Sight {
  forward: Vec3;
  distance: number;
}

const stretched = ([x, y, z]: Vec3, factor: number): Vec3 => [x, y * factor, z];

function sightOf({ towards, distance, axes, flattening }: Ball): Sight {
  const line = stretched(axes.map((axis) => dot(axis, towards)) as Vec3, 1 / (1 - flattening));
  return { forward: normalize(line), distance: distance * Math.hypot(...line) };
}

const limbOf = ({ distance }: Sight): number => Math.asin(1 / distance);

const turnBetween = (a: Sight, b: Sight): number =>
  Math.atan2(Math.hypot(...cross(a.forward, b.forward)), dot(a.forward, b.forward));

/** The most that the horizon has moved over the ground, in radians. */
const slideBetween = (a: Sight, b: Sight): number => turnBetween(a, b) + Math.abs(limbOf(a) - limbOf(b));

export const slideOf = (then: Ball, now: Ball): number => slideBetween(sightOf(then), sightOf(now));

/** The axis of the turn from one line of sight to the other. If they are the same, any that is square to them. */
function axisBetween({ forward: a }: Sight, { forward: b }: Sight): Vec3 {
  const axis = cross(a, b);
  if (dot(axis, axis) > 1e-18) return normalize(axis);
  return normalize(cross(a, Math.abs(a[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
}

export function reprojectionOf(then: Ball, now: Ball): Omit<Values, 'reach' | 'weight' | 'footprints' | 'isFadingOut'> {
  const [baked, seen] = [sightOf(then), sightOf(now)];
  const x = axisBetween(seen, baked);
  const axesOf = ({ forward }: Sight, { axes }: Ball, stretch: number): Vec3[] =>
    [x, cross(forward, x), forward].map((axis) => transform(axes, stretched(axis, stretch)));
  const [toSightX, toSightY, toSightZ] = axesOf(seen, now, 1 / (1 - now.flattening));
  const [fromSightX, fromSightY, fromSightZ] = axesOf(baked, then, 1 - then.flattening);
  const [turn, slide] = [turnBetween(seen, baked), slideBetween(seen, baked)];
  return {
    centre: now.towards,
    toSightX,
    toSightY,
    toSightZ,
    distance: seen.distance,
    radius: chord(limbOf(seen)),
    fromSightX,
    fromSightY,
    fromSightZ,
    bakedDistance: baked.distance,
    bakedRadius: chord(limbOf(baked)),
    turn: [Math.cos(turn), Math.sin(turn)],
    limbZone: LIMB_ZONE * slide * (1 + (slide / LONGEST_SLIDE) ** 4) + 1e-4,
  };
}
