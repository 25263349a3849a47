import * as v from 'valibot';
import type { Vec2 } from '../math/vector';
import {
  between,
  choice,
  complex,
  described,
  integer,
  list,
  number,
  object,
  option,
  pair,
  seed,
  tagged,
  wholeBetween,
} from '../schema/parts';
import { offUnitCircle } from './allpass';
import type { VolumeSpec } from './volume-spec';

/** wgsl/field/value.wgsl goes by this order. */
export const VALUES = ['count', 'fraction', 'log', 'smooth'] as const;
/** wgsl/field/kernels/reduce.wgsl goes by this order. */
export const REDUCTIONS = ['mean', 'min', 'max'] as const;

/** An allpass coefficient. */
export const alpha = (): v.GenericSchema<Vec2> => offUnitCircle(complex(100));

const extent = between(1e-12, 1000);

const domain = tagged('type', [
  object({
    type: v.literal('rect'),
    center: option(complex(1000), [0, 0], 'The point in the middle of the image.', {
      control: 'complex',
      slider: [-2, 2],
    }),
    size: option(pair(extent, extent, '[width, height]'), [3, 3], 'Width and height in the plane.', {
      slider: [0.01, 6],
    }),
  }),
  object({
    type: v.literal('polar'),
    radius: number(1, [1e-12, 1000], 'Distance from the origin of the top row, or of the horizon.', {
      slider: [0.1, 3],
    }),
  }),
]);

const noise = {
  frequency: number(4, [0.001, 1000], 'Noise cells per unit of the plane, in the first octave.', { slider: [0.5, 32] }),
  octaves: integer(5, [1, 16], 'Layers of noise. Those finer than a texel fade out.'),
  lacunarity: number(2, [1, 4], 'How much finer each octave is than the last.', { advanced: true }),
  gain: number(0.5, [0, 1], 'How strong each octave is beside the last. High is rough.'),
  seed: option(seed(), 0, 'Picks the noise.', { control: 'seed' }),
};

const turbulence = object({
  amplitude: number(0.2, [0, 100], 'λ: how far the noise moves each point.', { slider: [0, 1] }),
  ...noise,
});

const supersample = object({
  k: integer(1, [1, 16], 'Samples along each side of a texel.', { slider: [1, 4] }),
  reduce: choice(REDUCTIONS, 'How the k×k samples become one value.'),
});

/** What every field on the complex plane has. */
const plane = {
  domain: option(domain, { type: 'rect' }, 'The part of the complex plane that is sampled.'),
  warp: option(list(alpha(), [0, 8]), [], 'Allpass coefficients α, each [real, imaginary] and off the unit circle.', {
    slider: [-0.95, 0.95],
  }),
  turbulence: v.optional(described(turbulence, 'fBm added to each point after the warp.')),
  supersample: option(supersample, {}, 'Anti-aliasing.', { advanced: true }),
};

const escapeTime = {
  maxIterations: integer(256, [1, 100_000], 'N: points that last this long count as bounded.', { slider: [16, 1000] }),
  value: choice(VALUES, 'What is made of the escape count.'),
};

export const planeKinds = [
  object({
    kind: v.literal('julia'),
    c: option(complex(100), [-0.75, 0.11], 'The constant in z² + c.', { control: 'complex', slider: [-1.5, 1.5] }),
    ...escapeTime,
    ...plane,
  }),
  object({ kind: v.literal('mandelbrot'), ...escapeTime, ...plane }),
  object({ kind: v.literal('fbm'), ...noise, ...plane }),
  object({ kind: v.literal('rings'), ...plane }),
  object({
    kind: v.literal('sierpinski'),
    depth: integer(5, [1, 20], 'Levels of recursion: there are 3^(depth − 1) triangles.', { slider: [1, 10] }),
    origin: option(complex(1000), [-1, -1], 'The lower left corner.', { control: 'complex', slider: [-2, 2] }),
    height: number(2, [1e-6, 1000], 'The height of the whole triangle.', { slider: [0.1, 4] }),
    triangles: v.optional(
      described(wholeBetween(0, 3 ** 19), 'Draws only this many triangles, in recursion order.', { advanced: true }),
    ),
    ...plane,
  }),
] as const;

export const planeFieldSchema = tagged('kind', planeKinds);

export type PlaneField = v.InferOutput<typeof planeFieldSchema>;
export type Noise = Omit<v.InferOutput<typeof turbulence>, 'amplitude'>;

/** A field as a user writes it. */
export type FieldSpec = v.InferInput<typeof planeFieldSchema> | VolumeSpec;
