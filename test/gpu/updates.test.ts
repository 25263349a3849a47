import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, createLiveSky, createSky, presets, type Sky, type SkyDocument } from '../../src';
import { requestDevice, useDevice } from '../support/gpu';
import {
  camera,
  channelOf,
  draw,
  evenSky,
  FLOAT,
  largestDifference,
  marker,
  MARKERS,
  markerSky,
  pixel,
  readTexture,
  skyOf,
  sum,
} from './draw';
import { spyOn, trackResources, trackWork } from './spy';
import { untilStalled } from './stalls';

const gpu = useDevice();
const AHEAD = camera([0, 15]);
const STARS = { type: 'stars', count: 2000, openClusters: 0, globularClusters: 0 } as const;
const nextTurn = () => new Promise((resolve) => setTimeout(resolve, 1));
const shown = async (sky: Sky) => (await readTexture(gpu.device, sky.texture)).data[0];

async function expectAsFresh(sky: Sky, document: SkyDocument) {
  const { device } = gpu;
  const fresh = await createSky(device, document, { size: sky.texture.width });
  for (const level of [0, 2]) {
    const [a, b] = await Promise.all([sky, fresh].map(({ texture }) => readTexture(device, texture, level)));
    expect(largestDifference(a, b)).toBe(0);
  }
  const [a, b] = await Promise.all(
    [sky, fresh].map((each) => draw(device, each.createRenderer(FLOAT), camera([0, 15], 140))),
  );
  expect(largestDifference(a, b)).toBe(0);
  fresh.destroy();
}

describe('update', () => {
  test('any run of edits ends in the sky that a fresh bake gives', async () => {
    const direction = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));
    const layer = fc.oneof(
      fc.record({
        type: fc.constant('sun' as const),
        direction,
        size: fc.integer({ min: 1, max: 50 }),
        corona: fc.constant(0),
      }),
      fc.record({ type: fc.constant('nebula' as const), direction, size: fc.integer({ min: 5, max: 40 }) }),
      fc.constant(STARS),
    );
    const layers: SkyDocument['layers'] = [STARS, ...MARKERS];
    const sky = await createSky(gpu.device, skyOf(...layers), { size: 70 });
    for (const [index, next] of fc.sample(fc.tuple(fc.nat(3), layer), { seed: 4, numRuns: 8 })) {
      layers[index] = next;
      expect(await sky.update(skyOf(...layers))).toBe(true);
      await expectAsFresh(sky, skyOf(...layers));
    }
  });

  test('an edit bakes only the tiles near its layer, and the same document bakes nothing', async () => {
    const six = (size: number) =>
      skyOf(STARS, ...MARKERS, marker([120, 0], '#ffffff'), marker([-100, -40], '#ffffff', size));
    const work = trackWork(gpu.device);
    const sky = await createSky(gpu.device, six(12), { size: 256, bakeStars: true });
    const full = sum(work.tiles.splice(0));
    await sky.update(six(20));
    expect(sum(work.tiles.splice(0))).toBeLessThan(full / 6);
    await sky.update(six(20));
    work.restore();
    expect(work.tiles).toEqual([]);
  });

  test('moved dust dims only the stars near it anew, and to the same values', async () => {
    const many = { ...STARS, count: 40_000 };
    const dusty = (direction: [number, number]) =>
      skyOf(many, { type: 'nebula', kind: 'dark', direction, size: 20 }, STARS);
    const sky = await createSky(gpu.device, dusty([0, 15]), { size: 4 });
    const work = trackWork(gpu.device);
    await sky.update(dusty([25, 5]));
    work.restore();
    expect(sum(work.tiles)).toBeLessThan(many.count / 3);
    await expectAsFresh(sky, dusty([25, 5]));
  });

  test('a budget bounds the work of each step, and the old sky stays until the new one is whole', async () => {
    const sky = await createSky(gpu.device, evenSky(1), { size: 50 });
    const next = skyOf(...evenSky(2).layers, STARS);
    const work = trackWork(gpu.device);
    let done = false;
    void sky.update(next, { budget: 1500 }).then(() => (done = true));
    let busySteps = 0;
    while (!done) {
      const level = await shown(sky);
      if (!done) expect(level).toBeCloseTo(1, 2);
      sky.step();
      await nextTurn();
      const texels = sum(work.tiles.splice(0));
      expect(texels).toBeLessThanOrEqual(1500);
      if (texels) busySteps++;
    }
    work.restore();
    expect(busySteps).toBeGreaterThanOrEqual((6 * 50 * 50) / 1500);
    await expectAsFresh(sky, next);
  });

  test('a newer update supersedes an older one, but a bad document does not', async () => {
    const sky = await createSky(gpu.device, evenSky(1), { size: 16 });
    const stalled = sky.update(evenSky(2), { budget: 64 });
    await untilStalled();
    sky.step();
    const results = [stalled, sky.update(evenSky(3)), sky.update(evenSky(4))];
    await expect(sky.update({ version: 1, layers: [{ type: 'moon' }] } as never)).rejects.toThrow(
      /^layers\[0\]\.type: /,
    );
    expect(await Promise.all(results)).toEqual([false, false, true]);
    expect(await shown(sky)).toBeCloseTo(4, 2);
    expect(sky.document.layers[0].brightness).toBe(4);
  });

  test('an update in every frame keeps the sky moving, though each takes several frames', async () => {
    const sky = await createSky(gpu.device, evenSky(1), { size: 16 });
    const seen = new Set();
    let [last, frame] = [undefined, 1];
    while (seen.size < 4 && frame < 900) {
      last = sky.update(evenSky(1 + frame++ / 1000), { budget: 512 });
      sky.step();
      await nextTurn();
      seen.add(sky.document.layers[0].brightness);
    }
    expect(seen.size).toBe(4);
    const stepping = setInterval(() => sky.step(), 1);
    expect(await last.finally(() => clearInterval(stepping))).toBe(true);
    expect(await shown(sky)).toBeCloseTo(1 + (frame - 1) / 1000, 2);
  });

  test('changing parameters compiles nothing', async () => {
    const julia = (field: object, more = {}) =>
      skyOf({ type: 'fractal', field: { kind: 'julia', ...field } }, { ...STARS, ...more });
    const device = await requestDevice();
    const sky = await createSky(device, julia({}), { size: 8 });
    const live = createLiveSky(device, julia({}));
    const spy = spyOn(device, /^create(ShaderModule|.*Pipeline(Async)?)$/);
    for (const next of [
      julia({
        c: [0.3, 0.5],
        warp: [
          [0.2, 0],
          [0, 0.4],
        ],
        value: 'smooth',
        maxIterations: 99,
      }),
      julia({ turbulence: { amplitude: 0.3, octaves: 7 }, supersample: { k: 2 } }, { count: 9000, spikes: 1 }),
    ]) {
      await sky.update(next, { fade: 0.01 });
      sky.step();
      live.update(next);
    }
    expect(spy.calls).toEqual([]);
    device.destroy();
  });
});

