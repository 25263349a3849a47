// Faults that users have met in other skies' baked images. Those seen on screen are under test/gpu.
import { describe, expect, test } from 'vitest';
import { bake, presets } from 'warpsky';
import { bakeStrips } from '../../src/bake/strips';
import { useDevice } from '../support/gpu';
import { degreesBetween, display, fluxOf, forEachLit, mean, momentsOf, onCpu, oneStar, psnr, skyOf } from './support';

const gpu = useDevice();
const names = Object.keys(presets);

async function encoded(document, options) {
  const parts = [];
  for await (const { data } of (await bakeStrips(document, { backend: 'cpu', ...options })).strips)
    parts.push(Array.from(data));
  return parts.flat();
}

/** With what no preset has. */
const skies = {
  ...presets,
  'desert, lava and a fractal behind a hole': {
    version: 2,
    layers: [
      { type: 'fractal', field: { kind: 'julia', value: 'smooth', maxIterations: 30 }, direction: [10, 30], size: 30 },
      { type: 'planet', kind: 'desert', direction: [14, 20], size: 8 },
      { type: 'black-hole', direction: [6, 26], size: 2 },
      { type: 'planet', kind: 'lava', direction: [-2, 20], size: 8 },
    ],
  },
};

test.each(Object.keys(skies))('the back ends agree on %s to 40 dB after tone mapping', async (name) => {
  for (const options of [{ size: 256 }, { layout: 'perspective', size: 240, view: { fov: 20, direction: [8, 24] } }]) {
    const [cpu, other] = [
      await onCpu(skies[name], options),
      await bake(skies[name], { ...options, backend: 'gpu', device: gpu.device }),
    ];
    expect(other.backend).toBe('gpu');
    expect(mean(cpu.data)).toBeGreaterThan(1e-4);
    expect(psnr(cpu.data, other.data)).toBeGreaterThan(40);
  }
});

describe('flux', () => {
  test.each(names)('of %s holds within 3 percent from size 256 to 2048, and between layouts', async (name) => {
    const flux = async (layout, size) => fluxOf(await onCpu(presets[name], { layout, size }), layout);
    const fine = await flux('equirect', 2048);
    for (const [layout, size] of [
      ['equirect', 256],
      ['cube', 256],
    ])
      expect(Math.abs((await flux(layout, size)) / fine - 1), layout).toBeLessThan(0.03);
  });

  test('of the upper half is the same in a dome, a fisheye and a cross', async () => {
    const upper = async (layout, size) => {
      let flux = 0;
      forEachLit(
        await onCpu(presets.andromeda, { layout, size }),
        layout,
        (direction, share) => (flux += direction[1] > 0 ? share : 0),
      );
      return flux;
    };
    const dome = await upper('dome', 1024);
    expect((await upper('fisheye', 512)) / dome).toBeCloseTo(1, 1.5);
    expect((await upper('cross', 256)) / dome).toBeCloseTo(1, 1.5);
  });
});

test("a star keeps its flux and shape at a face's centre, edge and corner", async () => {
  const measure = async (direction) =>
    momentsOf(await onCpu(skyOf(oneStar(direction)), { layout: 'cube', size: 128 }), 'cube');
  const centre = await measure([0.003, 0.002, 1]);
  for (const direction of [
    [1, 0.01, 1],
    [0, 1, -1],
    [1, 1, 1],
    [-1, -1, 1],
    [0, 1, 0],
    [1, 0.3, 0],
  ]) {
    const star = await measure(direction);
    expect(star.flux / centre.flux, `${direction}`).toBeCloseTo(1, 1.5);
    expect(degreesBetween(star.centre, direction)).toBeLessThan(0.2);
    expect(star.long / star.short).toBeLessThan(1.12);
    expect(Math.abs(star.long / centre.long - 1)).toBeLessThan(0.1);
  }
});

