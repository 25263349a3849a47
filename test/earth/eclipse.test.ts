// Eclipses of the Sun as they look and as they light a scene, and where the air shows the Sun.
import { describe, expect, test } from 'vitest';
import { createSky, skyLighting } from 'warpsky';
import { locate } from 'warpsky/earth';
import { refractionOf } from '../../src/layers/air/refraction';
import { Random } from '../../src/math/random';
import { camera, draw, FLOAT, radians } from '../gpu/draw';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { beside, missOf, NARROW, realSky, view } from './support';

const gpu = useDevice();
const DALLAS = { latitude: 32.78, longitude: -96.8 };
const PARTIAL = { ...DALLAS, date: '2024-04-08T18:08Z' };
const TOTAL = { ...DALLAS, date: '2024-04-08T18:42:39Z' };
const ANNULAR = { latitude: 35.08, longitude: -106.65, date: '2023-10-14T16:37Z' };
const SIZE = 80;

const airless = (observer, more = {}) => realSky(observer, { 'solar-system': { planets: 0, ...more } });
const inAir = (observer, more = {}) => realSky(observer, { 'solar-system': { planets: 0, ...more }, air: {} });
const anglesOf = (name, observer) => [locate(name, observer).azimuth, locate(name, observer).apparent.elevation];

/** The green radiance all round a circle, so many degrees from the centre of a view of 2°. */
function circleOf({ data }, degrees) {
  const radius = (degrees * SIZE) / 2;
  return Array.from({ length: 32 }, (_, i) => {
    const [x, y] = [Math.cos, Math.sin].map((of) => Math.floor(SIZE / 2 + radius * of((i * Math.PI) / 16)));
    return data[3 * (y * SIZE + x) + 1];
  });
}
const sunIn = (document, observer) => view(document, anglesOf('Sun', observer), 2, SIZE);
const peakOf = ({ data }) => Math.max(...data);

describe('an eclipse of the Sun', () => {
  test('has the same glare on the Moon as opposite it, while it is partial', async () => {
    const size = 64;
    const { data } = await view(inAir(PARTIAL), anglesOf('Sun', PARTIAL), 2, size);
    for (let i = 0; i < size * size; i++) {
      const degrees = (2 / size) * Math.hypot((i % size) + 0.5 - size / 2, Math.floor(i / size) + 0.5 - size / 2);
      if (degrees > 0.32) expect(data[3 * i + 1] / data[3 * (size * size - 1 - i) + 1]).toBeCloseTo(1, 1);
    }
  });

  test('is a ring with no corona when it is annular', async () => {
    const picture = await sunIn(airless(ANNULAR), { ...ANNULAR });
    expect(peakOf(picture)).toBeGreaterThan(1e4);
    expect(Math.max(...circleOf(picture, 0.1), ...circleOf(picture, 0.35))).toBeLessThan(0.1);
  });

  test('has a corona at totality, and none of the disc shows through any lens', async () => {
    const picture = await sunIn(airless(TOTAL), TOTAL);
    expect(Math.min(...circleOf(picture, 0.35))).toBeGreaterThan(0.4);
    for (const fov of [2, 10, 90])
      expect(peakOf(await view(airless(TOTAL), anglesOf('Sun', TOTAL), fov, 48)), `${fov}°`).toBeLessThan(6);
  });

  test('gives a scene the share of the Sun that is left', async () => {
    const [partial, total] = await Promise.all(
      [PARTIAL, TOTAL].map((at) => skyLighting(inAir(at), { backend: 'cpu' })),
    );
    const [sun, moon] = ['Sun', 'Moon'].map((name) => locate(name, PARTIAL));
    const apart = Math.hypot(...sun.direction.map((part, i) => part - moon.direction[i]));
    const [sunRadius, moonRadius] = [sun, moon].map(({ size }) => radians(size / 2));
    const points = Array.from({ length: 400 ** 2 }, (_, i) =>
      [i % 400, Math.floor(i / 400)].map((cell) => ((cell + 0.5) / 200 - 1) * sunRadius),
    ).filter((point) => Math.hypot(...point) < sunRadius);
    const left = points.filter(([x, y]) => Math.hypot(x - apart, y) > moonRadius).length / points.length;
    expect(partial.suns[0].inSight).toBeCloseTo(left, 2);
    expect(total.sun).toMatchObject({ intensity: 0, inSight: 0 });
    expect(total.ambient[2]).toBeGreaterThan(0);
  });

  test('looks the same in a sharp sky whose observer has moved to it', async () => {
    const dimmed = (observer) => ({ ...airless(observer), exposure: -5 });
    const sky = await createSky(gpu.device, dimmed({ ...DALLAS, date: '2024-04-08T18:04Z' }), {
      size: 8,
      insetSize: 256,
    });
    sky.setObserver({ date: PARTIAL.date });
    const at = anglesOf('Sun', PARTIAL);
    const clipped = (data) => data.map((value) => Math.min(value, 1));
    const baked = clipped((await view(dimmed(PARTIAL), at, 2, 64)).data);
    const renderer = sky.createRenderer(FLOAT);
    async function likeness() {
      const { data } = await draw(gpu.device, renderer, camera(at, 2), { size: 64 });
      // The limb's pixels differ, as they do for any disc that is this bright.
      const isGlare = (_, i) => baked[i] < 1 && data[i + Math.floor(i / 3)] < 1;
      return psnr(data.filter((_, i) => i % 4 < 3).filter(isGlare), baked.filter(isGlare));
    }
    await expect.poll(likeness, { timeout: 60_000 }).toBeGreaterThan(40);
    sky.destroy();
  });
});

