// Air in raw WebGPU, as time runs.
import { expect, test, vi } from 'vitest';
import { createSky, skyLighting } from 'warpsky';
import { airPresets } from 'warpsky/earth';
import { LONDON, realSky, view } from '../earth/support';
import { camera, draw, evenSky, FLOAT, readTexture } from '../gpu/draw';
import { spyOn, trackResources, trackWork } from '../gpu/spy';
import { onCpu, oneStar, psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { errorOf, meanColour, under } from './support';

const gpu = useDevice();
const SMALL = { size: 16, insetSize: 128 };
const PATIENT = { timeout: 60_000 };
const rgb = ({ data }) => data.filter((_, i) => i % 4 < 3);
const shoot = (sky, at, fov = 70, more = {}) =>
  draw(gpu.device, sky.createRenderer(FLOAT), { ...camera(at, fov), ...more }, { size: 64 });
const likeness = async (sky, document, at) => psnr(rgb(await shoot(sky, at)), (await view(document, at, 70, 64)).data);
const londonAt = (date) =>
  realSky({ ...LONDON.observer, date }, { 'real-stars': { faintest: 3 }, 'solar-system': {}, air: { twinkle: 0 } });

test('the very next frame shows the air of its moment, and the light follows', async () => {
  const sky = await createSky(gpu.device, londonAt('2027-01-15T12:00Z'), SMALL);
  for (const time of ['12:00', '16:10', '17:20', '23:00']) {
    const date = `2027-01-15T${time}Z`;
    sky.setObserver({ date });
    expect(await likeness(sky, londonAt(date), [220, 15]), time).toBeGreaterThan(38);
    const expected = await skyLighting(londonAt(date), { backend: 'cpu' });
    await expect.poll(() => sky.light.exposure, PATIENT).toBeCloseTo(expected.exposure, 1);
    expect(errorOf(sky.light.ambient, expected.ambient)).toBeLessThan(0.02);
    expect(Boolean(sky.light.sun)).toBe(time < '17');
  }
  sky.destroy();
});

test('a frame with an aurora computes under 50,000 texels and makes nothing, and all is freed', async () => {
  const resources = trackResources(gpu.device);
  const sky = await createSky(gpu.device, airPresets.aurora, { size: 8, insetSize: 32 });
  const [work, made] = [trackWork(gpu.device), spyOn(gpu.device, /^create(Buffer|Texture|BindGroup)$/)];
  for (let frame = 1; frame <= 4; frame++) {
    sky.setObserver({ date: Date.UTC(2027, 1, 5, 21, 0, frame), height: 100 * frame });
    sky.step();
  }
  expect(work.invocations / 4).toSatisfy((texels) => texels > 12_000 && texels <= 50_000);
  expect(made.calls).toEqual([]);
  sky.destroy();
  await vi.waitUntil(() => !resources.labels().length, PATIENT);
  for (const spy of [work, made, resources]) spy.restore();
});

test('`step` moves an aurora as `time` does', async () => {
  const at = (time) => ({ version: 2, time, layers: [{ type: 'aurora', azimuth: 70 }, { type: 'air' }] });
  const sky = await createSky(gpu.device, at(2), SMALL);
  expect(await likeness(sky, at(2), [60, 30])).toBeGreaterThan(40);
  sky.step(8);
  expect(await likeness(sky, at(10), [60, 30])).toBeGreaterThan(40);
  expect(await likeness(sky, at(2), [60, 30])).toBeLessThan(30);
  sky.destroy();
});

test('an invented world updates, fades to other air and to none, and its `texture` has the air', async () => {
  const giant = { type: 'planet', direction: [20, 25], size: 20, light: [-90, 0] };
  const [first, second, bare] = [
    under(20, {}, giant),
    { ...under(2, { kind: 'violet' }, giant), exposure: -1 },
    evenSky(0.1),
  ];
  const sky = await createSky(gpu.device, first, { ...SMALL, layout: 'equirect', size: 64 });
  expect(await likeness(sky, first, [0, 15])).toBeGreaterThan(38);
  expect(
    psnr(rgb(await readTexture(gpu.device, sky.texture)), (await onCpu(first, { size: 64 })).data),
  ).toBeGreaterThan(45);
  for (const [from, to] of [
    [first, second],
    [second, bare],
    [bare, first],
  ]) {
    await sky.update(to, { fade: 1 });
    sky.step(0.25);
    const [a, b] = await Promise.all([from, to].map(async (document) => (await view(document, [0, 15], 70, 64)).data));
    expect(
      psnr(
        rgb(await shoot(sky, [0, 15])),
        a.map((value, i) => 0.75 * value + 0.25 * b[i]),
      ),
    ).toBeGreaterThan(38);
    sky.step(1);
    // Only air adapts the exposure.
    expect(sky.light.exposure !== 0).toBe(to !== bare);
  }
  sky.destroy();
});

test('stars twinkle the more the lower they are', async () => {
  const stars = [4, 80].map((elevation) => oneStar([0, elevation]));
  const sky = await createSky(gpu.device, under(-40, { drawn: false }, ...stars), SMALL);
  async function flickerAt(elevation) {
    const lights = [];
    for (let i = 0; i < 8; i++) lights.push(meanColour(await shoot(sky, [0, elevation], 2, { time: 0.37 * i }), 4)[1]);
    return Math.max(...lights) / Math.min(...lights) - 1;
  }
  const [low, high] = [await flickerAt(4), await flickerAt(80)];
  expect(low).toBeGreaterThan(Math.max(0.3, 3 * high));
  sky.destroy();
});
