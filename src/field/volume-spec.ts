import * as v from 'valibot';
import {
  between,
  choice,
  described,
  integer,
  list,
  number,
  object,
  option,
  tagged,
  wholeBetween,
} from '../schema/parts';
import { offUnitCircle } from './allpass';

export const GROUPS = ['tetrahedral', 'octahedral'] as const;
/** With the limits on weights and R, this keeps a term within f32. */
const HIGHEST_DEGREE = 16;

const power = wholeBetween(0, HIGHEST_DEGREE);

export const powers = v.pipe(
  v.strictTuple([power, power, power], 'must be three whole numbers, [i, j, k]'),
  v.check(([i, j, k]) => i + j + k <= HIGHEST_DEGREE, `must add up to at most ${HIGHEST_DEGREE}`),
);

export const keepsParity = ([i, j, k]: number[]): boolean => j % 2 === k % 2 && i % 2 !== j % 2;

const term = object({
  weight: described(between(-1000, 1000), 'Multiplies the term.', { slider: [-2, 2] }),
  powers: described(
    v.pipe(
      powers,
      v.check(
        (parts) => keepsParity(parts),
        'in [i, j, k], j and k must have the same parity and i the other, as in [1, 0, 2] or [0, 3, 1]',
      ),
    ),
    '[i, j, k]: j and k both even and i odd, or the reverse.',
  ),
});

const part = between(-100, 100);
const quaternion = v.strictTuple([part, part, part, part], 'must be four numbers, [real, i, j, k]');

const iteration = {
  escapeRadius: number(2, [0.01, 50], 'R: an orbit that leaves this ball has escaped.', { slider: [1, 10] }),
  maxIterations: integer(15, [1, 1000], 'N: the set thins out as this grows.', { slider: [2, 30] }),
  value: choice(['distance', 'count'], 'What a cell of the raw volume holds.', { advanced: true }),
};

export const volumeKinds = [
  object({
    kind: v.literal('polynomial3d'),
    group: choice(GROUPS, 'The symmetry: 12 or 24 rotations.'),
    terms: option(
      list(term, [1, 32]),
      [
        { weight: -1.07, powers: [1, 0, 0] },
        { weight: -0.99, powers: [0, 3, 1] },
        { weight: 0.2, powers: [0, 1, 1] },
      ],
      'The map is the sum of these.',
    ),
    ...iteration,
  }),
  object({
    kind: v.literal('quaternion'),
    c: option(quaternion, [-0.2, 0.6, 0.2, 0.2], 'The constant in q² + c.', { slider: [-1.5, 1.5] }),
    warp: option(list(offUnitCircle(quaternion), [0, 8]), [], 'Allpass coefficients α, each [real, i, j, k].', {
      slider: [-0.95, 0.95],
    }),
    size: number(3, [0.01, 100], 'The edge of the cube that is sampled.', { slider: [1, 6] }),
    slice: number(0, [-100, 100], 'The k part of every point.', { slider: [-1, 1] }),
    ...iteration,
  }),
] as const;

export const volumeFieldSchema = tagged('kind', volumeKinds);

export type VolumeField = v.InferOutput<typeof volumeFieldSchema>;
export type VolumeSpec = v.InferInput<typeof volumeFieldSchema>;
export type Term = v.InferOutput<typeof term>;
export type Group = (typeof GROUPS)[number];
