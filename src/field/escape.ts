import type { escapeKernel } from '../generated/shaders/field/kernels/escape';
import type { Vec2 } from '../math/vector';
import { findTrap } from './trap';

/** The smooth count's correction is exact only in the limit of a large radius. */
export const SMOOTH_RADIUS = 64;

/** `Escape` in wgsl/field/escape.wgsl. Without a `c`, each point is its own, as in the Mandelbrot set. */
export function escapeOf(
  c: Vec2 | undefined,
  maxIterations: number,
  smooth: boolean,
): NonNullable<typeof escapeKernel.values> {
  const { centre, radius } = c ? findTrap(c) : { centre: [0, 0], radius: 0 };
  return {
    c: c ?? [0, 0],
    trap: centre,
    trapRadiusSquared: radius ** 2,
    radiusSquared: smooth ? SMOOTH_RADIUS ** 2 : 4,
    maxIterations,
    mandelbrot: Number(!c),
  };
}
