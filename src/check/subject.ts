import { bake, type SkyImage } from '../bake/bake';
import type { BackendOptions } from '../bake/backend';
import type { Vec2 } from '../math/vector';
import type { SkyDocument } from '../layers';
import type { PictureOptions } from '../pictures/supply';

/** A sky, and a camera that looks at what matters in it. */
export interface Subject extends PictureOptions {
  sky: SkyDocument;
  /** [azimuth, elevation] in degrees. */
  direction: Vec2;
  /** Vertical, in degrees. */
  fov: number;
}

export interface Extent {
  width: number;
  height: number;
}

export const formatExtent = ({ width, height }: Extent): string => `${width}×${height}`;

export const ON_CPU: BackendOptions = { backend: 'cpu' };

/** Unlike `auto`, `gpu` never falls back to the CPU. */
export const onGpu = (device: GPUDevice): BackendOptions => ({ backend: 'gpu', device });

export const bakeView = (
  { sky, pictures, direction, fov }: Subject,
  { width, height }: Extent,
  backend: BackendOptions,
): Promise<SkyImage> =>
  bake(sky, {
    layout: 'perspective',
    size: width,
    view: { direction, fov, aspect: width / height },
    pictures,
    ...backend,
  });
