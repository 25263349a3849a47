// Where an invented world's suns and moons are in files, and how they look.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { skyLighting } from 'warpsky';
import { radians, vectorOf } from '../gpu/draw';
import { fluxIn, total } from '../worlds/support';
import { BARE_PLANET, centreOf, degreesBetween, lookAt, placeOnWorld, PLAIN_SUN, skyOf } from './support';

const within = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((each) => each / 100);
const worlds = fc.record({
  hour: within(-30, 60),
  day: within(-400, 4000),
  latitude: within(-89, 89),
  tilt: within(0, 85),
  dayLength: within(5, 50),
  yearLength: within(20, 900),
});
const RUNS = { seed: 30, numRuns: 20 };
const HOME = { hour: 12, day: 0, latitude: 45, tilt: 23 };
const SUN = { ...PLAIN_SUN, direction: [0, 0], size: 0.5 };
const on = (world, ...layers) => skyOf(...layers, { type: 'world', ground: false, ...world });
/** East of the sun is to its left. */
const moon = (east: number, more) => ({ ...BARE_PLANET, direction: [-east, 0], ...more });

test('the first sun is where its declination and hour angle put it, wherever it is among the stars', () =>
  fc.assert(
    fc.asyncProperty(worlds, fc.tuple(within(-180, 180), within(-90, 90)), async (world, direction) => {
      const expected = placeOnWorld(world);
      const texels = await lookAt(on(world, { ...SUN, direction }), expected, 1.5);
      expect(degreesBetween(centreOf(texels), vectorOf(expected))).toBeLessThan(0.005);
    }),
    RUNS,
  ));

test('a moon goes round in its period, forwards or backwards', () =>
  fc.assert(
    fc.asyncProperty(worlds, within(2, 90), fc.constantFrom(1, -1), async (world, days, way) => {
      const expected = placeOnWorld(world, way * days, 70);
      const even = { type: 'planet', kind: 'lava', lowlands: 1, atmosphere: 0, direction: [-70, 0], size: 0.5 };
      const texels = await lookAt(on(world, { ...SUN, drawn: false }, { ...even, period: way * days }), expected, 1.5);
      const outline = centreOf(texels, ({ light }) => Number(light > 0));
      expect(degreesBetween(outline, vectorOf(expected))).toBeLessThan(0.02);
    }),
    { ...RUNS, numRuns: 8 },
  ));

test('a summer noon is high in the south, and the sun sets north of west', async () => {
  const sunOn = async (world) => (await skyLighting(on(world, SUN), { backend: 'cpu' })).sun.direction;
  const summer = { ...HOME, day: 365 / 4 };
  expect(degreesBetween(await sunOn(summer), vectorOf([180, 90 - 45 + 23]))).toBeLessThan(0.05);
  const [east, , south] = await sunOn({ ...summer, hour: 19.5 });
  expect([Math.sign(east), Math.sign(south)]).toEqual([-1, -1]);
});

test('other layers wheel with the stars, and are back a day later but for the year', async () => {
  const cluster = { type: 'stars', count: 1, direction: [-70, 0], spread: 0.1, openClusters: 0, globularClusters: 0 };
  for (const world of [HOME, { ...HOME, hour: 20 }, { ...HOME, day: 100 }]) {
    const expected = placeOnWorld(world, Infinity, 70);
    const texels = await lookAt(on(world, { ...cluster, halo: 0 }, SUN), expected, 3);
    expect(degreesBetween(centreOf(texels), vectorOf(expected))).toBeLessThan(0.05);
  }
});

test.each([0.13, 0.25, 0.4, 0.7, 1.25])(
  '%f of the way through its synodic month, a moon has its phase',
  async (share) => {
    const [period, yearLength] = [20, 100];
    const world = { ...HOME, yearLength, day: share / (1 / period - 1 / yearLength) };
    const document = on(world, { ...SUN, size: 0.05 }, moon(0, { size: 2, period }));
    const texels = await lookAt(document, placeOnWorld(world, period), 2.2, 160);
    const lit =
      total(texels, ({ light, solidAngle }) => (light > 0.004 ? solidAngle : 0)) / (Math.PI * radians(1) ** 2);
    expect(Math.abs(lit - (1 - Math.cos(2 * Math.PI * share)) / 2)).toBeLessThan(0.03);
  },
);

test('a moon eclipses the sun, whichever comes first in the document, unless its orbit is inclined', async () => {
  const month = 1 / (1 / 20 - 1 / 365);
  const inSight = async (day: number, inclination = 0) => {
    const document = on({ ...HOME, day }, moon(0, { size: 0.6, period: 20, inclination }), SUN);
    return fluxIn(await lookAt(document, placeOnWorld({ ...HOME, day }), 1)) / (40 * Math.PI * radians(0.25) ** 2);
  };
  expect(await inSight(month)).toBeLessThan(0.01);
  expect(await inSight(month + 1)).toBeCloseTo(1, 1);
  expect(await inSight(month, 10)).toBeCloseTo(1, 1);
});

test("a moon in the world's shadow is black, or red and dim if there is air, and the night darkens", async () => {
  const midnight = { ...HOME, hour: 24 };
  const start = (apart: number) => 180 + apart + 360 * 0.5 * (1 / 365 - 1 / 27.3);
  const night = (apart: number, ...air) => on(midnight, SUN, moon(start(apart), { size: 0.5, period: 27.3 }), ...air);
  const colourOf = async (apart: number, ...air) =>
    (await lookAt(night(apart, ...air), placeOnWorld(midnight, 27.3, start(apart)), 0.2, 8))[36].rgb;
  const AIR = { type: 'air', exposure: -6 };
  const [full, eclipsed, reddened] = [await colourOf(2), await colourOf(0), await colourOf(0, AIR)];
  expect(full[1]).toBeGreaterThan(0.2);
  expect(eclipsed).toEqual([0, 0, 0]);
  expect(reddened[0]).toSatisfy((red) => red > 3 * reddened[1] && red > 0.03 * full[0] && red < 0.2 * full[0]);
  const skyLight = async (apart: number) => fluxIn(await lookAt(night(apart, AIR), [0, 45], 10, 4));
  expect(await skyLight(0)).toBeLessThan((await skyLight(2)) / 5);
});
