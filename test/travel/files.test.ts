// Near stars in baked images, measured in their pixels against test/oracle/near-stars.ts.
import { describe, expect, test } from 'vitest';
import { bake } from '../../src';
import { toAngles } from '../../src/math/directions';
import { camera, project } from '../gpu/draw';
import { useDevice } from '../support/gpu';
import { deepSky, DEPTH, dot, FULL_JUMP, luminanceAt, plus, scaled, starsAt, unit, viewOf } from './support';

const gpu = useDevice();
const LIGHT_YEAR = 9.4607e15;
/** Of a star of magnitude −1.5. */
const FIRST_FLUX = 2.4e-3;
const BARE = { nearCount: 100, bloom: 0, halo: 0 };
const SIZE = 256;

/** The light of the pixels that `keeps` accepts, in a view of −Z: its flux, its centre and how far it spreads. */
function measure(data, fov, keeps) {
  const step = (2 * Math.tan((fov * Math.PI) / 360)) / SIZE;
  let [flux, x, y] = [0, 0, 0];
  const lit: number[][] = [];
  for (let i = 0; i < SIZE * SIZE; i++) {
    const at = [(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5];
    if (!keeps(at)) continue;
    const light =
      (luminanceAt(data, i) * step ** 2) / Math.hypot(1, ...at.map((part) => step * (part - SIZE / 2))) ** 3;
    [flux, x, y] = [flux + light, x + light * at[0], y + light * at[1]];
    if (light > 0) lit.push(at);
  }
  return { flux, centre: [x / flux, y / flux], lit };
}

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function fromSegment(at, a, b) {
  const [along, offset] = [plus(b, scaled(a, -1)), plus(at, scaled(a, -1))];
  return apart(offset, scaled(along, Math.min(Math.max(dot(offset, along) / (dot(along, along) || 1), 0), 1)));
}

async function fluxOverSphere(document, options) {
  const { data, width, height } = await bake(document, { size: 1024, ...options });
  let flux = 0;
  for (let i = 0; i < width * height; i++)
    flux += luminanceAt(data, i) * Math.sin((Math.PI * (Math.floor(i / width) + 0.5)) / height);
  return (flux * 2 * Math.PI ** 2) / (width * height);
}

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  const options = () => (backend === 'gpu' ? { backend, device: gpu.device } : { backend, threads: 1 });

  test.each([
    ['kilometres', DEPTH, [0, 0, 0]],
    ['kilometres, 10¹² m from the origin', DEPTH, [1e12, -7e11, 3e11]],
    ['light years', 20 * LIGHT_YEAR, [3e20, 1e19, -2e20]],
  ])('a star shifts as geometry says and brightens as 1/r², at a depth of %s', async (_, depth, start) => {
    const stars = { ...BARE, depth };
    const star = starsAt(deepSky(stars), start).find(({ distance }) => distance > 0.35 && distance < 0.5)!;
    const direction = toAngles(star.offset);
    for (const move of [
      [0, 0, 0],
      scaled([0.01, -0.02, 0.015], depth),
      scaled(plus(star.offset, scaled([0.01, 0, 0.01], depth)), 0.6),
    ]) {
      const offset = plus(star.offset, scaled(move, -1));
      const expected = project(camera(direction, 12), offset, SIZE);
      const data = await viewOf(deepSky(stars, { position: plus(start, move) }), direction, 12, SIZE, options());
      const { flux, centre } = measure(data, 12, (at) => apart(at, expected) < 5);
      expect(apart(centre, expected)).toBeLessThan(0.05);
      expect(flux / (FIRST_FLUX * star.strength * (dot(star.offset, star.offset) / dot(offset, offset)))).toBeCloseTo(
        1,
        1.4,
      );
    }
  });

  test.each([0.002, 0.05, 0.3, 1])('a streak of %f depths is its star’s path, and keeps its flux', async (travel) => {
    const heading = unit([0.3, -0.5, -0.8]);
    const stars = starsAt(deepSky(BARE), [0, 0, 0]);
    const pathOf = ({ offset }, share) => plus(offset, scaled(heading, share * travel * DEPTH));
    const samplesOf = (star) => Array.from({ length: 80 }, (_, i) => unit(pathOf(star, i / 79)));
    const isAlone = (star) => {
      const own = samplesOf(star);
      return stars.every(
        (other) => other === star || samplesOf(other).every((a) => own.every((b) => dot(a, b) < Math.cos(0.05))),
      );
    };
    const star = stars.find((each) => each.distance < 0.7 && isAlone(each))!;
    const direction = toAngles(plus(unit(pathOf(star, 0)), unit(pathOf(star, 1))));
    const [head, tail] = [0, 1].map((share) => project(camera(direction, 90), pathOf(star, share), SIZE));
    const data = await viewOf(
      deepSky({ ...BARE, jump: 0 }, { velocity: scaled(heading, travel * FULL_JUMP) }),
      direction,
      90,
      SIZE,
      options(),
    );
    const { flux, lit } = measure(data, 90, (at) => fromSegment(at, head, tail) < 4);
    expect(flux / (FIRST_FLUX * star.strength)).toBeCloseTo(1, 1.2);
    expect(Math.max(...lit.map((at) => fromSegment(at, head, tail)))).toBeLessThan(2.5);
    for (const end of [head, tail]) expect(Math.min(...lit.map((at) => apart(at, end)))).toBeLessThan(1);
  });

  // A star that the index left out, or that a pixel's bounded search missed, would lose light here.
  test('all the streaks together, with their glows, have the flux of the stars at rest', async () => {
    const stars = { nearCount: 4000, jump: 0 };
    const atRest = await fluxOverSphere(deepSky(stars), options());
    const expected = starsAt(deepSky(stars), [0, 0, 0]).reduce((sum, { strength }) => sum + FIRST_FLUX * strength, 0);
    expect((await fluxOverSphere(deepSky({ ...stars, bloom: 0, halo: 0 }), options())) / expected).toBeCloseTo(1, 1.5);
    expect(atRest).toBeGreaterThan(2 * expected);
    for (const velocity of [
      [0, 0.02, 0],
      [0.1, 0.1, -0.2],
      [0, -1, 0],
      [30, 0, 0],
    ]) {
      const flux = await fluxOverSphere(deepSky(stars, { velocity: scaled(velocity, FULL_JUMP) }), options());
      expect(flux / atRest, `${velocity}`).toBeCloseTo(1, 1.5);
    }
  });

  test('a jump turns the streaks ahead blue and keeps their luminance', async () => {
    // The tunnel does not depend on the number of stars, so it cancels between two.
    async function streaks(jump) {
      const [a, b] = await Promise.all(
        [4000, 100].map((nearCount) =>
          viewOf(deepSky({ jump, nearCount }, { velocity: [0, 0, -FULL_JUMP] }), [0, 0], 60, 64, options()),
        ),
      );
      return [0, 1, 2].map((channel) => a.reduce((sum, value, i) => sum + (i % 3 === channel ? value - b[i] : 0), 0));
    }
    const [plain, shifted] = [await streaks(0), await streaks(1)];
    expect(luminanceAt(shifted, 0) / luminanceAt(plain, 0)).toBeCloseTo(1, 2);
    expect(shifted[2] / shifted[0]).toBeGreaterThan((2 * plain[2]) / plain[0]);
  });

  test('the far stars stand still, and go out in a jump', async () => {
    const far = { type: 'stars', count: 20_000 };
    const expected = await viewOf({ version: 2, layers: [{ ...far, seed: 1 }] }, [0, 0], 60, 64, options());
    const seen = (traveller) =>
      viewOf(deepSky({ brightness: 0 }, traveller, { ...far, seed: 1 }), [0, 0], 60, 64, options());
    expect(await seen({ position: [5e5, 0, 0], velocity: [0, 0, 0.01 * FULL_JUMP] })).toEqual(expected);
    expect(Math.max(...(await seen({ velocity: [0, 0, FULL_JUMP] })))).toBeLessThan(1e-6 * Math.max(...expected));
  });

  test.each([
    ['in a direction', { direction: [0, 0], size: 60 }],
    ['with a place', { position: [0, 0, -2e7], radius: 1e7 }],
  ])('a planet %s hides them, wherever it comes in the document', async (_, place) => {
    const planet = { type: 'planet', ...place };
    const velocity = [0, 0, -FULL_JUMP];
    const inside = (layers) => viewOf({ version: 2, layers }, [0, 0], 30, 32, options());
    const [stars, traveller] = deepSky({}, { velocity }).layers;
    const alone = await inside([planet, traveller]);
    expect(await inside([stars, planet, traveller])).toEqual(alone);
    expect(await inside([planet, stars, traveller])).toEqual(alone);
    expect(Math.min(...(await inside([stars, traveller])))).toBeGreaterThan(1e-3);
  });
});

test.each([
  ['far from the origin', [1e12, 3e11, -2e11], [0.6, 0, -0.8], [0.6001, 0.0001, -0.8]],
  ['straight up', [0, 0, 0], [0.0001, 1, 0], [0, 1, -0.0001]],
])(
  'the tunnel keeps still as the heading wavers %s, and flows as the observer moves',
  async (_, position, heading, next) => {
    const seen = (at, towards) =>
      viewOf(
        deepSky({ nearCount: 100 }, { position: at, velocity: scaled(towards, FULL_JUMP) }),
        toAngles(heading),
        60,
        64,
      );
    const first = await seen(position, heading);
    const changeTo = (data) =>
      data.reduce((sum, value, i) => sum + Math.abs(value - first[i]) / first[i], 0) / data.length;
    expect(changeTo(await seen(position, next))).toBeLessThan(0.01);
    expect(changeTo(await seen(plus(position, scaled(heading, DEPTH)), heading))).toBeGreaterThan(0.2);
  },
);

test('an image with no stars has no near ones', async () => {
  const { data } = await bake(deepSky(), { size: 64, stars: false, backend: 'cpu', threads: 1 });
  expect(Math.max(...data)).toBe(0);
});
