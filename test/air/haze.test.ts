// Aerial perspective in raw WebGPU. The engines' tests check that their materials give what this does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSky, skyLighting } from 'warpsky';
import { LONDON, realSky } from '../earth/support';
import { evenSky, vectorOf } from '../gpu/draw';
import { spyOn, trackWork } from '../gpu/spy';
import { useDevice } from '../support/gpu';
import { probe } from './haze-probe';
import { singleScattering, transmittance, transmittanceTo } from './oracle';
import { errorOf, luminance, radianceAt, under } from './support';

const gpu = useDevice();
const HAZED = { size: 8, insetSize: 32, aerialPerspective: true };
const SINGLE = { multiple: 0, airglow: 0, exposure: -20, groundColour: '#000000' };
const [NOON, SUNSET] = [60, 1];
const MOMENTS = [2, 11_000].flatMap((height) => [NOON, SUNSET].map((elevation) => ({ height, elevation })));
const times = (vector, factor) => vector.map((part) => part * factor);
const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);

async function hazeOf(document, offsets) {
  const sky = await createSky(gpu.device, document, HAZED);
  const [found, { light }] = [await probe(gpu.device, sky, offsets), sky];
  sky.destroy();
  return Object.assign(found, { light });
}

/** From 100 m to 200 km, half of them near the sun's bearing. The last eighth of the way down counts as ground. */
function pointsFor(height, elevation) {
  const anywhere = fc.record({
    azimuth: fc.oneof(between(-180, 180), between(-25, 25)),
    root: between(-9.4, 9.4),
    distance: between(2, 5.301).map((power) => 10 ** power),
  });
  const drawn = fc.sample(anywhere, { seed: 28, numRuns: 70, unbiased: true });
  const chosen = [100, 3000, 200_000].flatMap((distance) =>
    [0, Math.sqrt(elevation)].map((root) => ({ azimuth: 0, root, distance })),
  );
  return [...drawn, ...chosen]
    .map(({ azimuth, root, distance }) => ({ direction: vectorOf([azimuth, root * Math.abs(root)]), distance }))
    .filter(({ direction, distance }) => direction[1] * distance > -0.85 * height);
}

test.each(MOMENTS.flatMap((moment) => [1, 10].map((haze) => ({ ...moment, haze }))))(
  'is within 5% of a float64 integration from $height m, with the sun at $elevation° and haze $haze',
  async ({ height, elevation, haze }) => {
    const { sun } = await skyLighting(under(90, { ...SINGLE, density: 0, haze: 0 }), { backend: 'cpu', threads: 1 });
    const points = pointsFor(height, elevation);
    const offsets = points.map(({ direction, distance }) => times(direction, distance));
    const found = await hazeOf(under(elevation, { ...SINGLE, height, haze }), offsets);
    points.forEach(({ direction, distance }, i) => {
      const ray = [height / 1000, direction];
      const expected = transmittanceTo(...ray, distance / 1000, haze);
      const scattered = singleScattering(...ray, vectorOf([0, elevation]), haze, distance / 1000);
      const errors = [
        errorOf(found[i].transmittance, expected),
        errorOf(
          found[i].inScattering,
          scattered.map((value, channel) => value * sun.intensity * sun.colour[channel]),
        ),
      ];
      expect.soft(Math.max(...errors), JSON.stringify([direction, distance, errors])).toBeLessThan(0.05);
    });
    expect(points.length).toBeGreaterThan(30);
  },
);

test.each([...MOMENTS, { height: 11_000, elevation: -2 }])(
  "a flat plane of the ground's colour joins the ground from $height m, with the sun at $elevation°",
  async ({ height, elevation }) => {
    // `albedo` is that colour's linear value.
    const [document, albedo] = [under(elevation, { height, haze: 5, groundColour: '#444444' }), 0.0578];
    const edges = [0, 60, 180].flatMap((azimuth) =>
      [2, 5, 12].map((heights) => ({ azimuth, dip: (Math.atan(1 / heights) * 180) / Math.PI })),
    );
    const offsets = edges.map(({ azimuth, dip }) =>
      times(vectorOf([azimuth, -dip]), height / Math.sin((dip * Math.PI) / 180)),
    );
    const found = await hazeOf(document, offsets);
    const { sun, ambient } = found.light;
    const steps = [];
    for (const [i, { azimuth, dip }] of edges.entries()) {
      const { transmittance: kept, inScattering, direct, ambient: skylight } = found[i];
      const plane = [0, 1, 2].map((c) => {
        const sunlight = sun ? (sun.intensity * sun.colour[c] * Math.max(sun.direction[1], 0)) / Math.PI : 0;
        return albedo * (sunlight * direct[c] + ambient[c] * skylight[c]) * kept[c] + inScattering[c];
      });
      steps.push(luminance(plane) / luminance(await radianceAt(document, [azimuth, -dip])) - 1);
    }
    expect(Math.max(...steps.map(Math.abs))).toBeLessThan(0.05);
  },
);

