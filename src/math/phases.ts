import { clamp } from './vector';

/** They give a share to 0.2%. */
const RINGS = 64;

/**
 * The share of a ball's disc that a distant light reaches. `phase` is the angle at the ball between the light and the eye,
 * and `radius` is the disc's. From afar that is (1 + cos phase) / 2, but from near the eye sees less than half the ball.
 */
export function shareLit(phase: number, radius: number): number {
  let sum = 0;
  for (let ring = 0.5; ring < RINGS; ring++) {
    const seen = 2 * Math.asin(Math.sin(radius / 2) * Math.sqrt(ring / RINGS));
    const fromMiddle = Math.asin(Math.sin(seen) / Math.sin(radius)) - seen;
    sum += Math.acos(clamp(-1 / (Math.tan(fromMiddle) * Math.tan(phase)), -1, 1)) / Math.PI;
  }
  return sum / RINGS;
}
