// The far image's finer patches, at an eighth of the default size and so with an eighth of 1080 lines.
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { earthSky } from 'warpsky/earth';
import { createSky } from '../../src';
import { flatJob } from '../../src/job/job';
import { frameOf } from '../../src/math/directions';
import { planPatches, roomFor } from '../../src/planner/patches';
import { baked, decibels } from '../engines/rig';
import { useDevice } from '../support/gpu';
import { camera, draw, largestDifference, marker, mean, render, skyOf } from './draw';
import { exhaustMemory } from './sabotage';
import { trackResources, trackWork } from './spy';

const gpu = useDevice();
const SMALL = { size: 128, insetSize: 32, detail: true };
const [AHEAD, LINES] = [[0, 20], 136];
const TARGET = { format: 'rgba8unorm', size: LINES } as const;
const galaxy = (more = {}) => ({ type: 'galaxy', direction: AHEAD, size: 60, rotation: 30, dust: 1.5, ...more });
const fractal = { type: 'fractal', mapping: 'cylindrical', direction: [100, -30], size: 50 };
const SPIRAL = skyOf(galaxy());

const open = (document, options = {}) => createSky(gpu.device, document, { ...SMALL, ...options });
const shoot = (sky, direction = AHEAD, fov = 60, target = TARGET) =>
  draw(gpu.device, sky.createRenderer({ format: target.format }), camera(direction, fov), target);
const settled = (sky) => vi.waitFor(() => expect(sky.changing).toBe(false), { timeout: 60_000 });

async function likeness(sky, document, direction = AHEAD) {
  const { data } = await shoot(sky, direction);
  const shot = { width: LINES, height: LINES, data: data.filter((_, i) => i % 4 < 3).map((value) => 255 * value) };
  return decibels(shot, await baked(document, direction, 60, shot));
}

/** The blocks of patches that the device computes meanwhile. Their kernel runs 17 times on each. */
async function blocksBakedBy(work) {
  const spy = trackWork(gpu.device);
  await work().finally(spy.restore);
  const counts = spy.bySubmit.flatMap(Object.entries).filter(([kernel]) => kernel.includes('patchSamples'));
  return counts.reduce((sum, [, texels]) => sum + texels / 17, 0);
}

test.each([
  ['a galaxy', SPIRAL, AHEAD],
  ['a placed fractal beside one', skyOf(galaxy({ size: 30 }), fractal), fractal.direction],
  ['a remnant', skyOf({ type: 'shell', kind: 'remnant', direction: [200, 80], size: 50 }), [200, 80]],
  ['a galaxy behind dust, exposed', { ...skyOf(galaxy(), { type: 'band', direction: AHEAD }), exposure: 1 }, AHEAD],
  ['a galaxy behind a black hole', skyOf(galaxy(), { type: 'black-hole', direction: [9, 14], size: 2 }), AHEAD],
])('%s is nearer to a bake of the view with patches', async (_, document, direction) => {
  const skies = [await open(document, { insetSize: 256 }), await open(document, { insetSize: 256, detail: false })];
  const [fine, coarse] = [await likeness(skies[0], document, direction), await likeness(skies[1], document, direction)];
  expect(fine).toBeGreaterThan(coarse + 2);
  for (const sky of skies) sky.destroy();
});

test('patches change nothing away from their layer, or where a pixel is as wide as a texel', async () => {
  const document = skyOf({ type: 'band' }, galaxy({ size: 30 }));
  const skies = [await open(document), await open(document, { detail: false })];
  const difference = async (...view) =>
    largestDifference(await shoot(skies[0], ...view), await shoot(skies[1], ...view));
  expect(await difference(AHEAD, 60)).toBeGreaterThan(0.05);
  for (const away of [
    [90, 0],
    [180, -20],
  ])
    expect(await difference(away, 60)).toBe(0);
  expect(await difference(AHEAD, 30, { ...TARGET, size: 30 })).toBe(0);
  for (const sky of skies) sky.destroy();
});

