import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSky } from '../../src';
import { LIST_WIDTH } from '../../src/document/frame-image';
import { motionOf } from '../../src/layers/stars/motion';
import { gatherNearStars, NEAR_WORDS } from '../../src/layers/stars/near-field';
import { LIST_ROWS, listNearStars } from '../../src/layers/stars/near-list';
import { nearStars } from '../oracle/near-stars';

const RUNS = { seed: 30, numRuns: 25 };
const LIGHT_YEAR = 9.4607e15;

const vector = (most: number) =>
  fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -1e9, max: 1e9 }).map((n) => (n / 1e9) * most)));
const seed = fc.nat(2 ** 31 - 1).map((n) => 2 * n + 1);

function gathered(field, position) {
  const words = new Float64Array(NEAR_WORDS * 5000);
  return Array.from({ length: gatherNearStars(field, position, words) }, (_, i) => words.subarray(NEAR_WORDS * i));
}

test.each([
  ['kilometres, near the origin', 5e3, 1e4],
  ['kilometres, 10¹² m from it', 5e3, 1e12],
  ['metres, past the range of a 32-bit cell', 10, 1e12],
  ['light years, across a galaxy', 20 * LIGHT_YEAR, 1e5 * LIGHT_YEAR],
])('the stars are where exact arithmetic has them, at a depth of %s', (_, depth, farthest) => {
  fc.assert(
    fc.property(vector(farthest), seed, fc.integer({ min: 100, max: 500 }), (position, word, count) => {
      const field = { depth, count, seed: word };
      const [expected, found] = [nearStars(field, position), gathered(field, position)];
      expect(found.length).toBe(expected.length);
      expect(Math.abs(found.length / count - 1)).toBeLessThan(0.2);
      const misses = expected.map(({ offset, strength }, i) =>
        Math.hypot(...offset.map((part, axis) => part / depth - found[i][axis]), strength - found[i][3]),
      );
      expect(Math.max(...misses)).toBeLessThan(1e-9);
    }),
    RUNS,
  );
});

test('a star comes and goes at the edge with no light to speak of', () => {
  const field = { depth: 1000, count: 3000, seed: 7 };
  const [before, after] = [0, 5].map((z) => gathered(field, [0, 0, z]));
  const isIn = (stars, star, shift) =>
    stars.some((other) => Math.hypot(other[0] - star[0], other[1] - star[1], other[2] - star[2] - shift) < 1e-9);
  const crossing = [
    ...before.filter((star) => !isIn(after, star, -0.005)),
    ...after.filter((star) => !isIn(before, star, 0.005)),
  ];
  expect(crossing.length).toBeGreaterThan(10);
  // The faintest of a layer's usual far stars has 1.2e-5.
  expect(Math.max(...crossing.map((star) => star[3]))).toBeLessThan(1e-7);
});

test('a star that the observer meets stays finite', () => {
  const field = { depth: 1000, count: 3000, seed: 7 };
  const [{ offset }] = nearStars(field, [0, 0, 0]);
  const strengths = gathered(field, offset).map((star) => star[3]);
  expect(Math.max(...strengths)).toSatisfy((most) => most >= 3 && most <= 48);
});

test('the list has room for the most stars at any speed, and holds only finite half floats', () => {
  const words = new Uint32Array(2 * LIST_WIDTH * LIST_ROWS);
  const palette = { colours: new Float32Array(768).fill(8), coolest: 0 };
  fc.assert(
    fc.property(vector(1e12), fc.oneof(vector(1e3), vector(1e20), vector(1e-200)), seed, (position, velocity, word) => {
      const motion = motionOf({ depth: 1000, shutter: 1, jump: 2 }, { position, velocity });
      expect(listNearStars(words, { depth: 1000, count: 4000, seed: word }, palette, motion)).toBeLessThanOrEqual(
        LIST_ROWS,
      );
      expect(new Uint16Array(words.buffer).every((bits) => bits < 0x7c00)).toBe(true);
    }),
    RUNS,
  );
});

test.each([
  [[{ depth: 0 }], /layers\[0]\.depth: must be a number from 1 /],
  [[{ depth: 1e4, nearCount: 1e5 }], /layers\[0]\.nearCount: must be a whole number from 100 to 4000/],
  [[{ depth: 1e4 }, {}, { depth: 1e6 }], /layers\[2]\.depth: layers\[0] has one too.*remove one/],
])('%j is refused', (layers, message) => {
  expect(() => parseSky({ version: 2, layers: layers.map((layer) => ({ type: 'stars', ...layer })) })).toThrow(message);
});