test("far enough away, a point has the sky's own light, by day and by a town's night", async () => {
  for (const document of [under(20, { height: 900 }), under(-40, { pollution: 0.8, airglow: 0 })]) {
    const angles = [
      [5, 18],
      [100, 1],
      [-150, 50],
    ];
    const found = await hazeOf(
      { ...document, exposure: 1 },
      angles.map((at) => times(vectorOf(at), 1e7)),
    );
    for (const [i, at] of angles.entries())
      expect(errorOf(found[i].inScattering, await radianceAt({ ...document, exposure: 1 }, at))).toBeLessThan(0.04);
  }
});

test('the sunlight at another height is what the air leaves of it there', async () => {
  const rises = [-11_000, -6000, 0, 4500];
  const found = await hazeOf(
    under(8, { height: 11_000 }),
    rises.map((rise) => [0, rise, 0]),
  );
  const at = (rise) => transmittance((11_000 + rise) / 1000 + 1e-6, vectorOf([0, 8]), 1);
  rises.forEach((rise, i) =>
    expect(
      errorOf(
        found[i].direct,
        at(rise).map((value, c) => value / at(0)[c]),
      ),
    ).toBeLessThan(0.02),
  );
  const [ground] = await hazeOf(under(-2, { height: 11_000 }), [[0, -11_000, 0]]);
  expect(ground.direct).toEqual([0, 0, 0]);
});

test('any offset gives finite values, with transmittance from 0 to 1', async () => {
  const part = fc.oneof(
    fc.constantFrom(0, -2, 1e-12),
    between(-9, 9).map((power) => Math.sign(power) * 10 ** Math.abs(power)),
  );
  const offsets = [[0, 0, 0], ...fc.sample(fc.tuple(part, part, part), { seed: 28, numRuns: 300 })];
  const airs = [{}, { height: 2e6 }, { kind: 'amber', haze: 200, density: 10 }, { density: 0, haze: 0, height: 100 }];
  for (const document of [...airs.map((air) => under(90, air)), { version: 2, layers: [{ type: 'air' }] }]) {
    for (const found of await hazeOf(document, offsets)) {
      expect(Object.values(found).flat()).toSatisfy((values) =>
        values.every((value) => value >= 0 && value < Infinity),
      );
      expect(Math.max(...found.transmittance)).toBeLessThanOrEqual(1);
    }
  }
});

test('it follows a fade to other air and to none, in the same texture', async () => {
  const [thin, thick, none] = [under(30), under(5, { haze: 40 }), evenSky(0.1)];
  const offsets = [[3000, 100, -4000]];
  const sky = await createSky(gpu.device, none, HAZED);
  const { hazeTexture } = sky;
  const now = async () => (await probe(gpu.device, sky, offsets))[0];
  const clear = { transmittance: [1, 1, 1], inScattering: [0, 0, 0], direct: [1, 1, 1], ambient: [1, 1, 1] };
  expect(await now()).toEqual(clear);
  for (const next of [thin, thick, none]) {
    const before = await now();
    await sky.update(next, { fade: 1 });
    sky.step(0.25);
    const during = await now();
    sky.step(1);
    const after = await now();
    expect(errorOf(after.transmittance, before.transmittance)).toBeGreaterThan(0.05);
    for (const key of ['transmittance', 'inScattering'])
      expect(
        errorOf(
          during[key],
          before[key].map((value, i) => 0.75 * value + 0.25 * after[key][i]),
        ),
      ).toBeLessThan(1e-3);
  }
  expect([await now(), sky.hazeTexture]).toEqual([clear, hazeTexture]);
  sky.destroy();
});

test('it follows `setObserver` in the very next frame, and makes nothing new for it', async () => {
  const at = (observer) => realSky({ ...LONDON.observer, ...observer }, { 'solar-system': {}, air: {} });
  const change = { date: '2027-01-15T16:00Z', height: 5000 };
  const offsets = [[-30_000, -1000, 20_000]];
  const sky = await createSky(gpu.device, at({ date: '2027-01-15T15:58Z' }), HAZED);
  const [work, made] = [trackWork(gpu.device), spyOn(gpu.device, /^create(Buffer|Texture|BindGroup)$/)];
  sky.setObserver(change);
  expect([made.calls, work.invocations < 20_000]).toEqual([[], true]);
  for (const spy of [work, made]) spy.restore();
  const [[moved], [expected]] = [await probe(gpu.device, sky, offsets), await hazeOf(at(change), offsets)];
  expect(moved).toEqual(expected);
  sky.destroy();
});

test('a sky has no table unless it is asked for, and `bakeStars` cannot have one', async () => {
  const sky = await createSky(gpu.device, evenSky(1), { size: 8 });
  expect(sky.hazeTexture).toBeUndefined();
  sky.destroy();
  await expect(createSky(gpu.device, under(9), { ...HAZED, bakeStars: true })).rejects.toThrow(
    /^aerialPerspective: .*bakeStars/,
  );
});
