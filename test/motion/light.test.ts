// `sky.light` for a traveller. test/engines/travel.test.ts has it in scenes.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { createSky } from 'warpsky';
import { Updater } from '../../src/runtime/updater';
import { distance } from '../gpu/draw';
import { useDevice } from '../support/gpu';

const gpu = useDevice();
const open = (...layers) => createSky(gpu.device, { version: 2, layers }, { size: 8, insetSize: 32, lights: true });
const settle = (sky) => vi.waitUntil(() => !sky.changing, { timeout: 60_000, interval: 10 });
const SUN = { type: 'sun', position: [0, 1e9, 0], radius: 1e5 };
const GIANT = {
  type: 'planet',
  position: [0, 0, 0],
  radius: 100,
  flattening: 0,
  rings: 1,
  innerRing: 1.5,
  ringWidth: 1,
};

test("a globe's shadow is dark, its rings' is dim, and suns keep their order as they are passed", async () => {
  const sky = await open(SUN, GIANT, { ...SUN, position: [5e9, 0, 0] });
  const sunsAt = (position) => (sky.setObserver({ position }), sky.light!.suns);
  const [globe, gap, rings, clear] = [90, 125, 200, 260].map((east) => sunsAt([east, -300, 0])[0].inSight);
  expect([globe, gap, clear]).toEqual([0, 1, 1]);
  expect(rings).toBeGreaterThan(0);
  expect(rings).toBeLessThan(0.5);

  const [first, second] = sunsAt([6e9, 0, 0]);
  expect(distance(first.direction, [-6 / 37 ** 0.5, 1 / 37 ** 0.5, 0])).toBeLessThan(1e-9);
  expect(distance(second.direction, [-1, 0, 0])).toBeLessThan(1e-9);
  sky.destroy();
});

test('a flight bakes a probe at most ten times a second, and ends with the light of a new sky there', async () => {
  const sky = await open(SUN, GIANT, { type: 'traveller', position: [900, 900, 0] });
  const [read, start] = [vi.spyOn(Updater.prototype, 'read'), performance.now()];
  const placeAt = (frame: number) => [900 - 12 * frame, 900 - 11 * frame, 3 * frame];
  for (let frame = 1; frame <= 60; frame++) {
    sky.setObserver({ position: placeAt(frame) });
    expect(sky.light!.suns[0].inSight).toBe(1);
    await sleep(8);
  }
  await settle(sky);
  expect(read.mock.calls.length).toBeGreaterThan(1);
  expect(read.mock.calls.length).toBeLessThanOrEqual(1 + (performance.now() - start) / 100);
  read.mockRestore();

  const there = await open(SUN, GIANT, { type: 'traveller', position: placeAt(60) });
  expect(Math.abs(sky.light!.ground[1] / there.light!.ground[1] - 1)).toBeLessThan(0.05);
  for (const each of [sky, there]) each.destroy();
});