test('earthshine shows by night and from space, and not in a day sky', async () => {
  async function gainOf(skyOf, date) {
    const observer = { ...DALLAS, date };
    const [lit, dark] = await Promise.all(
      [1, 0].map((earthshine) => view(skyOf(observer, { earthshine }), anglesOf('Moon', observer), 0.1, 4)),
    );
    return lit.data[1] - dark.data[1];
  }
  expect(await gainOf(inAir, '2024-04-11T21:00Z')).toBe(0);
  expect(await gainOf(inAir, '2024-04-12T02:00Z')).toBeGreaterThan(0.002);
  expect(await gainOf(airless, '2024-04-11T21:00Z')).toBeGreaterThan(0.002);
});

describe('the apparent place', () => {
  test.each([
    [11_000, '18:20', {}],
    [0, '18:05', {}],
    [3000, '18:09', { density: 2 }],
  ])('of a point is where it is drawn, from %i m at %s', async (height, time, air) => {
    const observer = { latitude: 0, longitude: 0, height, date: `2027-03-20T${time}Z` };
    const dark = { drawn: false, exposure: 0, haze: 0, ...air };
    const document = realSky(observer, { 'solar-system': { glow: 0, planets: 0, moon: 0, sun: 1e-6 }, air: dark });
    const { azimuth, apparent, amongStars } = locate('Sun', document);
    document.layers.push({ type: 'sun', direction: amongStars, size: 0.05, corona: 0, brightness: 1e4 });
    const at = [azimuth, apparent.elevation];
    const picture = await view(document, beside(at), NARROW);
    const peak = Math.max(...picture.data.filter((_, i) => i % 3 === 1));
    expect(missOf(picture, at, (green) => green > peak / 2)).toBeLessThan(1);
  });

  test('is within 1% of an integration along the ray, from the ground to orbit', () => {
    const random = new Random('refraction');
    const [radius, scaleHeight, refractivity] = [6360, 8, 2.8e-4];
    for (let i = 0; i < 60; i++) {
      const distance = radius + 400 * random.between(0, 1) ** 5;
      const lowest = radius + Math.min(distance - radius, 30) * random.between(0, 1);
      const seen = i % 2 || distance > radius + 30 ? -Math.acos(lowest / distance) : random.between(0, 1) ** 3;
      let bend = 0;
      for (let along = 0.125; along < 4000; along += 0.25) {
        const r = Math.hypot(along * Math.cos(seen), distance + along * Math.sin(seen));
        bend += ((0.25 * refractivity * distance) / (scaleHeight * r)) * Math.exp((radius - r) / scaleHeight);
      }
      const source = Math.atan2(Math.sin(seen) - bend, Math.cos(seen));
      const found = refractionOf({ kind: 'earth', density: 1 }, 1000 * (distance - radius)).seenAt(source);
      expect(Math.abs(found - seen)).toBeLessThan(0.01 * (seen - source) + 2e-7);
    }
  });
});
