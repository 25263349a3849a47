// A user's layer among the others, in bakes and in raw WebGPU.
import { describe, expect, test } from 'vitest';
import { bake, createSky, estimateBake, parseSky } from 'warpsky';
import { exportSky, openSky } from 'warpsky/formats';
import { defineLayer } from 'warpsky/layer';
import { comet } from '../../demo/examples/comet';
import { registerLayers } from '../../src/document/registry';
import { band } from '../../src/layers/band';
import { camera, draw, evenSky, FLOAT, pixel, readTexture, sum, vectorOf } from '../gpu/draw';
import { trackWork } from '../gpu/spy';
import { degreesBetween, fluxOf, momentsOf, oneStar, onCpu, psnr, skyOf, texelAt } from '../sky/support';
import { useDevice } from '../support/gpu';

const gpu = useDevice();
const giving = (light: string) => `fn main(ray: Ray) -> vec3f { return ${light}; }`;
const viewOf = (direction, fov: number, size = 64) => ({
  layout: 'perspective',
  size,
  view: { direction, fov, aspect: 1 },
});
const withoutAlpha = ({ data }) => data.filter((_, i) => i % 4 < 3);

async function shown(document, direction: number[], fov: number, size = 64) {
  const sky = await createSky(gpu.device, document, { size: 32, insetSize: 256 });
  const picture = await draw(gpu.device, sky.createRenderer({ ...FLOAT, toneMap: false }), camera(direction, fov), {
    size,
  });
  sky.destroy();
  return picture;
}

test('the comet agrees between the back ends to 45 dB, and threads change nothing', async () => {
  const [document, view] = [skyOf({ type: comet.name }), viewOf([0, 20], 50, 384)];
  const { data } = await onCpu(document, { ...view, threads: 1 });
  const decibels = psnr(data, (await bake(document, { ...view, device: gpu.device })).data);
  console.log(`the comet agrees to ${decibels.toFixed(0)} dB`);
  expect(decibels).toBeGreaterThan(45);
  expect(psnr(data, new Float32Array(data.length))).toBeLessThan(25);
  expect(psnr(data, (await onCpu(document, { ...view, threads: 2 })).data)).toBe(Infinity);
});

