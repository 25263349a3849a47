// Clouds in a live sky, against files of the same moment. Keyframes are marched on each back end in turn.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { createSky, skyLighting } from 'warpsky';
import { Bindings } from '../../src/draw/bindings';
import { createRenderer } from '../../src/draw/renderer';
import { cubeShader } from '../../src/generated/shaders/draw/webgpu/cube';
import { loadSky } from '../../src/layers/load-sky';
import { textureGeometry } from '../../src/planner/layouts';
import { TextureStore } from '../../src/runtime/texture-store';
import { errorOf } from '../air/support';
import { realSky } from '../earth/support';
import { camera, draw, evenSky, FLOAT, render } from '../gpu/draw';
import { spyOn, trackResources, trackWork } from '../gpu/spy';
import { display, psnr } from '../sky/support';
import { idleDevice, requestDevice, useDevice } from '../support/gpu';
import { BACKENDS, liveSky } from './live-support';
import { average, clouds, skyOf, sun, viewOf } from './support';

const gpu = useDevice();
const AHEAD = [30, 25];
const PIXELS = 64;
const FRAME = 1 / 60;
const NOON = Date.UTC(2027, 5, 1, 12);

const under = (layers, more = {}, air = {}) =>
  skyOf([sun(130, 50, { drawn: false }), { type: 'air', ...air }, ...layers], more);
const fair = (more = {}, time = 0) => under([clouds('cumulus', 0.4, more)], { time });
function placed(observer, more = {}) {
  const sky = realSky({ latitude: 45.1, longitude: 0, date: NOON, ...observer }, { 'solar-system': {}, air: {} });
  return { ...sky, layers: [...sky.layers, clouds('cumulus', 0.4, more)] };
}
const fileOf = async (document, at = AHEAD, pixels = PIXELS) => (await viewOf(document, at, 60, pixels)).data;

const settled = new Map();

/** What a new sky of that document settles to. The first test ties that to a file, which at 64 pixels has its own grain. */
async function settledTo(document) {
  const key = JSON.stringify(document);
  if (!settled.has(key)) {
    const sky = await liveSky(gpu.device, document, { backend: 'cpu' });
    await sky.settle();
    settled.set(key, await sky.shoot(AHEAD));
    sky.destroy();
  }
  return settled.get(key);
}
const likeness = async (sky, document) => psnr(await sky.shoot(AHEAD), await settledTo(document));
const EXACT = 45;

/** The same in blocks of 8×8 pixels, for a sky that is moving too fast to be sharp. */
async function roughLikeness(shot, document) {
  function blocksOf(image) {
    const means = new Float32Array(image.length / 64);
    image.forEach((value, i) => {
      const [x, y] = [Math.floor(i / 3) % PIXELS, Math.floor(i / 3 / PIXELS)];
      means[3 * ((y >> 3) * (PIXELS / 8) + (x >> 3)) + (i % 3)] += value / 64;
    });
    return means;
  }
  return psnr(blocksOf(shot), blocksOf(await settledTo(document)));
}

/** In code values. */
const changeOf = (a, b) => average(a.map((value, i) => Math.abs(display(value) - display(b[i]))));

/** Each frame's change from the last. Workers get the time that a real frame would leave them. */
async function film(sky, frames, move = (_seconds) => {}, at = AHEAD) {
  const changes = [];
  let last = await sky.shoot(at);
  for (let frame = 1; frame <= frames; frame++) {
    move(frame * FRAME);
    sky.runtime.step(FRAME);
    const [shot] = await Promise.all([sky.shoot(at), sleep(sky.backend === 'cpu' ? 10 : 0)]);
    changes.push(changeOf(shot, last));
    last = shot;
  }
  return changes;
}

