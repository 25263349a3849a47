// The layers of a real sky or a world lie among the stars, and the camera looks at the horizon.
import type { ParsedSky } from 'warpsky';
import { starsToWorld } from 'warpsky/earth';
import { worldOf } from '../../../src/compose/motion';
import { typeOf } from '../../../src/document/registry';
import { observerOf } from '../../../src/layers/observer';
import { toAngles, toVector } from '../../../src/math/directions';
import { invert, transform, type Mat3 } from '../../../src/math/vector';
import { axesOf } from '../../../src/astronomy/ephemeris';
import type { Direction } from '../work/work';

export const isTurned = (sky: ParsedSky): boolean => Boolean(observerOf(sky) ?? worldOf(sky));

/** Without one, a negative elevation is only a southern declination. */
export function hasHorizon(sky: ParsedSky): boolean {
  const observer = observerOf(sky);
  return observer !== undefined && axesOf(observer) === 'horizon';
}

function toWorld(sky: ParsedSky): Mat3 {
  const world = worldOf(sky);
  if (world) return typeOf(world).viewpointOf!(world, sky).toWorld;
  const entries = starsToWorld(sky);
  return [0, 3, 6].map((start) => entries.slice(start, start + 3)) as Mat3;
}

/** `seenAt` for many directions in one sky. */
export function turnerFor(sky: ParsedSky): (direction: Direction) => Direction {
  if (!isTurned(sky)) return (direction) => direction;
  const matrix = toWorld(sky);
  return (direction) => toAngles(transform(matrix, toVector(direction)));
}

/** Where a layer with this direction is seen. */
export const seenAt = (sky: ParsedSky, direction: Direction): Direction => turnerFor(sky)(direction);

/** The direction that puts a layer where this is seen. */
export const amongStars = (sky: ParsedSky, seen: Direction): Direction =>
  isTurned(sky) ? toAngles(transform(invert(toWorld(sky)), toVector(seen))) : seen;
