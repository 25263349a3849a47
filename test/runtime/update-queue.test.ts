import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UpdateQueue } from '../../src/runtime/update-queue';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A sky whose bakes take `bakeMs`, and in which a bake that starts cancels the one before. */
function skyThatTakes(bakeMs) {
  const queue = new UpdateQueue();
  const start = performance.now();
  const shown = [];
  let cancel;
  const bake = (value) =>
    new Promise((resolve, reject) => {
      cancel?.();
      const show = () => (shown.push({ value, at: performance.now() - start }), resolve(true));
      const timer = setTimeout(() => (value instanceof Error ? reject(value) : show()), bakeMs);
      cancel = () => (clearTimeout(timer), resolve(false));
    });
  const results = [];
  const update = (value) => results.push(queue.add(() => bake(value)).catch((error) => error));
  async function stream(values, intervalMs) {
    for (const value of values) {
      update(value);
      await vi.advanceTimersByTimeAsync(intervalMs);
    }
  }
  const end = async () => (await vi.runAllTimersAsync(), Promise.all(results));
  return { queue, shown, update, stream, end };
}

const upTo = (count) => Array.from({ length: count }, (_, i) => i);

test('a stream at any rate shows as often as a bake can finish, in order, and ends on its last', async () => {
  const [intervals, bakes] = [fc.integer({ min: 4, max: 2000 }), fc.double({ min: 1.1, max: 12, noNaN: true })];
  const holds = async (interval, intervalsABake) => {
    const [bakeMs, count] = [Math.ceil(interval * intervalsABake), 60];
    const sky = skyThatTakes(bakeMs);
    await sky.stream(upTo(count), interval);
    // The first two are cancelled, and from then on one bake follows another.
    expect(sky.shown.length).toBeGreaterThanOrEqual(Math.floor(((count - 3) * interval) / bakeMs));
    const results = await sky.end();
    expect(sky.shown.map(({ value }) => value)).toEqual(upTo(count).filter((i) => results[i]));
    expect(results.at(-1)).toBe(true);
  };
  await fc.assert(fc.asyncProperty(intervals, bakes, holds), { seed: 27, numRuns: 25 });
});

test('one newer update, or two, supersede a long one at once, every time', async () => {
  const sky = skyThatTakes(5000);
  for (const round of [0, 1]) {
    await sky.stream(upTo(3), 1000);
    await vi.advanceTimersByTimeAsync(4000);
    expect(sky.shown[round]).toEqual({ value: 2, at: 7000 * (round + 1) });
  }
});

test('of those that are asked for together, only the last shows', async () => {
  const sky = skyThatTakes(100);
  upTo(6).forEach(sky.update);
  expect(await sky.end()).toEqual([false, false, false, false, false, true]);
});

test('the last of a stream does not wait for a long bake', async () => {
  const sky = skyThatTakes(5000);
  await sky.stream(upTo(11), 20);
  await sky.end();
  expect(sky.shown).toEqual([{ value: 10, at: 10 * 20 + 250 + 5000 }]);
});

test('a bake that fails rejects its own update alone', async () => {
  const [sky, fault] = [skyThatTakes(100), new Error('lost')];
  await sky.stream([0, 1, fault, 3], 20);
  expect(await sky.end()).toEqual([false, false, fault, true]);
});

test('an update that is dropped never starts', async () => {
  const sky = skyThatTakes(100);
  await sky.stream(upTo(4), 20);
  sky.queue.dropWaiting();
  expect(await sky.end()).toEqual([false, false, true, false]);
});