describe.each(BACKENDS)('marched on the %s', (backend) => {
  // Workers that share their cores with other tests go from sharp keyframes to the coarsest in a few frames.
  const unevenness = backend === 'gpu' ? 3 : 8;
  const open = async (document, more = {}) => {
    const sky = await liveSky(gpu.device, document, { backend, ...more });
    await sky.settle();
    return sky;
  };

  test('a still sky starts coarse, and with no step settles to 35 dB at 1080 pixels for each 1024 of size', async () => {
    const document = under([clouds('stratocumulus', 0.6)]);
    const file = await fileOf(document, AHEAD, 270);
    const sky = await liveSky(gpu.device, document, { backend, size: 256 });
    expect(sky.runtime.changing).toBe(true);
    const first = psnr(await sky.shoot(AHEAD, 60, 270), file);
    await sky.settle();
    const last = psnr(await sky.shoot(AHEAD, 60, 270), file);
    expect(last).toBeGreaterThan(Math.max(35, first + 3));
    sky.destroy();
  });

  test('`step` blows them along smoothly, and they end where `time` has them', async () => {
    const sky = await open(fair({ wind: 100 }));
    const changes = await film(sky, 90);
    expect(Math.min(...changes)).toBeGreaterThan(0);
    expect(Math.max(...changes)).toBeLessThan(unevenness * average(changes));
    const moved = await likeness(sky, fair({ wind: 100 }, 1.5));
    expect(moved).toBeGreaterThan((await likeness(sky, fair({ wind: 100 }))) + 3);
    await sky.settle();
    expect(await likeness(sky, fair({ wind: 100 }, 1.5))).toBeGreaterThan(EXACT);
    sky.destroy();
  });

  test('a flight at 250 m/s has no jump, and ends under the clouds of a file from there', async () => {
    const latitudeAt = (seconds) => 45.1 + (250 * seconds) / 111_000;
    const still = { wind: 0, churn: 0 };
    const sky = await open(placed({ height: 500 }, still));
    const changes = await film(sky, 60, (seconds) => sky.runtime.setObserver({ latitude: latitudeAt(seconds) }));
    expect(Math.min(...changes)).toBeGreaterThan(0.3 * average(changes));
    expect(Math.max(...changes)).toBeLessThan(unevenness * average(changes));
    const there = placed({ height: 500, latitude: latitudeAt(1) }, still);
    expect(await likeness(sky, there)).toBeGreaterThan((await likeness(sky, placed({ height: 500 }, still))) + 3);
    await sky.settle();
    expect(await likeness(sky, there)).toBeGreaterThan(EXACT);
    sky.destroy();
  });

  test('clouds grow out of a clear sky and dissolve again with no jump, and leave nothing', async () => {
    const [clear, cloudy] = [under([]), fair({ wind: 0, churn: 0 })];
    const sky = await open(clear);
    const whole = changeOf(await fileOf(clear), await fileOf(cloudy));
    for (const next of [cloudy, clear]) {
      const before = await sky.shoot(AHEAD);
      await sky.update(next, { fade: 1.5 });
      expect(changeOf(await sky.shoot(AHEAD), before)).toBeLessThan(0.1);
      expect(Math.max(...(await film(sky, 92)))).toBeLessThan(whole / 4);
      await sky.settle();
      expect(await likeness(sky, next)).toBeGreaterThan(EXACT);
    }
    expect(sky.runtime.light.beforeClouds).toBeUndefined();
    sky.destroy();
  });

  test("the light is a file's, and under an overcast only the lamps for shadowed materials keep some sun", async () => {
    const overcast = under([clouds('stratus', 1)]);
    const sky = await open(overcast, { size: 32 });
    const { light } = sky.runtime;
    const [file, clear] = await Promise.all([overcast, under([])].map((each) => skyLighting(each, { backend: 'cpu' })));
    expect(sky.runtime.light).toBe(light);
    expect(errorOf(light.ambient, file.ambient)).toBeLessThan(0.02);
    // A level surface takes π times the ambient light, and most of a bake's upper half is the deck.
    expect(
      errorOf(
        light.irradiance([0, 1, 0]),
        light.ambient.map((each) => Math.PI * each),
      ),
    ).toBeLessThan(0.02);
    const { data } = await viewOf(overcast, [0, 45], 60, 16);
    expect(light.ambient[1] / average(data.filter((_, i) => i % 3 === 1))).toSatisfy(
      (ratio) => Math.abs(ratio - 1) < 0.15,
    );
    const unexposed = ({ sun, exposure }) => sun.intensity / 2 ** exposure;
    expect(unexposed(light)).toBeLessThan(0.01 * unexposed(clear));
    expect(light.suns[0].inSight).toBeLessThan(0.01);
    expect(unexposed(light.beforeClouds) / unexposed(clear)).toBeCloseTo(1 / 64, 3);
    sky.destroy();
  });
});

test('a climb towards a base, at few frames a second, tears no sliver of cloud onto the ground', async () => {
  const at = (seconds) => ({ height: 990 + 70 * seconds, latitude: 45.1 + (210 * seconds) / 111_000 });
  const sky = await liveSky(gpu.device, placed(at(0), { cover: 0.25 }), { size: 256 });
  const brightest = [];
  for (let frame = 1; frame <= 21; frame++) {
    sky.runtime.setObserver(at(frame / 8));
    sky.runtime.step(1 / 8);
    // From 2.5° to 4.5° below the level, where there is only ground until the climb reaches the base.
    brightest.push(display(Math.max(...(await sky.shoot([15, -3.5], 2, 16)))));
  }
  sky.destroy();
  expect(Math.max(...brightest)).toBeLessThan(Math.max(...brightest.slice(0, 4)) + 25);
});