test.each([-8, 0, 8])(
  'a smooth light keeps its radiance to 1% at an exposure of %i, so no rim shows',
  async (exposure) => {
    const glow = { ...fractal, field: { kind: 'fbm', octaves: 1 }, palette: ['#ff9040', '#c08060'], size: 100 };
    const options = { format: 'rgba32float', toneMap: false };
    const [fine, coarse] = await Promise.all(
      [true, false].map(async (detail) => {
        const sky = await open({ ...skyOf(glow), exposure }, { detail });
        const picture = await draw(gpu.device, sky.createRenderer(options), camera(glow.direction, 20), options);
        sky.destroy();
        return Array.from(picture.data);
      }),
    );
    const errors = fine.map((value, i) => Math.abs(value / coarse[i] - 1));
    expect(mean(errors)).toSatisfy((error) => error > 0 && error < 0.01);
  },
);

test('they turn with a real sky', async () => {
  const real = earthSky({ place: '50N 0E', date: '2024-01-01T00:00Z', air: false });
  const layers = [real.layers.find(({ type }) => type === 'observer'), galaxy({ direction: [0, 90] })];
  const document = { ...real, layers };
  const skies = [await open(document), await open(document, { detail: false })];
  expect(await likeness(skies[0], document, [0, 50])).toBeGreaterThan(
    (await likeness(skies[1], document, [0, 50])) + 2,
  );
  for (const sky of skies) sky.destroy();
});

test('an update shows before its patches, and bakes only those that it changed', async () => {
  const at = (more, sun) => skyOf(galaxy({ size: 30, ...more }), fractal, marker(sun, '#ffffff', 2));
  let sky;
  const both = await blocksBakedBy(async () => (sky = await open(at({}, [0, 0]))));
  const change = (document) => blocksBakedBy(() => sky.update(document).then(() => settled(sky)));
  expect(await change(at({}, [5, 15]))).toBe(0);
  const next = at({ seed: 2 }, [5, 15]);
  expect(await change(next)).toSatisfy((blocks) => blocks > 0 && blocks < 0.7 * both);

  const last = at({ seed: 3 }, [5, 15]);
  const [fine, coarse] = [await open(last), await open(last, { detail: false })];
  // A budget holds the patch back until the sky is stepped.
  const stepping = setInterval(() => sky.step(), 1);
  await sky.update(last, { budget: 20_000 }).finally(() => clearInterval(stepping));
  await setTimeout(300);
  expect(sky.changing).toBe(true);
  expect(largestDifference(await shoot(sky), await shoot(coarse))).toBeLessThan(0.005);
  await vi.waitFor(() => (sky.step(), expect(sky.changing).toBe(false)), { timeout: 60_000 });
  expect(largestDifference(await shoot(sky), await shoot(fine))).toBeLessThan(0.005);
  for (const each of [sky, fine, coarse]) each.destroy();
});

test('the last sky keeps its patches through a fade, and the next one eases its own in', async () => {
  const next = skyOf(galaxy({ seed: 2 }));
  const [sky, fine] = [await open(SPIRAL), await open(next)];
  const before = await shoot(sky);
  await sky.update(next, { fade: 1 });
  await setTimeout(400);
  sky.step(1e-4);
  expect(largestDifference(await shoot(sky), before)).toBeLessThan(0.02);
  sky.step(1);
  const whole = await shoot(fine);
  const gaps = [largestDifference(await shoot(sky), whole)];
  const stepOn = async () => {
    sky.step(0.1);
    gaps.push(largestDifference(await shoot(sky), whole));
    expect(sky.changing).toBe(false);
  };
  await vi.waitFor(stepOn, { timeout: 60_000 });
  expect(new Set(gaps).size).toBeGreaterThan(4);
  expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
  expect(gaps.at(-1)).toBeLessThan(0.005);
  for (const each of [sky, fine]) each.destroy();
});

