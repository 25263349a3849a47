// A real sky in raw WebGPU, as its observer moves.
import { expect, test, vi } from 'vitest';
import { bake, createSky, InputError } from 'warpsky';
import { earthSky, locate } from 'warpsky/earth';
import { Updater } from '../../src/runtime/updater';
import { camera, draw, FLOAT, markerSky, readTexture, render } from '../gpu/draw';
import { spyOn, trackResources, trackWork } from '../gpu/spy';
import { mean, psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { beacons, beside, isBeacon, LONDON, missOf, NARROW, PARANAL, realSky, view } from './support';

const gpu = useDevice();
const SMALL = { size: 32, insetSize: 256 };
const rgb = ({ data }) => data.filter((_, i) => i % 4 < 3);
const signed = ([azimuth, elevation]) => [((azimuth + 180) % 360) - 180, elevation];
const shoot = (sky, at, fov, size = 64) => draw(gpu.device, sky.createRenderer(FLOAT), camera(at, fov), { size });
const missIn = async (sky, at) => missOf(await shoot(sky, beside(at), NARROW, 128), at, isBeacon);
const PATIENT = { timeout: 60_000 };
const moonAt = (observer) => {
  const { azimuth, elevation } = locate('Moon', observer);
  return signed([azimuth, elevation]);
};

test.each(['cube', 'equirect'])('a %s draws what a bake shows, before and after the observer moves', async (layout) => {
  const layers = { 'milky-way': { grain: 0 }, 'real-stars': {}, constellations: {}, 'solar-system': {} };
  const sky = await createSky(gpu.device, realSky(LONDON.observer, layers), {
    layout,
    size: layout === 'cube' ? 96 : 384,
    insetSize: 128,
  });
  for (const [observer, at] of [
    [LONDON.observer, [170, 20]],
    [PARANAL.observer, [-110, 25]],
  ]) {
    if (observer === PARANAL.observer) sky.setObserver(observer);
    const baked = await view(realSky(observer, layers), at, 70, 64);
    expect(psnr(rgb(await shoot(sky, at, 70)), baked.data)).toBeGreaterThan(34);
  }
  sky.destroy();
});

test('each thing is where PyEphem has it in the very next frame', async () => {
  const sky = await createSky(gpu.device, beacons({ ...PARANAL.observer, date: '2027-01-15T19:00Z' }), SMALL);
  for (const { observer, seen } of [LONDON, PARANAL]) {
    const renderer = sky.createRenderer(FLOAT);
    sky.setObserver(observer);
    const shots = Object.values(seen).map((at) =>
      draw(gpu.device, renderer, camera(beside(at), NARROW), { size: 128 }),
    );
    for (const [i, at] of Object.values(seen).entries()) expect(missOf(await shots[i], at, isBeacon)).toBeLessThan(1);
  }
  sky.destroy();
});

test('a minute of frames computes nothing, and a year bakes only the Sun and the Moon, in bounded memory', async () => {
  const resources = trackResources(gpu.device);
  const sky = await createSky(gpu.device, earthSky({ ...LONDON.observer, air: false }), { size: 16, insetSize: 32 });
  const [work, queue] = [trackWork(gpu.device), spyOn(gpu.device.queue, /^(submit|write)/)];
  // A bake would reach the queue only later, but it is started at once.
  const bakes = vi.spyOn(Updater.prototype, 'start');
  const start = Date.parse(LONDON.observer.date);
  for (let second = 0; second < 60; second++)
    sky.setObserver({ date: start + 1000 * second, latitude: 51.48 + second / 500 });
  await gpu.device.queue.onSubmittedWorkDone();
  expect(bakes).not.toHaveBeenCalled();
  expect(queue.calls).toEqual(Array(60).fill('writeTexture'));

  const moons = () => work.bySubmit.filter((kernels) => 'warpsky layers/solarSystem/moon' in kernels).length;
  const textures = () => resources.labels().filter((label) => label.includes('insets')).length;
  const counts = [];
  for (let month = 1; month <= 12; month++) {
    const before = moons();
    // A host goes on calling while the Moon bakes, and that must not keep it from ever being shown.
    await vi.waitUntil(() => (sky.setObserver({ date: start + month * 31 * 864e5 }), moons() > before + 2), {
      ...PATIENT,
      interval: 5,
    });
    counts.push(textures());
  }
  expect(new Set(work.bySubmit.flatMap(Object.keys).map((label) => label.split(' ').at(-1)))).toEqual(
    new Set([
      'stack/inset',
      'layers/sun/sun',
      'layers/solarSystem/moonGround',
      'layers/solarSystem/moon',
      'layers/solarSystem/glareOnMoon',
      'stack/finish',
    ]),
  );
  expect(counts.at(-1)).toBe(counts[5]);
  expect(bakes).toHaveBeenCalled();
  bakes.mockRestore();
  sky.destroy();
  await vi.waitUntil(() => !resources.labels().length, PATIENT);
  for (const spy of [work, queue, resources]) spy.restore();
});

test.each([false, true])('the Moon comes to its new phase, in a recorded bundle too: %s', async (isRecorded) => {
  const documentAt = (observer) => realSky(observer, { 'solar-system': {} });
  const sky = await createSky(gpu.device, documentAt(LONDON.observer), SMALL);
  const later = { ...LONDON.observer, date: '2027-01-20T22:00Z' };
  const [renderer, frame] = [sky.createRenderer(FLOAT), camera(moonAt(later), 0.8)];
  const encoder = gpu.device.createRenderBundleEncoder({ colorFormats: [FLOAT.format] });
  if (isRecorded) renderer.draw(encoder, frame);
  const bundle = encoder.finish();
  const record = (pass) => (isRecorded ? pass.executeBundles([bundle]) : renderer.draw(pass, frame));
  const baked = await view(documentAt(later), moonAt(later), 0.8, 64);
  sky.setObserver({ date: '2027-01-09T00:00Z' });
  sky.setObserver({ date: later.date });
  await expect.poll(async () => psnr(rgb(await render(gpu.device, record)), baked.data), PATIENT).toBeGreaterThan(33);
  sky.destroy();
});

test('an update to another date bakes no cube and lists no stars; the last call says where the observer is', async () => {
  const sky = await createSky(gpu.device, beacons(LONDON.observer), SMALL);
  const work = trackWork(gpu.device);
  sky.setObserver({ latitude: 0 });
  await sky.update(beacons(PARANAL.observer));
  work.restore();
  expect(work.bySubmit.flatMap(Object.keys).filter((label) => /directions|starList/.test(label))).toEqual([]);
  expect(await missIn(sky, signed(PARANAL.seen.Antares))).toBeLessThan(1);

  const updating = sky.update(beacons({ ...PARANAL.observer, date: '2027-03-01T00:00Z' }));
  sky.setObserver({ date: new Date(LONDON.observer.date), latitude: 51.48 });
  sky.setObserver({ longitude: 0 });
  expect(await updating).toBe(true);
  expect(await missIn(sky, LONDON.seen.Sirius)).toBeLessThan(1);
  expect(sky.document.layers.at(-1)).toMatchObject({ date: '2027-03-01T00:00Z' });
  sky.destroy();
});

test('a fade keeps each sky where it is', async () => {
  const { layers, ...settings } = realSky(LONDON.observer);
  const marker = { ...markerSky.layers[0], tint: '#00ff00', direction: locate('Sirius', LONDON.observer).amongStars };
  const real = {
    ...settings,
    version: 1,
    layers: [{ type: 'nebula', direction: marker.direction }, marker, ...layers],
  };
  const at = [120, 10];
  const pictureOf = async (document) => {
    const own = await createSky(gpu.device, document, SMALL);
    const picture = rgb(await shoot(own, at, 90));
    own.destroy();
    return picture;
  };
  const invented = { version: 1, layers: [{ type: 'nebula', direction: [100, 0] }] };
  const [first, second] = [await pictureOf(real), await pictureOf(invented)];
  const sky = await createSky(gpu.device, real, SMALL);
  await sky.update(invented, { fade: 1 });
  sky.step(0.25);
  const mixed = first.map((value, i) => 0.75 * value + 0.25 * second[i]);
  expect(mean(first)).toBeGreaterThan(0.005);
  expect(psnr(rgb(await shoot(sky, at, 90)), mixed)).toBeGreaterThan(50);
  sky.destroy();
});

test.each([{}, { bakeStars: true }, { bakeStars: true, cacheLayers: true }])(
  '`texture` is as the observer sees it, with %j',
  async (options) => {
    const documentAt = (observer) => realSky(observer, { 'milky-way': {}, 'solar-system': { planets: 0 } });
    const sky = await createSky(gpu.device, documentAt(LONDON.observer), { layout: 'equirect', size: 64, ...options });
    for (const { observer } of [LONDON, PARANAL]) {
      await sky.update(documentAt(observer));
      const { data } = await bake(documentAt(observer), {
        size: 64,
        backend: 'cpu',
        stars: Boolean(options.bakeStars),
      });
      expect(psnr(rgb(await readTexture(gpu.device, sky.texture)), data)).toBeGreaterThan(45);
    }
    sky.destroy();
  },
);

test('what cannot be done is refused, and changes nothing', async () => {
  const real = beacons(LONDON.observer);
  await expect(createSky(gpu.device, real, { layout: 'dome', size: 32 })).rejects.toThrow(/^layout: .* use "equirect"/);
  for (const [document, options] of [
    [markerSky, SMALL],
    [real, { size: 8, bakeStars: true }],
  ]) {
    const sky = await createSky(gpu.device, document, options);
    expect(() => sky.setObserver({ date: 0 })).toThrow(/^setObserver: needs a real sky/);
    sky.destroy();
  }
  const sky = await createSky(gpu.device, real, SMALL);
  for (const change of [{ latitude: 91 }, { date: '03/04/2027' }, { date: NaN }, { time: 1 }, new Date(), 5])
    expect(() => sky.setObserver(change)).toThrow(InputError);
  sky.setObserver({ date: undefined });
  expect(await missIn(sky, LONDON.seen.Sirius)).toBeLessThan(1);
  sky.destroy();
  expect(() => sky.setObserver({})).toThrow('destroyed');
});