test('a day in a minute has no jump, and a jump of hours is caught up with in half a second', async () => {
  const still = { wind: 0, churn: 0 };
  const evening = NOON + 7 * 3600e3;
  const sky = await liveSky(gpu.device, placed({ date: evening }, still));
  await sky.settle();
  const changes = await film(sky, 60, (seconds) => sky.runtime.setObserver({ date: evening + 1440e3 * seconds }));
  expect(Math.min(...changes.slice(30))).toBeGreaterThan(0);
  const shot = await sky.shoot(AHEAD);
  const [then, now] = [evening, evening + 1440e3].map((date) => placed({ date }, still));
  expect(Math.max(...changes)).toBeLessThan(changeOf(await settledTo(then), await settledTo(now)) / 6);
  expect(await roughLikeness(shot, now)).toBeGreaterThan((await roughLikeness(shot, then)) + 10);
  const morning = NOON - 4 * 3600e3;
  await film(sky, 30, () => sky.runtime.setObserver({ date: morning }));
  expect(await roughLikeness(await sky.shoot(AHEAD), placed({ date: morning }, still))).toBeGreaterThan(36);
  sky.destroy();
});

test('half way through a change of weather the cover is half way, which no cross-fade shows', async () => {
  const covered = (cover) => under([clouds('cumulus', cover, { wind: 0, churn: 0 })], {}, { exposure: -20 });
  const sky = await liveSky(gpu.device, covered(0.1));
  await sky.update(covered(0.7), { fade: 2 });
  sky.runtime.step(1);
  await vi.waitUntil(() => !sky.updater.tracker.isChanging, { timeout: 60_000 });
  const [shot, from, middle, to] = [
    await sky.shoot(AHEAD),
    ...(await Promise.all([0.1, 0.4, 0.7].map((cover) => settledTo(covered(cover))))),
  ];
  const crossFaded = from.map((value, i) => (value + to[i]) / 2);
  expect(psnr(shot, middle)).toBeGreaterThan(Math.max(35, psnr(shot, crossFaded) + 10));
  sky.destroy();
});

test('an update keeps the stepped time and the keyframes, unless it has a time or clouds of its own', async () => {
  const windy = (more = {}, time = 0) => fair({ wind: 50, ...more }, time);
  const sky = await liveSky(gpu.device, windy());
  sky.runtime.step(20);
  await sky.settle();
  const before = await sky.shoot(AHEAD);
  await sky.update({ ...windy(), exposure: 1 });
  expect(sky.runtime.changing).toBe(false);
  expect(
    psnr(
      await sky.shoot(AHEAD),
      before.map((value) => 2 * value),
    ),
  ).toBeGreaterThan(55);
  for (const [next, expected] of [
    [windy({ cover: 0.6 }), windy({ cover: 0.6 }, 20)],
    [windy({ cover: 0.6 }, 500), windy({ cover: 0.6 }, 500)],
  ]) {
    await sky.update(next);
    expect(await likeness(sky, expected)).toBeGreaterThan(psnr(before, await settledTo(expected)) + 2);
    await sky.settle();
    expect(await likeness(sky, expected)).toBeGreaterThan(EXACT);
  }
  sky.destroy();
});

test('a fade to another hour and place, or to space, cross-fades the clouds with the rest', async () => {
  const noon = placed({}, { wind: 0, churn: 0 });
  const sky = await liveSky(gpu.device, noon);
  await sky.settle();
  for (const next of [placed({ date: NOON + 7 * 3600e3, latitude: 50 }, { wind: 0, churn: 0 }), evenSky(0.1), noon]) {
    const before = await sky.shoot(AHEAD);
    const whole = changeOf(before, await fileOf(next));
    await sky.update(next, { fade: 1 });
    expect(changeOf(await sky.shoot(AHEAD), before)).toBeLessThan(0.1);
    expect(Math.max(...(await film(sky, 61)))).toBeLessThan(whole / 12);
    await sky.settle();
    expect(await likeness(sky, next)).toBeGreaterThan(EXACT);
  }
  sky.destroy();
});

test('a fade that sets the time a little ahead hurries the same clouds along', async () => {
  const sky = await liveSky(gpu.device, fair({ wind: 20 }));
  await sky.settle();
  const before = await sky.shoot(AHEAD);
  await sky.update(fair({ wind: 20 }, 8), { fade: 1 });
  expect(changeOf(await sky.shoot(AHEAD), before)).toBeLessThan(0.1);
  const changes = await film(sky, 60);
  expect(Math.max(...changes)).toBeLessThan(3 * average(changes));
  await sky.settle();
  expect(await likeness(sky, fair({ wind: 20 }, 9))).toBeGreaterThan(EXACT);
  sky.destroy();
});

