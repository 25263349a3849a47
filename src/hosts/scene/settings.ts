import * as v from 'valibot';
import { lookOf, rotationOf, type SkySettings } from '../../draw/look';
import type { Mat3 } from '../../math/vector';
import { object } from '../../schema/parts';
import { validate } from '../../schema/validate';

/** The settings that need no bake. They take an engine's own matrices and vectors too. */
export interface SceneSettings extends Omit<SkySettings, 'rotation' | 'up'> {
  /** Turns the sky and its environment into the world. Default: none. */
  rotation?: ArrayLike<number> | { readonly elements: ArrayLike<number> } | { readonly m: ArrayLike<number> };
  /** The world's zenith, for `extinction` and `twinkle`. Default +Y. */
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