describe('a fade', () => {
  test.each(['cube', 'equirect'] as const)(
    'mixes a %s by the steps taken, and the next waits its turn',
    async (layout) => {
      const sky = await createSky(gpu.device, evenSky(1), { layout, size: 16 });
      const renderer = sky.createRenderer(FLOAT);
      const onScreen = async () => pixel(await draw(gpu.device, renderer, AHEAD), 30, 30)[0];
      await sky.update(evenSky(5), { fade: 2 });
      const queued = sky.update(evenSky(9), { fade: 1 });
      for (const expected of [1, 2, 3, 4]) {
        expect(await onScreen()).toBeCloseTo(expected, 1);
        sky.step(0.5);
      }
      await queued;
      sky.step(0.5);
      expect(await onScreen()).toBeCloseTo(7, 1);
      await sky.update(evenSky(1));
      expect(await onScreen()).toBeCloseTo(1, 1);
    },
  );

  test('takes the old stars out before it brings the new ones up', async () => {
    const sky = await createSky(gpu.device, skyOf(STARS), { size: 4 });
    const renderer = sky.createRenderer(FLOAT);
    const light = async () => sum(channelOf(await draw(gpu.device, renderer, AHEAD), 1));
    const before = await light();
    await sky.update(skyOf({ ...STARS, brightness: 8 }), { fade: 1 });
    for (const expected of [1, 0.5, 0, 4, 8]) {
      expect((await light()) / before).toBeCloseTo(expected, 1);
      sky.step(0.25);
    }
  });
});

describe('time', () => {
  const fractal = presets.borowicz.layers.find(({ type }) => type === 'fractal')!;
  test.each([fractal, { type: 'galaxy', size: 60 }, { type: 'nebula' }] as SkyDocument['layers'])(
    'moves a $type, the same way every time, in a seamless loop',
    async (layer) => {
      const { device } = gpu;
      const sky = await createSky(device, skyOf(), { size: 32 });
      const at = async (time: number) => {
        await sky.update({ ...skyOf(layer), time, period: 100 });
        return channelOf(await readTexture(device, sky.texture), 1);
      };
      const change = (a: number[], b: number[]) => sum(a.map((value, i) => Math.abs(value - b[i]))) / sum(a);
      const [start, later] = [await at(0), await at(30)];
      expect(change(start, later)).toBeGreaterThan(0.05);
      expect(await at(100)).toEqual(start);
      expect(await at(-70)).toEqual(later);
      const acrossTheSeam = change(await at(99.99), await at(0.01));
      expect(acrossTheSeam).toBeLessThan(2 * change(await at(0.01), await at(0.03)));
    },
  );
});