test('a render bundle shows clouds as they move, and is outdated by the first ones', async () => {
  const sky = await createSky(gpu.device, under([]), { size: 64, insetSize: 32 });
  const renderer = sky.createRenderer(FLOAT);
  function record() {
    const encoder = gpu.device.createRenderBundleEncoder({ colorFormats: [FLOAT.format] });
    return [renderer.draw(encoder, camera(AHEAD, 60)), encoder.finish()];
  }
  const [first] = record();
  await sky.update(fair({ wind: 50 }));
  expect(first.outdated).toBe(true);
  const [second, bundle] = record();
  sky.step(30);
  for (let frame = 0; frame < 60; frame++) sky.step(0);
  const { data } = await render(gpu.device, (pass) => pass.executeBundles([bundle]));
  expect(
    psnr(
      data.filter((_, i) => i % 4 < 3),
      await fileOf(fair({ wind: 50 }, 30)),
    ),
  ).toBeGreaterThan(25);
  expect(second.outdated).toBe(false);
  sky.destroy();
});

test('a device that cannot compile the march leaves it to the workers', async () => {
  const device = await requestDevice();
  const create = device.createComputePipelineAsync.bind(device);
  const value = (descriptor) =>
    /keyframe/.test(descriptor.label) ? Promise.reject(new Error('too long')) : create(descriptor);
  Object.defineProperty(device, 'createComputePipelineAsync', { value });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const setting = { geometry: textureGeometry('cube', 128), isSharp: true, mirror: [1, 1, 1] };
  const { signal } = new AbortController();
  const store = await TextureStore.create(await loadSky(under([])), { device }, setting, { signal });
  await store.update(await loadSky(fair()), {});
  expect(warn.mock.calls.flat()).toEqual([expect.stringMatching(/too long.*CPU/s)]);
  await vi.waitUntil(() => !store.isChanging, { timeout: 60_000 });
  const renderer = createRenderer(new Bindings(device, cubeShader, store.content), FLOAT);
  const { data } = await draw(device, renderer, camera(AHEAD, 60));
  expect(
    psnr(
      data.filter((_, i) => i % 4 < 3),
      await settledTo(fair()),
    ),
  ).toBeGreaterThan(EXACT);
  store.destroy();
  device.destroy();
});

test('a device that is lost in mid-march ends the change, with no error', async () => {
  const device = await idleDevice();
  const sky = await liveSky(device, fair());
  sky.runtime.step();
  device.destroy();
  await device.lost;
  sky.runtime.step();
  expect(sky.runtime.changing).toBe(false);
  sky.destroy();
});

describe('at full size', () => {
  const BYTES = { rgba16float: 8, rgba32uint: 16 };

  test('a frame is one dispatch of a bounded size, all takes under 64 MB more, and all is freed', async () => {
    const device = await idleDevice();
    const resources = trackResources(device);
    const sizes = new Map();
    const sizer = spyOn(device, /^create(Buffer|Texture)$/, (_, made) => {
      sizes.set(made, made.size ?? made.width * made.height * made.depthOrArrayLayers * BYTES[made.format]);
      const { destroy } = made;
      Object.defineProperty(made, 'destroy', { value: () => (sizes.delete(made), destroy.call(made)) });
    });
    const held = () => [...sizes.values()].reduce((sum, size) => sum + size, 0);
    const options = { size: 1024, insetSize: 32, aerialPerspective: true };
    const clearSky = await createSky(device, under([]), options);
    const clear = held();
    clearSky.destroy();
    await vi.waitUntil(() => !sizes.size);

    const sky = await createSky(device, placed({}), options);
    expect(held() - clear).toSatisfy((more) => more > 50e6 && more <= 64e6);
    const work = trackWork(device);
    function texelsOver(frames, move = (_frame) => {}) {
      return Array.from({ length: frames }, (_, frame) => {
        move(frame);
        const start = work.bySubmit.length;
        sky.step();
        const marches = work.bySubmit.slice(start);
        expect(marches.length).toBeLessThanOrEqual(1);
        return Object.values(marches[0] ?? {})[0] ?? 0;
      });
    }
    texelsOver(40);
    expect(Math.max(...texelsOver(130))).toSatisfy((texels) => texels > 30_000 && texels < 40_000);
    const day = texelsOver(60, (frame) => sky.setObserver({ date: NOON + 24_000 * frame }));
    expect(Math.max(...day)).toSatisfy((texels) => texels > 100_000 && texels < 145_000);
    sky.destroy();
    await vi.waitUntil(() => !resources.labels().length);
    for (const spy of [work, sizer, resources]) spy.restore();
    device.destroy();
  });
});
