import type { SkyFrame } from '../../draw/frame';
import { frameOf, radians, toAngles, toVector } from '../../math/directions';
import { clamp, dot, transform, type Vec2 } from '../../math/vector';

export interface SkyView {
  /** [azimuth, elevation] in degrees. */
  direction: Vec2;
  /** Vertical, in degrees. */
  fov: number;
}

export const FOV_RANGE: Vec2 = [1, 120];

/** The nearest view that the viewer allows. */
export const bounded = ({ direction: [azimuth, elevation], fov }: SkyView): SkyView => ({
  direction: [azimuth - 360 * Math.round(azimuth / 360), clamp(elevation, -90, 90)],
  fov: clamp(fov, ...FOV_RANGE),
});

/** The distance from the eye to a canvas of this height. */
export const focalLength = (fov: number, height: number): number => height / (2 * Math.tan(radians(fov / 2)));

export function directionAt(view: SkyView, [width, height]: Vec2, [x, y]: Vec2): Vec2 {
  return toAngles(transform(frameOf(view.direction), [x - width / 2, height / 2 - y, focalLength(view.fov, height)]));
}

export function pointOf(view: SkyView, [width, height]: Vec2, direction: Vec2): Vec2 | undefined {
  const [right, up, ahead] = frameOf(view.direction).map((axis) => dot(axis, toVector(direction)));
  const scale = focalLength(view.fov, height) / ahead;
  return ahead > 0 ? [width / 2 + right * scale, height / 2 - up * scale] : undefined;
}

export function cameraOf({ direction, fov }: SkyView, aspect: number): SkyFrame {
  const [right, up, forward] = frameOf(direction);
  const zoom = focalLength(fov, 2);
  return {
    view: [...[0, 1, 2].flatMap((i) => [right[i], up[i], -forward[i], 0]), 0, 0, 0, 1],
    projection: [zoom / aspect, 0, 0, 0, 0, zoom, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0],
  };
}
