import * as v from 'valibot';
import { BRIGHTEST, lookOf, rotationOf, type SkySettings } from '../../draw/look';
import type { Mat3 } from '../../math/vector';
import { object } from '../../schema/parts';
import { validate } from '../../schema/validate';

/** The settings that need no bake. They take an engine's own matrices and vectors too. */
export interface SceneSettings extends Omit<SkySettings, 'rotation' | 'up'> {
  /** Turns the sky and its environment into the world. Any ground stays level. Default: none. */
  rotation?: ArrayLike<number> | { readonly elements: ArrayLike<number> } | { readonly m: ArrayLike<number> };
  /** The world's zenith, for the ground, `extinction` and `twinkle`. Default +Y. */
  up?: ArrayLike<number> | { x: number; y: number; z: number };
}

const any = v.optional(v.unknown());
const schema = object({
  rotation: any,
  exposure: any,
  opacity: any,
  extinction: any,
  twinkle: any,
  time: any,
  up: any,
  maxRadiance: any,
});

/** What `now` becomes after a call of `set`. The caller may go on changing its arrays, so they are copied. */
export function changedSettings(now: SkySettings, change: SceneSettings): SkySettings {
  const { rotation, up, ...rest } = { ...now, ...(validate(schema, change, 'settings') as SceneSettings) };
  const [matrix, vector] = [Object(rotation), Object(up)];
  const next = {
    ...rest,
    rotation: rotation && Array.from<number>(matrix.elements ?? matrix.m ?? matrix),
    up: up && ('x' in vector ? [vector.x, vector.y, vector.z] : Array.from<number>(vector)),
  };
  lookOf(next, rotationOf(next));
  return next;
}

/** The `light` and `air` of wgsl/draw/hosted/colour.wgsl. */
export function lightAndAir(settings: SkySettings, toWorld: Mat3): [number[], number[]] {
  const { up, gain, opacity, extinction, twinkle, time } = lookOf(settings, toWorld);
  return [
    [...up, gain],
    [opacity, extinction, twinkle, time],
  ];
}

/** A column-major 4×4 matrix. */
export const columnsOf = (
  [x, y, z]: Mat3 = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
): number[] => [...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1];

export const DITHER = 1 / 255;

/** Whether any of these is beyond a sky that is only a cube. */
export const areForSharp = (settings: SceneSettings): boolean =>
  Object.keys(Object(settings)).some((name) => name !== 'maxRadiance');

/**
 * What a render is for. A `probe` is a cube or a filtered environment, which lights things. Any other target is a
 * `buffer`, such as the input of post-processing.
 */
export type Destination = 'screen' | 'probe' | 'buffer';

/** Tone curves show this as white, and a bloom makes a glow of it. The real Sun is a thousand times as bright. */
const BLOOM_RADIANCE = 30;

/** The most radiance that a draw may give. `exposure` is what the engine will multiply it by. */
export function radianceCap({ maxRadiance }: SkySettings, destination: Destination, exposure: number): number {
  if (destination === 'probe') return BRIGHTEST;
  // An app that works in large units has a small exposure, and its sky must still reach white.
  const usual = destination === 'buffer' ? BLOOM_RADIANCE / Math.min(exposure, 1) : Infinity;
  return Math.min(maxRadiance ?? usual, BRIGHTEST);
}
