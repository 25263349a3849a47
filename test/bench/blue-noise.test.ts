// Poor noise would make the peer's clouds look worse than they are.
import { expect, test } from 'vitest';
import { blueNoise } from '../../bench/takram/blue-noise';

const [SIZE, FRAMES] = [32, 16];
const noise = blueNoise(SIZE, FRAMES);
const at = (x, y, frame) => noise[(frame * SIZE + (y % SIZE)) * SIZE + (x % SIZE)] - 127.5;
const range = (length) => Array.from({ length }, (_, i) => i);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const varianceOf = (valueAt) => mean(range(SIZE ** 2).map((i) => valueAt(i % SIZE, Math.floor(i / SIZE)) ** 2));
/** Of a mean of 16 independent bytes. */
const WHITE = 256 ** 2 / 12 / 16;

test('every frame is uniform, and its blocks of 4×4 vary far less than those of white noise', () => {
  for (const frame of range(FRAMES)) {
    expect(varianceOf((x, y) => at(x, y, frame)) / (16 * WHITE)).toBeCloseTo(1, 2);
    const blockMean = (x, y) => mean(range(16).map((i) => at(x + (i % 4), y + (i >> 2), frame)));
    expect(varianceOf(blockMean)).toBeLessThan(0.6 * WHITE);
  }
});

test('so does the mean of a texel over the frames', () => {
  expect(varianceOf((x, y) => mean(range(FRAMES).map((frame) => at(x, y, frame))))).toBeLessThan(0.2 * WHITE);
});
