// How far a ball's look has gone from that of an image of it, and what image it can afford next.
import type { Ball } from '../../document/traits';
import { clamp } from '../../math/vector';
import type { Look } from '../../planner/insets';
import { slideOf } from './reprojection';

/** Reprojection scales an image exactly, so growing by a tenth counts only as a turn of 0.6°. */
const GROWTH = 0.1;
/** In radians on the sky: a tenth of a pixel of a usual view. */
const NOTICEABLE = 1e-4;
/** The drift that is worth a bake, for the largest ball and the smallest. The last keeps a dot's phase within 3%. */
const [LEAST_TOLERANCE, MOST_TOLERANCE] = [0.002, 0.05];

export const radiusOf = ({ distance }: Ball): number => Math.asin(1 / distance);

export const toleranceOf = (ball: Ball): number => clamp(NOTICEABLE / radiusOf(ball), LEAST_TOLERANCE, MOST_TOLERANCE);

/** In radians of the ball's surface. */
export function driftOf(then: Look, now: Look): number {
  const growth = GROWTH * Math.abs(Math.log(radiusOf(now.ball) / radiusOf(then.ball)));
  // A shadow is listed before it arrives, so its coming or going is no great change.
  const listing = then.shading.length === now.shading.length ? 0 : 1.5 * toleranceOf(now.ball);
  const shading = now.shading.map((value, i) => Math.abs(value - (then.shading[i] ?? value)));
  return Math.max(slideOf(then.ball, now.ball), growth, listing, ...shading);
}
