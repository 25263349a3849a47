// What a scene's materials take from live clouds, through the functions of warpsky/haze.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cloudProbe, probe } from '../air/haze-probe';
import { errorOf } from '../air/support';
import { vectorOf } from '../gpu/draw';
import { useDevice } from '../support/gpu';
import { liveSky } from './live-support';
import { average, clouds, skyOf, sun } from './support';

const gpu = useDevice();
const SUN = [130, 50];
const STILL = { wind: 0, churn: 0 };

async function open(layers, air = {}, size = 128) {
  const document = skyOf([sun(...SUN, { drawn: false }), { type: 'air', ...air }, ...layers]);
  const sky = await liveSky(gpu.device, document, { size, hasHaze: true });
  await sky.settle();
  return Object.assign(sky, { at: (offsets) => cloudProbe(gpu.device, sky, offsets) });
}
const along = (direction, metres) => vectorOf(direction).map((part) => part * metres);
const grid = (spacing, count, height = 0) =>
  Array.from({ length: count ** 2 }, (_, i) => [
    spacing * ((i % count) - count / 2),
    height,
    spacing * (Math.floor(i / count) - count / 2),
  ]);
const sunlightOf = (samples) => samples.map(({ direct }) => direct[1]);
const gapBetween = (a, b) => average(a.map((value, i) => Math.abs(value - b[i])));

test('with no clouds the functions change nothing', async () => {
  const sky = await open([], {}, 8);
  expect(await sky.at([[100, 50, -3000]])).toEqual([
    { transmittance: [1, 1, 1], inScattering: [0, 0, 0], direct: [1, 1, 1], ambient: [1, 1, 1] },
  ]);
  sky.destroy();
});

test('a fog takes light by Beer’s law, and what is lost in it is as bright as the sky there', async () => {
  const extinction = 0.01;
  const fog = clouds('stratus', 1, { ...STILL, base: 0, thickness: 1000, opticalDepth: 1000 * extinction });
  const sky = await open([fog], { height: 400 }, 64);
  const distances = [5, 20, 50, 100, 200];
  for (const direction of [
    [0, 5],
    [100, -10],
    [250, 30],
  ]) {
    const samples = await sky.at([...distances, 5000].map((metres) => along(direction, metres)));
    const depths = distances.map((_, i) => -Math.log(samples[i].transmittance[1]));
    expect(
      errorOf(
        depths,
        distances.map((metres) => extinction * metres),
      ),
    ).toBeLessThan(0.15);
    const pixel = await sky.shoot(direction, 1, 1);
    expect(errorOf(samples.at(-1).inScattering, pixel)).toBeLessThan(0.03);
  }
  sky.destroy();
});

test('a mountain before a deck is clear of it, and one beyond is hidden', async () => {
  const sky = await open([clouds('stratus', 1, { ...STILL, base: 1000, thickness: 400 })], {}, 64);
  const [before, beyond] = await sky.at([along([40, 30], 1400), along([40, 30], 3500)]);
  expect(before).toMatchObject({ transmittance: [1, 1, 1], inScattering: [0, 0, 0] });
  expect(beyond.transmittance[1]).toBeLessThan(0.02);
  sky.destroy();
});

test('shadows lie where clouds hide the sun, stay put under a camera that moves, and drift with the wind', async () => {
  const sky = await open([clouds('cumulus', 0.4, { wind: 10, windFrom: 270, churn: 0 })], {}, 256);
  const points = grid(250, 24);
  const first = sunlightOf(await sky.at(points));
  expect(first.filter((share) => share < 0.1).length / first.length).toSatisfy(
    (shaded) => shaded > 0.1 && shaded < 0.8,
  );
  expect(Math.max(...first)).toBeCloseTo(1, 2);

  // The observer's own sun is marched from the eye, with no map.
  const [darkest, brightest] = [Math.min, Math.max].map((pick) => {
    const around = first.map((_, i) => average([-24, -1, 0, 1, 24].map((step) => first[i + step] ?? 0.5)));
    return points[around.indexOf(pick(...around))];
  });
  let last = first;
  for (const [[x, , z], expected] of [
    [darkest, 0],
    [brightest, 1],
  ]) {
    sky.runtime.followCamera([x, 0, z]);
    const fromCamera = points.map((point) => [point[0] - x, 0, point[2] - z]);
    expect(gapBetween(sunlightOf(await sky.at(fromCamera)), last)).toBeLessThan(0.005);
    await sky.settle();
    last = sunlightOf(await sky.at(fromCamera));
    expect(gapBetween(last, first)).toBeLessThan(0.08);
    expect(sky.runtime.light.suns[0].inSight).toBeCloseTo(expected, 1);
  }

  sky.runtime.followCamera([0, 0, 0]);
  await sky.settle();
  sky.runtime.step(50);
  expect(gapBetween(sunlightOf(await sky.at(points.map(([x, y, z]) => [x + 500, y, z]))), first)).toBeLessThan(0.005);
  expect(gapBetween(sunlightOf(await sky.at(points)), first)).toBeGreaterThan(0.1);
  expect(Math.min(...sunlightOf(await sky.at(grid(250, 24, 4000))))).toBeCloseTo(1, 5);
  sky.destroy();
});

test('the ground under a deck has the same light whether the camera is below the deck or above it', async () => {
  const deck = clouds('stratus', 1, { ...STILL, base: 800, thickness: 400, opticalDepth: 20 });
  const lights = [];
  for (const height of [0, 3000]) {
    const sky = await open([deck], { height, exposure: -20 }, 32);
    const offsets = [0, 2000].map((own) => [0, own - height, 0]);
    const [ofClouds, ofAir] = [await sky.at(offsets), await probe(gpu.device, sky, offsets)];
    const { sun: lamp, ambient } = sky.runtime.light.beforeClouds;
    lights.push({
      ambient: ambient[1] * ofClouds[0].ambient[1] * ofAir[0].ambient[1],
      direct: [0, 1].map((i) => lamp.intensity * lamp.colour[1] * ofClouds[i].direct[1] * ofAir[i].direct[1]),
    });
    sky.destroy();
  }
  const [below, above] = lights;
  expect(Math.abs(above.ambient / below.ambient - 1)).toBeLessThan(0.25);
  expect(Math.abs(above.direct[1] / below.direct[1] - 1)).toBeLessThan(0.03);
  for (const { direct } of lights) expect(direct[0]).toBeLessThan(0.005 * direct[1]);
});

test('any offset gives finite values, with transmittance from 0 to 1', async () => {
  const sky = await open([clouds('cumulus', 0.5), clouds('cirrus', 0.5)], { height: 1500 }, 32);
  sky.runtime.step(3);
  const part = fc.oneof(
    fc.constant(0),
    fc.double({ min: -1e7, max: 1e7, noNaN: true }),
    fc.integer({ min: -3000, max: 3000 }),
  );
  const offsets = [[0, 0, 0], ...fc.sample(fc.tuple(part, part, part), { seed: 1, numRuns: 500 })];
  for (const [i, { transmittance, ...rest }] of (await sky.at(offsets)).entries()) {
    expect(transmittance[0], `${offsets[i]}`).toSatisfy((share) => share >= 0 && share <= 1);
    expect(Object.values(rest).flat(), `${offsets[i]}`).toSatisfy((all) =>
      all.every((each) => each >= 0 && each < 1e5),
    );
  }
  sky.destroy();
});