test('`later` does not wait for them, and a sky that is destroyed meanwhile leaves nothing', async () => {
  const [sky, fine] = [await open(SPIRAL, { detail: 'later' }), await open(SPIRAL)];
  expect([sky.changing, fine.changing]).toEqual([true, false]);
  await settled(sky);
  expect(largestDifference(await shoot(sky), await shoot(fine))).toBe(0);
  for (const each of [sky, fine]) each.destroy();

  const resources = trackResources(gpu.device);
  (await open(SPIRAL, { detail: 'later' })).destroy();
  await setTimeout(400);
  resources.restore();
  expect(resources.labels()).toEqual([]);
});

test('a patch whose bake fails is left out with a warning, and the next update makes it', async () => {
  const [sky, fine, coarse] = [await open(skyOf()), await open(SPIRAL), await open(SPIRAL, { detail: false })];
  await sky.update(SPIRAL);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const restore = exhaustMemory(gpu.device, (label) => label === 'planes');
  await vi
    .waitFor(() => expect(warn).toHaveBeenCalledWith(expect.stringMatching(/memory.*without its finer/)), 60_000)
    .finally(restore);
  expect(largestDifference(await shoot(sky), await shoot(coarse))).toBeLessThan(0.005);
  await sky.update(SPIRAL);
  await settled(sky);
  expect(largestDifference(await shoot(sky), await shoot(fine))).toBeLessThan(0.005);
  for (const each of [sky, fine, coarse]) each.destroy();
});

test('a render bundle shows them', async () => {
  const sky = await open(SPIRAL);
  const encoder = gpu.device.createRenderBundleEncoder({ colorFormats: [TARGET.format] });
  const recorded = sky.createRenderer({ format: TARGET.format }).draw(encoder, camera(AHEAD, 60));
  const replayed = await render(gpu.device, (pass) => pass.executeBundles([encoder.finish()]), TARGET);
  expect(largestDifference(replayed, await shoot(sky))).toBeLessThan(0.005);
  expect(recorded.outdated).toBe(false);
  sky.destroy();
});

test("the real sky's own galaxies are too small for any", async () => {
  const real = earthSky({ place: '30S 0E', date: '2024-01-01T00:00Z', air: false });
  const layers = real.layers.filter(({ type }) => type === 'observer' || type === 'galaxy');
  expect(layers.length).toBeGreaterThan(1);
  const sky = await open({ ...real, layers }, { size: 512, detail: 'later' });
  expect(sky.changing).toBe(false);
  sky.destroy();
});

test('a small cube has none unless it asks, and a wrong `detail` is refused', async () => {
  expect(await blocksBakedBy(async () => (await open(SPIRAL, { detail: undefined })).destroy())).toBe(0);
  await expect(open(SPIRAL, { detail: 2 })).rejects.toThrow(/detail.*true, false or "later"/);
  await expect(open(SPIRAL, { bakeStars: true })).rejects.toThrow(/detail.*bakeStars/);
});

test('any layers share the texture with no overlap, and the largest always has a patch', () => {
  const tangent = fc.double({ min: 0.1, max: 5, noNaN: true });
  const detail = fc.record({ tangents: fc.tuple(tangent, tangent), oversampling: fc.constantFrom(1, 1.35, 2.3) });
  const property = fc.property(fc.array(detail, { minLength: 1 }), fc.integer({ min: 100, max: 4096 }), (all, size) => {
    const room = roomFor(2 / size, 8192);
    const details = all.map((each) => ({ ...each, frame: frameOf([0, 0]) }));
    const patches = planPatches(details, { ...flatJob(room, 2), footprint: 2 / size }, room, 8);
    expect(patches.length).toSatisfy((count) => count >= 1 && count <= 8);
    expect(16 * room.width * room.height).toBeLessThanOrEqual(8 * size ** 2 + 16 * size);
    patches.forEach(({ top, rows, blocks, spacing, footprint }, i) => {
      expect(top + rows).toBeLessThanOrEqual(patches[i + 1]?.top ?? room.height);
      expect(blocks[0] * blocks[1]).toBeLessThanOrEqual(rows * room.width);
      expect(spacing).toBeLessThanOrEqual(footprint);
    });
  });
  fc.assert(property, { seed: 32 });
});