describe.each(['cpu', 'gpu'])('on the %s', (backend) => {
  const baked = (document, options = { size: 2 }) =>
    bake(document, { ...options, ...(backend === 'cpu' ? { backend, threads: 1 } : { device: gpu.device }) });
  const lightOf = async (layer, settings = {}) => [
    ...(await baked({ ...skyOf(layer), ...settings })).data.subarray(0, 3),
  ];
  const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

  test('each kind of option arrives, and brightness is applied', async () => {
    defineLayer({
      name: 'kinds',
      options: {
        amount: { type: 'number', default: 0.5, range: [0, 1] },
        count: { type: 'integer', default: 7, range: [-9, 9] },
        isOn: { type: 'flag', default: true },
        tint: { type: 'colour', default: 'gray' },
        towards: { type: 'direction', default: [0, 2, 0] },
        show: { type: 'choice', choices: ['numbers', 'tint', 'towards'] },
      },
      wgsl: giving(
        'array(vec3f(options.amount, f32(options.count / 2), f32(options.isOn)), options.tint, options.towards)[options.show]',
      ),
    });
    const type = 'kinds';
    expect(await lightOf({ type, brightness: 2 })).toEqual([1, 6, 2]);
    expect(await lightOf({ type, amount: '0.25', isOn: false })).toEqual([0.25, 3, 0]);
    expect(await lightOf({ type, show: 'tint' })).toEqual(closeTo([0.21586, 0.21586, 0.21586]));
    expect(await lightOf({ type, show: 'towards' })).toEqual(closeTo([0, 1, 0]));
    expect(await lightOf({ type, show: 'Towards', towards: [120, 30] })).toEqual(closeTo(vectorOf([120, 30])));
  });

  test('a ray has its direction, time and seed, and a name may be defined again', async () => {
    defineLayer({ name: 'probe', wgsl: giving('1 + ray.direction') });
    const { data } = await baked(skyOf({ type: 'probe' }), { size: 8 });
    expect([...data.subarray(27, 30)]).toEqual(closeTo(texelAt('equirect', 8, 1, 1).direction.map((part) => 1 + part)));
    defineLayer({ name: 'probe', wgsl: giving('vec3f(ray.time, ray.cycle, random(vec3i(), ray.seed))') });
    const [time, cycle, random] = await lightOf({ type: 'probe' }, { time: 130, period: 100 });
    expect([time, cycle]).toEqual(closeTo([30, 0.3]));
    expect((await lightOf({ type: 'probe' }))[2]).toBe(random);
    expect((await lightOf({ type: 'probe', seed: 1 }))[2]).not.toBe(random);
  });

  test('a bounded layer is a disc with x to the right and y up, whose footprint is a texel', async () => {
    defineLayer({ name: 'probe', size: 20, wgsl: giving('vec3f(1 + ray.point, ray.pointFootprint)') });
    const { data } = await baked(skyOf({ type: 'probe', direction: [70, -40] }), viewOf([70, -40], 20));
    const at = (x, y) => [...data.subarray(3 * (64 * y + x), 3 * (64 * y + x + 1))];
    const radiusAt = (texels) =>
      Math.tan(Math.atan((texels / 32) * Math.tan(Math.PI / 18)) / 2) / Math.tan(Math.PI / 36);
    expect([at(63, 32)[0], at(32, 0)[1]]).toEqual([0, 1].map(() => expect.closeTo(1 + radiusAt(31.5), 3)));
    expect(at(32, 32)[2]).toBeCloseTo(radiusAt(1), 3);
    expect(at(8, 8)).toEqual([0, 0, 0]);
    const turned = await baked(skyOf({ type: 'probe', direction: [0, 20], rotation: 90 }), viewOf([0, 20], 20));
    expect(turned.data[3 * 32]).toBeCloseTo(1 + radiusAt(31.5), 3);
    // Nothing shows at the far pole.
    defineLayer({ name: 'probe', size: 180, wgsl: giving('vec3f(1)') });
    expect(Math.max(...(await baked(skyOf({ type: 'probe' }), viewOf([180, -20], 1, 5))).data)).toBe(0);
  });

  test('a medium dims what is behind it, and no result can spoil the image', async () => {
    defineLayer({
      name: 'probe',
      wgsl: 'fn main(ray: Ray) -> Medium { return Medium(vec3f(0.25), vec3f(0.5, -1, 7)); }',
    });
    const { data } = await baked(skyOf(...evenSky(1).layers, { type: 'probe' }));
    expect([...data.subarray(0, 3)]).toEqual(closeTo([0.75, 0.25, 1.25]));
    defineLayer({ name: 'probe', wgsl: giving('vec3f(-1, bitcast<f32>(0x7fc00000 | ray.seed), 1 / ray.time)') });
    expect(await lightOf({ type: 'probe' })).toEqual([0, 0, Math.fround(1e12)]);
  });

  test("the prelude's noises keep their values, and fbm leaves out what a texel cannot hold", async () => {
    const p = 'vec3f(0.3, 1.7, -2.2)';
    defineLayer({
      name: 'probe',
      wgsl: giving(`1 + vec3f(random(vec3i(1, -2, 3), 4), noise(${p}, 5), fbm(${p}, 0, 6, 0.5, 5))`),
    });
    // These are the first release's. Users' looks depend on them, so they are never edited.
    expect(await lightOf({ type: 'probe' })).toEqual(closeTo([1.54877, 0.51712, 0.34908]));
    defineLayer({
      name: 'probe',
      wgsl: giving(`1 + vec3f(fbm(${p}, 0.5, 6, 0.5, 5) - noise(${p}, 5), fbm(${p}, 1, 6, 0.5, 5), 0)`),
    });
    expect(await lightOf({ type: 'probe' })).toEqual(closeTo([1, 1, 1]));
  });
});

test('a bounded layer is sharp in a coarse cube, and reads true directions there', async () => {
  defineLayer({
    name: 'probe',
    size: 4,
    wgsl: giving('(0.3 + 0.3 * sin(400 * ray.direction)) * smoothstep(1, 0.8, length(ray.point))'),
  });
  for (const layer of [
    { type: 'probe', rotation: 30 },
    { type: 'comet', size: 4 },
  ]) {
    const document = skyOf({ ...layer, direction: [100, 50] });
    const { data } = await onCpu(document, viewOf([100, 50], 5, 128));
    expect(psnr(data, withoutAlpha(await shown(document, [100, 50], 5, 128))), layer.type).toBeGreaterThan(40);
  }
});

