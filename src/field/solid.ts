import { bricksKernel } from '../generated/shaders/field/kernels/bricks';
import { solidKernel } from '../generated/shaders/field/kernels/solid';
import { flatPanel, type Job } from '../job/job';
import { radians } from '../math/directions';
import { clamp, scale, type Mat3, type Vec2 } from '../math/vector';
import { clearanceTable, orbitFrame, orbitPass } from './volume';
import type { VolumeField } from './volume-spec';

export interface Shot {
  width: number;
  height: number;
  camera: { view: Vec2; distance: number; fov: number };
  /** Rays along each side of a pixel. */
  samples: number;
  /** Steps that a ray takes across the cube. */
  steps: number;
}

const STEPS_PER_BRICK = 12;

/** Enough steps for thin fins to have clean edges in a picture of this size. */
export const solidSteps = (edge: number): number => clamp(Math.round(1.5 * edge), 192, 1024);

/** An opaque picture of a 3D set, in 8-bit sRGB. Without `skipping`, rays take every step. */
export function planSolid(field: VolumeField, shot: Shot, skipping = true): Job {
  const { width, height, camera, samples, steps } = shot;
  const [right, up, forward] = orbitFrame(camera.view);
  const perPixel = Math.tan(radians(camera.fov / 2)) / Math.min(width, height);
  const basis: Mat3 = [scale(right, perPixel * width), scale(up, -perPixel * height), forward];
  // Rays through an unwarped quaternion set stride by its derivative, and gain nothing from fine bricks.
  const isEstimated = field.kind === 'quaternion' && !field.warp.length;
  const rows = 2 * clamp(isEstimated ? 16 : Math.round(steps / STEPS_PER_BRICK / 2), 12, 48);
  const settings = { rows, steps, samples, distance: camera.distance, mode: Number(skipping) };
  // Most steps are skipped or escape at once, and tiles sized for them all would starve a GPU.
  const cast = orbitPass(solidKernel, field, settings, (steps / 8) * samples ** 2);
  const table = skipping ? clearanceTable(rows, orbitPass(bricksKernel, field, { rows }, 8)) : undefined;
  return {
    width,
    height,
    words: 1,
    footprint: 0,
    panels: [{ ...flatPanel(width, height), basis }],
    passes: [{ ...cast, table }],
  };
}
