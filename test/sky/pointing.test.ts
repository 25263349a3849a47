// `pick` and `locate`, against float64 geometry. test/engines/travel.test.ts has them in scenes.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { earthSky, locate } from 'warpsky/earth';
import { vec3d } from 'wgpu-matrix';
import { resolveSky } from '../../src/planner/resolve';
import { pointingOf } from '../../src/runtime/pointing';
import { distance, radians, vectorOf } from '../gpu/draw';

const skyOf = (...layers) => ({ version: 2, layers }) as never;
const degrees = (angle: number) => (angle * 180) / Math.PI;
const unit = (vector: number[]) => [...vec3d.normalize(vector)];

async function live(given, change?) {
  const document = parseSky(given);
  const own = await resolveSky(document);
  return pointingOf(() => ({ document, sky: change ? own.moved!(change) : own }));
}

const SYSTEM = skyOf(
  { type: 'planet', name: 'Io', position: [0, 0, -4e8], radius: 2e6 },
  { type: 'planet', name: 'Giant', kind: 'gas-giant', position: [0, 0, -1e9], radius: 7e7, flattening: 0 },
  { type: 'sun', name: 'Sol', position: [7e11, 0, -1e9] },
  { type: 'nebula', name: 'Veil', direction: [0, 0], size: 60 },
  { type: 'galaxy', direction: [15, 0], size: 4 },
  { type: 'stars', count: 10 },
);

describe('locate', () => {
  test('a layer named Moon is that layer, however its name is typed', () => {
    const sky = skyOf(
      { type: 'sun', direction: [90, 0] },
      { type: 'planet', name: 'Moon', direction: [0, 0], size: 1 },
    );
    for (const name of ['Moon', ' the MOON ', 'planet'])
      expect(locate(name, sky)).toMatchObject({ name: 'Moon', kind: 'planet', layer: 1, elevation: 0, size: 1 });
    expect(locate('Moon', sky).lit).toBeCloseTo(0.5, 2);
    expect(locate('Sun', sky).azimuth).toBeCloseTo(90);
    expect(locate('Sirius', sky).kind).toBe('star');
  });

  test("a real sky's own layers come before the catalogue, and turn with its stars", () => {
    const real = earthSky({ place: '48N 16E', date: '2027-01-15T21:00Z' });
    const { amongStars, direction, apparent } = locate('Sirius', real);
    const found = locate('Moon', {
      ...real,
      layers: [...real.layers, { type: 'planet', name: 'Moon', direction: amongStars }],
    });
    expect(distance(found.direction, direction)).toBeLessThan(1e-9);
    expect(found.apparent.elevation).toBeCloseTo(apparent.elevation, 2);
    expect(locate('Moon', real).kind).toBe('moon');
  });

  test("a world's sun follows the law of the hour angle, and only air lifts it", () => {
    const within = (min: number, max: number) => fc.integer({ min, max });
    const property = fc.property(within(-80, 80), within(0, 23), (latitude, hour) => {
      const layers = [{ type: 'world', latitude, hour, tilt: 0 }, { type: 'sun' }];
      const expected = degrees(Math.asin(Math.cos(radians(latitude)) * Math.cos(radians(15 * (hour - 12)))));
      const { elevation, apparent } = locate('sun', skyOf(...layers));
      expect([elevation, apparent.elevation]).toEqual([expect.closeTo(expected, 5), elevation]);
    });
    fc.assert(property, { seed: 30 });
    const atSunset = skyOf({ type: 'world', hour: 18, tilt: 0 }, { type: 'sun' }, { type: 'clouds' });
    expect(locate('sun', atSunset).apparent.elevation).toBeCloseTo(0.48, 1);
  });

  test('a traveller gets the size, distance and phase that rays to the ball give', async () => {
    for (const position of [
      [0, 0, 0],
      [9e7, 3e7, -9e8],
      [-2e8, 0, -1.1e9],
    ]) {
      const offset = vec3d.subtract([0, 0, -1e9], position);
      const [range, towards] = [vec3d.length(offset), unit(offset)];
      let [hits, lit] = [0, 0];
      const side = unit(vec3d.cross(towards, [0, 1, 0]));
      const above = vec3d.cross(side, towards);
      const reach = Math.tan(Math.asin(7e7 / range));
      for (let i = 0; i < 200 * 200; i++) {
        const [x, y] = [i % 200, Math.floor(i / 200)].map((at) => reach * ((at + 0.5) / 100 - 1));
        const ray = unit(vec3d.addScaled(vec3d.addScaled(towards, side, x), above, y));
        const along = vec3d.dot(ray, offset);
        const depth = along - Math.sqrt(7e7 ** 2 - range ** 2 + along ** 2);
        const solidAngle = Number(depth > 0) / Math.hypot(1, x, y) ** 3;
        hits += solidAngle;
        if (ray[0] * depth > offset[0]) lit += solidAngle;
      }
      const found = (await live(SYSTEM, { position })).locate('giant');
      expect(found).toEqual(locate('Giant', skyOf(...SYSTEM.layers, { type: 'traveller', position })));
      expect(distance(found.direction, towards)).toBeLessThan(1e-9);
      expect(found.size).toBeCloseTo(degrees(2 * Math.asin(7e7 / range)), 6);
      expect(found.distance).toBeCloseTo(range, 0);
      expect(Math.abs(found.lit! - lit / hits)).toBeLessThan(0.005);
    }
  });

  test.each([
    ['Gaint', 'did you mean "Giant"?'],
    ['Sirius', 'use one of Io, Giant, Sol, Veil, galaxy'],
    ['stars', 'is all round the observer'],
    [7, 'name: must be text'],
  ])('%s is refused, with a remedy', async (name, message) => {
    expect(() => locate(name as string, SYSTEM)).toThrow(message);
    const sky = await live(SYSTEM);
    expect(() => sky.locate(name as string)).toThrow(message);
  });
});

