// A sky at four bytes a texel, on devices that cannot render to its format.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSky } from '../../src';
import { psnr } from '../sky/support';
import { FEATURE_LEVELS, useDevice } from '../support/gpu';
import {
  camera,
  channelOf,
  draw,
  evenSky,
  FLOAT,
  largestDifference,
  markerSky,
  mean,
  readTexture,
  skyOf,
} from './draw';
import { trackResources } from './spy';

const CLOUDS = skyOf({ type: 'fractal', field: { kind: 'fbm', octaves: 2 }, palette: ['#402010', '#80c0ff'] });

describe.each(FEATURE_LEVELS)('on a %s device', (level) => {
  const gpu = useDevice(level);

  test.each([
    ['cube', 70],
    ['equirect', 134],
  ] as const)('every level of a compact %s is the half-float one to within its rounding', async (layout, size) => {
    const { device } = gpu;
    expect(device.features.has('rg11b10ufloat-renderable')).toBe(false);
    const [half, compact] = await Promise.all(
      [false, true].map((compact) => createSky(device, CLOUDS, { layout, size, compact })),
    );
    expect(compact.texture.format).toBe('rg11b10ufloat');
    for (let mip = 0; mip < half.texture.mipLevelCount; mip++) {
      const [a, b] = await Promise.all([half, compact].map(({ texture }) => readTexture(device, texture, mip)));
      // Each level rounds by less than one step of 2⁻⁵, and inherits at most the error of the level above.
      const errors = Array.from(a.data, (value, i) => Math.abs(b.data[i] - value) / (value + 1e-4));
      expect(
        errors.reduce((x, y) => Math.max(x, y)),
        `level ${mip}`,
      ).toBeLessThan((mip + 1) / 32);
    }
    half.destroy();
    compact.destroy();
  });
});

describe('a compact sky', () => {
  const gpu = useDevice();

  test('keeps the mean of any even light, so that gradients show no bands', async () => {
    const sky = await createSky(gpu.device, evenSky(1), { size: 32, compact: true });
    const keepsMean = async (stops: number) => {
      await sky.update(evenSky(2 ** stops));
      const texels = await readTexture(gpu.device, sky.texture);
      // Rounding to the nearest would be off by up to 0.8% in red and 1.6% in blue.
      for (const channel of [0, 1, 2])
        expect(Math.abs(mean(channelOf(texels, channel)) / 2 ** stops - 1)).toBeLessThan(0.002);
    };
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -1200, max: 1300 }).map((n) => n / 100),
        keepsMean,
      ),
      { seed: 1, numRuns: 20 },
    );
    await sky.update({ ...evenSky(10000), exposure: 10 });
    expect(new Set(channelOf(await readTexture(gpu.device, sky.texture), 2))).toEqual(new Set([64512]));
    sky.destroy();
  });

  test('fades to the sky that a fresh bake gives, has its suns in `texture`, and frees all that it made', async () => {
    const { device } = gpu;
    const resources = trackResources(device);
    const options = { size: 32, compact: true };
    const next = skyOf(...CLOUDS.layers, ...markerSky.layers);
    const [sky, fresh, half] = await Promise.all([
      createSky(device, evenSky(0.1), options),
      createSky(device, next, options),
      createSky(device, next, { size: 32 }),
    ]);
    await sky.update(next, { fade: 1 });
    sky.step(1);
    const [a, b] = await Promise.all(
      [sky, fresh].map((each) => draw(device, each.createRenderer(FLOAT), camera([0, 15]))),
    );
    expect(largestDifference(a, b)).toBe(0);
    const [packed, expected] = await Promise.all([sky, half].map(({ texture }) => readTexture(device, texture)));
    expect(psnr(packed.data, expected.data)).toBeGreaterThan(40);
    for (const each of [sky, fresh, half]) each.destroy();
    resources.restore();
    expect(resources.labels()).toEqual([]);
  });
});
