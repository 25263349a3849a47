import { expect, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { createSky } from '../../src';
import { useDevice } from '../support/gpu';
import { camera, channelOf, distance, draw, evenSky, FLOAT, largestDifference, mean, pixel, skyOf, sum } from './draw';

const gpu = useDevice();
const AHEAD = camera([0, 10]);
const evenRenderer = async () => (await createSky(gpu.device, evenSky(1), { size: 8 })).createRenderer(FLOAT);

test('exposure is in stops, and never overflows a half float', async () => {
  const renderer = await evenRenderer();
  expect(pixel(await draw(gpu.device, renderer, { ...AHEAD, exposure: -2 }), 9, 9)[0]).toBeCloseTo(0.25, 3);
  expect(pixel(await draw(gpu.device, renderer, { ...AHEAD, exposure: 40 }), 9, 9)[0]).toBe(64512);
});

test('maxRadiance caps each channel after the exposure', async () => {
  const renderer = (await createSky(gpu.device, evenSky(1, '#ff0000'), { size: 8 })).createRenderer(FLOAT);
  const shown = async (exposure) =>
    pixel(await draw(gpu.device, renderer, { ...AHEAD, exposure, maxRadiance: 30 }), 9, 9);
  expect(distance(await shown(4), [16, 0, 0, 1])).toBeLessThan(0.05);
  expect(await shown(10)).toEqual([30, 0, 0, 1]);
});

test('opacity blends over a daytime sky', async () => {
  const renderer = await evenRenderer();
  const clear = [0.2, 0.4, 2, 1];
  for (const opacity of [0, 0.25, 1]) {
    const picture = await draw(gpu.device, renderer, { ...AHEAD, opacity }, { clear });
    expect(
      distance(
        pixel(picture, 9, 9),
        clear.map((day) => opacity + day * (1 - opacity)),
      ),
    ).toBeLessThan(0.005);
  }
});

test("extinction follows the air mass above the world's horizon, and reddens", async () => {
  const renderer = await evenRenderer();
  const depth = async (elevation: number, more = {}) => {
    const picture = await draw(
      gpu.device,
      renderer,
      { ...camera([0, elevation], 1), extinction: 1, ...more },
      { size: 1 },
    );
    return pixel(picture, 0, 0).map((channel) => -Math.log(channel));
  };
  const [zenith, low] = [await depth(90), await depth(30)];
  expect(low[1] / zenith[1]).toBeCloseTo(2, 1);
  expect(low[0]).toBeLessThan(0.7 * low[2]);
  expect((await depth(0))[1] / zenith[1]).toBeGreaterThan(30);
  expect(distance(await depth(30, { rotation: mat4.rotationX(1) }), low)).toBeLessThan(0.01);
  expect(distance(await depth(0, { up: [0, 0, -1] }), zenith)).toBeLessThan(0.01);
});

test('twinkle varies stars with time alone, keeps their mean, and spares the background', async () => {
  const { device } = gpu;
  const stars = { type: 'stars', count: 3000, brightest: 4, halo: 0, openClusters: 0, globularClusters: 0 } as const;
  const renderer = (await createSky(device, skyOf(stars), { size: 4 })).createRenderer(FLOAT);
  const at = (time: number, twinkle = 1) => draw(device, renderer, { ...AHEAD, twinkle, time });
  const steady = channelOf(await at(0, 0), 1);
  const brightest = steady.indexOf(Math.max(...steady));
  const frames = await Promise.all(Array.from({ length: 40 }, async (_, i) => channelOf(await at(0.37 * i), 1)));
  const levels = frames.map((frame) => frame[brightest] / steady[brightest]);
  expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(0.5);
  expect(mean(frames.map(sum)) / sum(steady)).toBeCloseTo(1, 1);
  expect(largestDifference(await at(5), await at(5))).toBe(0);
  const background = await draw(device, await evenRenderer(), { ...AHEAD, twinkle: 1 });
  expect(Math.min(...channelOf(background, 1))).toBeCloseTo(1, 2);
});
