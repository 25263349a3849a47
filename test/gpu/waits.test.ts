// What a fast GPU would feel: how often it is left idle while we wait for an answer.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { answerLate, trafficOf } from '../../bench/workloads/late-device';
import { bake, createSky, parseSky, presets } from '../../src';
import { bakeStrips } from '../../src/bake/strips';
import { Pacer } from '../../src/gpu/pacer';
import { LATE_MS } from '../../src/gpu/readback';
import { invocationsOn, SUBMIT_COST, submitsOf } from '../../src/gpu/submits';
import { passesOn, tilesOf } from '../../src/job/tiles';
import { geometryOf } from '../../src/planner/layouts';
import { planSky } from '../../src/planner/plan';
import { idleDevice } from '../support/gpu';
import { skyOf, sum } from './draw';

const withVolume = { ...presets.andromeda, layers: [...presets.andromeda.layers, { type: 'volume', size: 2 }] };

async function trafficOn(work) {
  const device = await idleDevice();
  const traffic = await trafficOf(device, () => work(device));
  device.destroy();
  return traffic;
}

afterEach(() => void vi.restoreAllMocks());

describe('on a device that finishes at once and answers every 100 ms', () => {
  test.each(Object.keys(presets))('createSky waits at most 4 times for %s', async (name) => {
    const { waits, invocations } = await trafficOn((device) => createSky(device, presets[name]));
    expect(waits).toBeLessThanOrEqual(4);
    expect(invocations).toBeGreaterThan(2 * 6 * 1024 ** 2);
  });

  test('so it does with 16 suns', async () => {
    const suns = Array.from({ length: 16 }, (_, i) => ({ type: 'sun', direction: [20 * i, 0], size: 1 + i / 4 }));
    const sky = { ...presets.andromeda, layers: [...presets.andromeda.layers, ...suns] };
    expect((await trafficOn((device) => createSky(device, sky))).waits).toBeLessThanOrEqual(4);
  });

  test('so it does with placed bodies, whose code it has yet to load', async () => {
    const layers = [
      { type: 'stars' },
      { type: 'sun', position: [1e11, 0, 0], radius: 7e8 },
      { type: 'planet', position: [0, 0, -5e7], radius: 6e6 },
      { type: 'planet', kind: 'ocean', position: [0, 2e7, -5e7], radius: 6e6 },
      { type: 'traveller' },
    ];
    expect((await trafficOn((device) => createSky(device, { version: 2, layers }))).waits).toBeLessThanOrEqual(4);
  });

  test('a bake of 4096 waits at most 8 times, and a small volume adds few submits and waits', async () => {
    const bakeOf = (sky) => trafficOn((device) => bake(sky, { size: 4096, backend: 'gpu', device }));
    const [plain, gassy] = [await bakeOf(presets.andromeda), await bakeOf(withVolume)];
    expect(plain.waits).toBeLessThanOrEqual(8);
    expect(gassy.waits).toBeLessThanOrEqual(10);
    expect(gassy.submits).toBeLessThan(2 * plain.submits);
  });

  test('a bake of 16384 keeps at most 64 MiB on its way back', async () => {
    const { peakBytes } = await trafficOn(async (device) => {
      const { strips } = await bakeStrips(skyOf(), { size: 16384, encoding: 'srgb8', backend: 'gpu', device });
      for await (const { release } of strips) release();
    });
    expect(peakBytes).toBe(2 ** 26);
  });

  test('if no strip is late, three staging buffers serve a bake of any size', async () => {
    const real = setTimeout;
    vi.spyOn(globalThis, 'setTimeout').mockImplementation((call, ms) => real(ms === LATE_MS ? () => {} : call, ms));
    const { peakBytes } = await trafficOn(async (device) => {
      const { strips } = await bakeStrips(skyOf(), { size: 4096, encoding: 'half', backend: 'gpu', device });
      for await (const { release } of strips) release();
    });
    expect(peakBytes).toBe(3 * 2 ** 22);
  });

  test('cancelling waits for no answer, and nothing more is submitted', async () => {
    const device = await idleDevice();
    const traffic = answerLate(device);
    const stop = new AbortController();
    const baking = bake(presets.andromeda, { size: 8192, device, signal: stop.signal });
    await vi.waitUntil(() => traffic.submits, { interval: 1, timeout: 60_000 });
    const before = { ...traffic };
    stop.abort(new Error('enough'));
    await expect(baking).rejects.toThrow('enough');
    expect(traffic.waits).toBe(before.waits);
    await device.queue.onSubmittedWorkDone();
    expect(traffic.submits).toBe(before.submits);
    device.destroy();
  });
});

test('submits cover a tile once, each within the bound, and only those that a costly layer reaches are small', async () => {
  const layer = fc.record({
    type: fc.constant('volume'),
    direction: fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 })),
    size: fc.integer({ min: 1, max: 30 }),
    samples: fc.constant(4),
  });
  const covers = async (volume, layout) => {
    const job = await planSky(parseSky(skyOf(volume)), geometryOf({ layout, size: 2048 }), { encoding: 'half' });
    const tiles = tilesOf(job, 0, job.height, 512, 512);
    for (const tile of tiles) {
      const submits = [...submitsOf(job, tile)];
      expect(sum(submits.map((submit) => invocationsOn(submit.tile)))).toBe(invocationsOn(tile));
      expect(Math.max(...submits.map(({ cost }) => cost))).toBeLessThanOrEqual(SUBMIT_COST);
      if (passesOn(job, job.passes, tile).every(({ bounds }) => !bounds)) expect(submits).toHaveLength(1);
    }
  };
  await fc.assert(fc.asyncProperty(layer, fc.constantFrom('cube', 'equirect'), covers), { seed: 11, numRuns: 12 });
});

/** Feeds a pacer for 20 s of a model device's time. */
async function simulate({ speed, poll, submitCost }) {
  let [now, freeAt, idle, longestQueue] = [0, 0, 0, 0];
  const fences = [];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const onSubmittedWorkDone = () =>
    new Promise((resolve) => fences.push({ resolve, at: (Math.floor(Math.max(freeAt, now) / poll) + 1) * poll }));
  const pacer = new Pacer({ onSubmittedWorkDone });
  while (now < 20_000) {
    const obstacle = pacer.obstacle();
    if (obstacle) {
      now = fences[0].at;
      fences.shift().resolve();
      await obstacle;
      continue;
    }
    pacer.count(submitCost);
    idle += Math.max(now - freeAt, 0);
    freeAt = Math.max(freeAt, now) + submitCost / speed;
    longestQueue = Math.max(longestQueue, freeAt - now);
  }
  return { idle: idle / now, longestQueue };
}

test('the pacer keeps a device of any speed and latency busy, with little in its queue', async () => {
  const device = fc.record({
    // Operations a millisecond: from a software adapter to a graphics card.
    speed: fc.double({ min: 7, max: 9.6, noNaN: true }).map((power) => 10 ** power),
    poll: fc.constantFrom(1, 4, 16, 100),
    submitCost: fc.constantFrom(2e8, 3e9, SUBMIT_COST),
  });
  const keepsBusy = async (model) => {
    const { idle, longestQueue } = await simulate(model);
    expect(idle).toBeLessThan(0.03);
    const twoBatches = (2 * Math.max(model.submitCost, 2.5e9)) / model.speed;
    expect(longestQueue).toBeLessThan(1.2 * twoBatches + (model.poll < 100 ? 300 : 2500));
  };
  await fc.assert(fc.asyncProperty(device, keepsBusy), { seed: 11, numRuns: 60 });
});
