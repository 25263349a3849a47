// The signatures of what a user's layer may call. wgsl/custom/prelude.wgsl has the code.
import type { Work } from './output';
import { F32, I32, U32, vector, type Type } from './types';

export interface Signature extends Work {
  code: string;
  parameters: [name: string, type: Type][];
  result?: Type;
}

const [VEC2, VEC3] = [vector(2, F32), vector(3, F32)];

const struct = (name: string, members: Record<string, Type>): Type => ({
  kind: 'struct',
  name,
  code: name,
  members: Object.entries(members).map(([member, type]) => ({ name: member, code: member, type })),
});

export const RAY: Type = struct('Ray', {
  direction: VEC3,
  footprint: F32,
  point: VEC2,
  pointFootprint: F32,
  seed: U32,
  time: F32,
  cycle: F32,
});

export const MEDIUM: Type = struct('Medium', { light: VEC3, transmittance: VEC3 });

const signature = (
  code: string,
  parameters: Record<string, Type>,
  result: Type,
  size: number,
  cost = size,
): Signature => ({
  code,
  parameters: Object.entries(parameters),
  result,
  size,
  cost,
});

export const FUNCTIONS: Record<string, Signature> = {
  random: signature('prelude_random', { cell: vector(3, I32), seed: U32 }, F32, 40),
  noise: signature('prelude_noise', { p: VEC3, seed: U32 }, F32, 200),
  fbm: signature('prelude_fbm', { p: VEC3, footprint: F32, octaves: I32, gain: F32, seed: U32 }, F32, 300, 1500),
  multiply: signature('prelude_multiply', { a: VEC2, b: VEC2 }, VEC2, 6),
  allpass: signature('prelude_allpass', { z: VEC2, alpha: VEC2 }, VEC2, 30),
  julia: signature('prelude_julia', { z: VEC2, c: VEC2, iterations: I32 }, F32, 250, 2000),
  // These two are WGSL's own, for one size of vector.
  reflect: signature('portable_reflect', { incident: VEC3, normal: VEC3 }, VEC3, 12),
  refract: signature('portable_refract', { incident: VEC3, normal: VEC3, ratio: F32 }, VEC3, 25),
};