describe('the live mode', () => {
  const julia = { kind: 'julia', c: [-0.4, 0.6], warp: [[-0.3, 0.1]], value: 'smooth', maxIterations: 30 } as const;
  const fields = [
    { ...julia, turbulence: { amplitude: 0.2, octaves: 2 } },
    { kind: 'mandelbrot', maxIterations: 30 },
    { kind: 'fbm', octaves: 2, turbulence: { octaves: 1 } },
    { kind: 'rings', domain: { type: 'polar', radius: 0.6 } },
    { kind: 'sierpinski' },
  ];

  test.each(fields)('draws a $kind with stars as a bake does, with no image', async (field) => {
    const { device } = gpu;
    const document = {
      ...skyOf(STARS, { type: 'fractal', field, direction: [0, 15], size: 80 } as never),
      exposure: 1,
      time: 50,
    };
    const images = [];
    const spy = spyOn(device, /^createTexture$/, (_, { format, width, height }) => {
      if (format !== 'rgba32uint' && width * height > 1) images.push(format);
    });
    const live = createLiveSky(device, skyOf({ type: 'fractal' }));
    const renderer = live.createRenderer(FLOAT);
    live.update(document);
    spy.restore();
    expect(images).toEqual([]);
    const drawn = channelOf(await draw(device, renderer, AHEAD), 2);
    const { data } = await bake(document, {
      layout: 'perspective',
      size: 64,
      view: { direction: [0, 15], aspect: 1 },
      backend: 'cpu',
      threads: 1,
    });
    expect(sum(drawn.map((value, i) => Math.abs(value - data[3 * i + 2]))) / sum(drawn)).toBeLessThan(0.02);
    live.destroy();
  });

  test('changes c, α and λ without creating anything, and refuses other layers', () => {
    const skyAt = (x: number) =>
      skyOf(STARS, {
        type: 'fractal',
        field: { kind: 'julia', c: [x, 0.6], warp: [[x, 0]], turbulence: { amplitude: x } },
      });
    const live = createLiveSky(gpu.device, skyAt(0));
    const spy = spyOn(gpu.device, /^create/);
    for (const x of [0.1, 0.2, 0.3]) live.update(skyAt(x));
    spy.restore();
    expect(spy.calls).toEqual([]);
    expect(() => live.update(markerSky)).toThrow(/^layers: a live sky has one fractal layer/);
  });
});

describe('the end of a sky', () => {
  test('200 cycles of create, update and destroy leave no buffer or texture', async () => {
    const { device } = gpu;
    const resources = trackResources(device);
    const starry = (cycle: number) => skyOf({ ...STARS, count: 50 + (cycle % 2) }, marker([cycle, 0], '#ffffff'));
    for (let cycle = 0; cycle < 200; cycle++) {
      const sky = await createSky(device, starry(cycle), { size: 2, layout: cycle % 4 ? 'dome' : 'cube' });
      if (cycle % 20 === 0) sky.createRenderer(FLOAT);
      const updating = sky.update(starry(cycle + 1), [{}, { fade: 1 }, { budget: 64 }, {}, {}][cycle % 5]);
      // Some are destroyed in a fade, while they wait for a step, or in the middle of a bake.
      await [updating, updating, nextTurn(), nextTurn(), undefined][cycle % 5];
      sky.destroy();
      await updating;
    }
    createLiveSky(device, skyOf(STARS, { type: 'fractal' })).destroy();
    await device.queue.onSubmittedWorkDone();
    resources.restore();
    expect(resources.calls.length).toBeGreaterThan(2000);
    expect(resources.labels()).toEqual([]);
  });

  test('use after destroy is a clear error', async () => {
    const sky = await createSky(gpu.device, markerSky, { size: 4 });
    const [kept, dropped] = [sky.createRenderer(FLOAT), sky.createRenderer(FLOAT)];
    dropped.destroy();
    await expect(draw(gpu.device, dropped, AHEAD)).rejects.toThrow('this renderer has been destroyed');
    sky.destroy();
    sky.destroy();
    const message = 'this sky has been destroyed';
    await expect(sky.update(markerSky)).rejects.toThrow(message);
    await expect(draw(gpu.device, kept, AHEAD)).rejects.toThrow(message);
    for (const use of [() => sky.createRenderer(FLOAT), () => sky.step(), () => sky.texture])
      expect(use).toThrow(message);
  });

  test('every promise settles when the device is lost', async () => {
    const device = await requestDevice();
    const [waiting, fading] = await Promise.all([0, 1].map(() => createSky(device, markerSky, { size: 16 })));
    await fading.update(skyOf(), { fade: 1 });
    const pending = [waiting.update(evenSky(2), { budget: 64 }), fading.update(markerSky, { fade: 1 })];
    await untilStalled(2);
    const settling = Promise.allSettled([
      ...pending,
      createSky(device, markerSky, { size: 256 }),
      bake(markerSky, { device, size: 1024 }),
    ]);
    device.destroy();
    const outcomes = [...(await settling), ...(await Promise.allSettled([waiting.update(evenSky(1))]))];
    for (const outcome of outcomes)
      expect(String((outcome as PromiseRejectedResult).reason)).toMatch('the GPU device was lost');
  });
});