describe('pick', () => {
  test('the nearest body comes first, wherever the observer is, and then the smallest of the gas', async () => {
    const [near, far] = [await live(SYSTEM), await live(SYSTEM, { position: [0, 0, -2e9] })];
    expect(near.pick([0, 0, -1e13])).toEqual({ kind: 'planet', name: 'Io', layer: 0, type: 'planet' });
    expect(far.pick({ x: 0, y: 0, z: 1 })?.name).toBe('Giant');
    const limb = degrees(Math.asin(0.07));
    const at = (azimuth: number) => near.pick([azimuth, 0])?.layer;
    expect([limb - 0.01, limb + 0.01, 15, 29, 31].map(at)).toEqual([1, 3, 4, 3, undefined]);
  });

  test('a tolerance widens only small things, and none that is hidden', async () => {
    const [near, far] = [await live(SYSTEM), await live(SYSTEM, { position: [0, 0, -2e9] })];
    expect([0, 1].map((tolerance) => near.pick([0.9, 0], tolerance)?.name)).toEqual(['Giant', 'Io']);
    expect(near.pick([4.5, 0], 1)?.name).toBe('Veil');
    expect(far.pick([179.9, 0], 1)?.name).toBe('Giant');
  });

  test('rings count, but not the space inside them', async () => {
    const rings = { rings: 1, innerRing: 1.5, ringWidth: 1, pole: [0, 0, 1] };
    const sky = await live(skyOf({ type: 'planet', position: [0, 0, -100], radius: 10, ...rings }));
    const shareOf = (from: number, to: number) =>
      Array.from({ length: 20 }, (_, i) => sky.pick([from + ((to - from) * i) / 19, 0, -100])).filter(Boolean).length /
      20;
    expect([shareOf(10.5, 14.5), shareOf(25.5, 30)]).toEqual([0, 0]);
    expect(shareOf(15.5, 24.5)).toBeGreaterThan(0.6);
  });

  test('a real sky gives its stars and bodies where the air shows them, and then the ground', async () => {
    const [place, date] = ['48N 16E', '2027-01-15T21:00Z'];
    const sky = await live(earthSky({ place, date: '2027-01-15T09:00Z' }), { date });
    for (const name of ['Sirius', 'Polaris', 'Jupiter', 'Moon']) {
      const { apparent, kind } = locate(name, { place, date });
      expect(sky.pick(apparent.direction, 0.05)).toMatchObject({ name, kind });
      expect(distance(sky.locate(name).apparent.direction, apparent.direction)).toBeLessThan(1e-4);
    }
    expect(sky.pick(locate('Sun', { place, date }).direction)).toMatchObject({ kind: 'ground', type: 'air' });

    // The Sun is below the horizon, and is seen above it.
    const dusk = await live(earthSky({ place: '0,0', date: '2027-03-20T18:08:30Z' }));
    const { elevation, apparent } = dusk.locate('Sun');
    expect(elevation).toBeLessThan(-0.2);
    expect(dusk.pick(apparent.direction, 0)?.name).toBe('Sun');
    expect(dusk.pick(vectorOf([270, apparent.elevation + 0.3]), 0)).toBeUndefined();
  });

  test.each([
    [[0, 0, 0], undefined, 'direction: the zero vector'],
    ['north', undefined, 'direction: must be'],
    [[0, NaN, 1], undefined, 'direction'],
    [[0, 0, 1], -1, 'tolerance: '],
  ])('%s with %s is refused', async (direction, tolerance, message) => {
    const sky = await live(SYSTEM);
    expect(() => sky.pick(direction as never, tolerance)).toThrow(message);
  });
});