test.each([
  ['unbounded', undefined, [0.5, 0.25, 0.125]],
  ['an inset', 20, [0.25]],
  ['bounded and coloured', 40, [0.5, 0.25, 0.125]],
])('a medium that is %s dims sharp stars behind it, and not those in front', async (_, size, shares) => {
  defineLayer({
    name: 'probe',
    size,
    wgsl: `fn main(ray: Ray) -> Medium { return Medium(vec3f(), vec3f(${shares})); }`,
  });
  const star = oneStar([0, 20], { brightest: 3 });
  const lightOf = async (...layers) => {
    const picture = await shown(skyOf(...layers), [0, 20], 5);
    return [0, 1, 2].map((channel) => sum(picture.data.filter((_, i) => i % 4 === channel)));
  };
  const [clear, dimmed, inFront] = [
    await lightOf(star),
    await lightOf(star, { type: 'probe' }),
    await lightOf({ type: 'probe' }, star),
  ];
  for (const i of [0, 1, 2]) {
    expect(dimmed[i] / clear[i]).toBeCloseTo(shares[i % shares.length], 1.7);
    expect(inFront[i] / clear[i]).toBeCloseTo(1, 2);
  }
});

test('a black hole makes a ring of one behind it, in a file and in a sharp sky', async () => {
  defineLayer({ name: 'probe', size: 3, wgsl: giving('vec3f(0.3) * smoothstep(1, 0.5, length(ray.point))') });
  const document = skyOf({ type: 'probe' }, { type: 'black-hole', direction: [0, 20], size: 2, brightness: 0 });
  const [plain, bent] = await Promise.all(
    [skyOf({ type: 'probe' }), document].map((each) => onCpu(each, { layout: 'cube', size: 256 })),
  );
  expect(degreesBetween(momentsOf(bent, 'cube').centre, vectorOf([0, 20]))).toBeLessThan(0.2);
  expect(momentsOf(bent, 'cube').short).toBeGreaterThan(5 * momentsOf(plain, 'cube').long);
  expect(fluxOf(bent, 'cube')).toBeGreaterThan(2 * fluxOf(plain, 'cube'));
  const { data } = await onCpu(document, viewOf([0, 20], 30, 128));
  expect(psnr(data, withoutAlpha(await shown(document, [0, 20], 30, 128)))).toBeGreaterThan(35);
});

test('a live sky takes a new definition at its next update, and bakes nothing to move a comet or for time', async () => {
  defineLayer({ name: 'probe', wgsl: giving('vec3f(0.25)') });
  const document = skyOf({ type: 'probe' }, { type: 'comet', direction: [180, 0] });
  const sky = await createSky(gpu.device, document, { size: 16, insetSize: 64 });
  defineLayer({ name: 'probe', wgsl: giving('vec3f(0.5)') });
  await sky.update(document);
  const picture = await draw(gpu.device, sky.createRenderer({ ...FLOAT, toneMap: false }), camera([0, 0]), { size: 2 });
  expect(pixel(picture, 0, 0)[0]).toBe(0.5);
  const spy = trackWork(gpu.device);
  await sky.update({ ...skyOf({ type: 'probe' }, { type: 'comet', direction: [90, 30] }), time: 9 });
  spy.restore();
  expect(spy.invocations).toBe(0);
  sky.destroy();
});

test("a cache of layers keeps a medium's own colours", async () => {
  defineLayer({ name: 'probe', wgsl: 'fn main(ray: Ray) -> Medium { return Medium(vec3f(), vec3f(0.25, 0.5, 1)); }' });
  const sky = await createSky(gpu.device, skyOf(...evenSky(1).layers, { type: 'probe' }), {
    size: 16,
    cacheLayers: true,
  });
  expect(pixel(await readTexture(gpu.device, sky.texture), 0, 0).slice(0, 3)).toEqual([0.25, 0.5, 1]);
  sky.destroy();
});

test('an exported file names the layer and holds none of its code', async () => {
  const [file] = await exportSky(skyOf({ type: 'comet', curve: -0.5 }), { size: 16, backend: 'cpu' });
  expect(parseSky(await openSky(file)).layers).toMatchObject([{ type: 'comet', curve: -0.5 }]);
  expect(JSON.stringify(await openSky(file))).not.toContain('Ray');
});

test('its cost follows its size', () => {
  const seconds = (size) => estimateBake(skyOf({ type: 'comet', size })).seconds - estimateBake(skyOf()).seconds;
  expect(seconds(20) / seconds(10)).toBeCloseTo(4, 1);
});

test('it keeps its name when a later release builds that in', async () => {
  registerLayers({ comet: () => import('../../src/layers/band/plan') }, { comet: band });
  expect(parseSky(skyOf({ type: 'comet' })).layers[0]).toHaveProperty('curve', 0.3);
});
