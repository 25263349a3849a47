// The suns of an airless sky as a scene's lights, against geometry.
import { expect, test } from 'vitest';
import { checkSky } from '../../src/layers/parse';
import { directLightOf } from '../../src/lighting/directional';
import { toVector } from '../../src/math/directions';
import { Random } from '../../src/math/random';
import { resolveSky } from '../../src/planner/resolve';

const RADIANS = Math.PI / 180;
const sun = (direction, more = {}) => ({ type: 'sun', direction, ...more });
const planet = (more = {}) => ({ type: 'planet', direction: [0, 0], rotation: 0, tilt: 0, flattening: 0, ...more });
const lightOf = async (...layers) => directLightOf(await resolveSky(checkSky({ version: 2, layers })));
const inSightOf = async (...layers) => (await lightOf(...layers)).suns[0].inSight;
const luminanceOf = ({ colour: [r, g, b], intensity }) => (0.2126 * r + 0.7152 * g + 0.0722 * b) * intensity;

test('a moon in transit hides its area, and two that overlap hide theirs once', async () => {
  const moon = planet({ size: 1 });
  expect(await inSightOf(sun([0, 0]), moon)).toBeCloseTo(3 / 4, 4);
  expect(await inSightOf(sun([0, 0]), moon, moon)).toBeCloseTo(3 / 4, 2);
  expect(await inSightOf(moon, sun([0, 0]))).toBe(1);
});

test('an oblate planet hides an ellipse, which turns with it', async () => {
  const giant = (more) => planet({ size: 2, flattening: 0.3, ...more });
  expect(await inSightOf(sun([0, 0], { size: 4 }), giant())).toBeCloseTo(1 - 0.7 / 4, 2);
  const seen = (direction, more) => inSightOf(sun(direction, { size: 0.1 }), giant(more));
  expect([await seen([0.85, 0]), await seen([0, 0.85])]).toEqual([0, 1]);
  expect([await seen([0.85, 0], { rotation: 90 }), await seen([0, 0.85], { rotation: 90 })]).toEqual([1, 0]);
  expect(await seen([0, 0.85], { tilt: 90 })).toBe(0);
  expect(await seen([1, 0])).toBeCloseTo(0.5, 1);
});

test("rings dim a sun by Beer's law, and not inside or outside them", async () => {
  const ringed = (rings) => planet({ size: 10, tilt: 90, rings, innerRing: 1.5, ringWidth: 1 });
  const behind = (radii, rings) =>
    inSightOf(sun([Math.atan(radii * Math.sin(5 * RADIANS)) / RADIANS, 0], { size: 0.01 }), ringed(rings));
  expect([await behind(0.9, 1), await behind(1.3, 1), await behind(2.6, 1)]).toEqual([0, 1, 1]);
  const [thin, dense] = [await behind(2.35, 1), await behind(2.35, 2)];
  expect(thin).toBeGreaterThan(0.3);
  expect(thin).toBeLessThan(0.8);
  expect(dense).toBeCloseTo(thin ** 2, 2);
});

test('a black hole moves a sun outwards, and only bodies in front of it hide the image', async () => {
  const hole = { type: 'black-hole', direction: [0, 0] };
  const [{ direction }] = (await lightOf(sun([3, 0]), hole)).suns;
  const azimuth = Math.atan2(direction[0], -direction[2]) / RADIANS;
  expect(azimuth).toBeGreaterThan(8);
  const at = (where) => planet({ direction: [where, 0], size: 4 });
  expect(await inSightOf(sun([3, 0]), hole, at(azimuth))).toBe(0);
  expect(await inSightOf(sun([3, 0]), hole, at(3))).toBe(1);
  expect(await inSightOf(sun([3, 0]), at(3), hole)).toBe(0);
});

test('with no sun, the light is that of the largest planet', async () => {
  const lit = await lightOf(planet({ size: 5, light: [10, 80] }), planet({ light: [120, 10], lightColour: '#ff0000' }));
  expect(lit.suns).toEqual([lit.sun]);
  expect(lit.sun).toMatchObject({ colour: [1, 0, 0], inSight: 0 });
  expect(lit.sun.intensity).toBeCloseTo(1.7 * Math.PI, 6);
  toVector([120, 10]).forEach((part, i) => expect(lit.sun.direction[i]).toBeCloseTo(part, 9));
  expect(await lightOf({ type: 'backdrop' })).toMatchObject({ suns: [], sun: undefined, moon: undefined });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'suns keep their order, and planets take only what they hide: seed %i',
  async (seed) => {
    const random = new Random(seed, 'sunlight');
    const near = () => [random.between(-15, 15), random.between(-15, 15)];
    const suns = Array.from({ length: 1 + (seed % 4) }, () =>
      sun(near(), { size: random.between(0.5, 12), temperature: random.between(3000, 12000) }),
    );
    const planets = [0, 1].map((rings) =>
      planet({ direction: near(), size: random.between(5, 20), tilt: random.between(-60, 60), flattening: 0.1, rings }),
    );
    const [clear, shaded] = [await lightOf(...suns), await lightOf(...suns, ...planets)];
    expect(clear.suns.reduce((sum, each) => sum + luminanceOf(each), 0)).toBeCloseTo(1.7 * Math.PI, 9);
    shaded.suns.forEach(({ direction, intensity, inSight }, i) => {
      toVector(suns[i].direction).forEach((part, axis) => expect(direction[axis]).toBeCloseTo(part, 9));
      expect(Math.abs(inSight - 0.5)).toBeLessThanOrEqual(0.5);
      expect(intensity).toBeCloseTo(inSight * clear.suns[i].intensity, 9);
    });
    expect(luminanceOf(shaded.sun)).toBe(Math.max(...shaded.suns.map(luminanceOf)));
  },
);