test('a galaxy has the same light and outline at a pole as on the equator', async () => {
  const measure = async (direction) =>
    momentsOf(await onCpu(skyOf({ type: 'galaxy', direction, size: 30 }), { size: 1024 }), 'equirect');
  const equator = await measure([0, 0]);
  for (const pole of [await measure([0, 90]), await measure([0, -90])]) {
    for (const key of ['flux', 'long', 'short']) expect(pole[key] / equator[key], key).toBeCloseTo(1, 1.7);
  }
});

test.each(['equirect', 'dome', 'cube', 'cross', 'fisheye'])(
  'markers lie where the %s layout says, unmirrored',
  async (layout) => {
    const markers = { '#ff0000': [1, 0.4, 0.2], '#00ff00': [-0.3, 1, 0.5], '#0000ff': [0.4, 0.3, -1] };
    const sky = skyOf(
      ...Object.entries(markers).map(([tint, direction]) => ({ type: 'sun', tint, direction, size: 10, corona: 0 })),
    );
    const image = await onCpu(sky, { layout, size: 256 });
    Object.values(markers).forEach((direction, channel) =>
      expect(degreesBetween(momentsOf(image, layout, channel).centre, direction)).toBeLessThan(0.1),
    );
  },
);

test("a panorama's side edges meet as closely as its other columns", async () => {
  const stereographic = {
    type: 'fractal',
    mapping: 'stereographic',
    direction: [-90, 0],
    field: { kind: 'fbm', turbulence: {} },
  };
  for (const layers of [
    [{ type: 'band', direction: [-90, 0] }],
    [{ type: 'nebula', direction: [-90, 0] }],
    [stereographic],
  ]) {
    const { data, width, height } = await onCpu(skyOf(...layers), { size: 512 });
    const step = (a, b) =>
      mean(
        Array.from({ length: height }, (_, y) =>
          Math.abs(display(data[3 * (y * width + a)]) - display(data[3 * (y * width + b)])),
        ),
      );
    const neighbours = mean([step(0, 1), step(1, 2), step(width - 2, width - 1), step(width - 3, width - 2)]);
    expect(neighbours).toBeGreaterThan(0);
    expect(step(width - 1, 0)).toBeLessThan(1.3 * neighbours);
  }
});

test('8-bit output is dithered by under one code, after encoding, so that dark gradients keep their mean', async () => {
  const sky = skyOf({ type: 'galaxy', kind: 'elliptical', size: 160, brightness: 0.01 });
  const options = { layout: 'perspective', size: 320 };
  const exact = Array.from((await onCpu(sky, options)).data, display);
  const errors = (await encoded(sky, { ...options, encoding: 'srgb8' }))
    .filter((_, i) => i % 4 < 3)
    .map((code, i) => code - exact[i]);
  expect(errors.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0)).toBeLessThan(1);
  // Plain rounding would err by a quarter of a code, one way, in each of these groups.
  for (const half of [0, 1])
    expect(
      Math.abs(mean(errors.filter((_, i) => exact[i] > 1 && Math.floor(2 * (exact[i] % 1)) === half))),
    ).toBeLessThan(0.03);
});

test.each(['cpu', 'gpu'])('the brightest possible sky stays finite in half floats on the %s', async (backend) => {
  const sky = {
    ...skyOf(
      { type: 'sun', size: 60, brightness: 10_000, temperature: 1500 },
      { type: 'stars', count: 100, brightness: 10_000 },
    ),
    exposure: 20,
  };
  const halves = await encoded(sky, { size: 64, encoding: 'half', backend, device: gpu.device });
  expect(halves.reduce((a, b) => Math.max(a, b))).toBe(0x7bff);
});

test('exposure scales linear radiance, which goes above 1', async () => {
  const peak = async (exposure) =>
    (await onCpu({ ...skyOf({ type: 'sun', size: 20 }), exposure }, { size: 128 })).data.reduce((a, b) =>
      Math.max(a, b),
    );
  expect(await peak(0)).toBeGreaterThan(10);
  expect((await peak(-3)) * 8).toBeCloseTo(await peak(0), 4);
});
