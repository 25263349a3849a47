// A user's maps on a planet.
import { describe, expect, test } from 'vitest';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { noise, plain, pngOf, viewOf } from './support';

const gpu = useDevice();
const SIZE = 96;
const radians = (angle) => (angle * Math.PI) / 180;

/** A map from longitude east and latitude north, in degrees. */
const mapOf = (colourAt, width = 360) =>
  pngOf(width, width / 2, (x, y) => colourAt(((x + 0.5) * 360) / width - 180, 90 - ((y + 0.5) * 360) / width));
const spot = (east, north, colour, radius = 7) =>
  mapOf((longitude, latitude) => (Math.hypot(longitude - east, latitude - north) < radius ? colour : [0, 0, 0]));

/** So far away that it is seen in parallel projection. It fills the view, lit from behind the viewer. */
const planet = (more) => ({
  type: 'planet',
  direction: [0, 0],
  size: 1,
  tilt: 0,
  rotation: 0,
  light: [180, 0],
  ...more,
});
const shoot = (more, pictures, how = {}) => viewOf([planet(more)], pictures, [0, 0], 1, SIZE, how);
const at = ({ data }, x, y) => {
  const texel = Math.floor(((1 - y) * SIZE) / 2) * SIZE + Math.floor(((1 + x) * SIZE) / 2);
  return [...data.subarray(3 * texel, 3 * texel + 3)];
};
const total = ({ data }) => data.reduce((sum, value) => sum + value, 0);

/** In radii, rightwards and upwards. */
function centreOf({ data }, channel) {
  const sums = [0, 0, 0];
  for (let i = 0; i < SIZE * SIZE; i++) {
    const parts = [((i % SIZE) + 0.5) / (SIZE / 2) - 1, 1 - (Math.floor(i / SIZE) + 0.5) / (SIZE / 2), 1];
    parts.forEach((part, axis) => (sums[axis] += part * data[3 * i + channel]));
  }
  return [sums[0] / sums[2], sums[1] / sums[2]];
}

describe('a colour map', () => {
  test.each([
    [30, 20, 0],
    [-40, -10, 0],
    [175, 35, 160],
    [-175, 0, 180],
  ])('has %i° east and %i° north in place, at longitude %i', async (east, north, longitude) => {
    const [x, y] = centreOf(
      await shoot({ colourMap: 'a', longitude: -longitude }, { a: spot(east, north, [255, 0, 0]) }),
      0,
    );
    const expected = [Math.sin(radians(east - longitude)) * Math.cos(radians(north)), Math.sin(radians(north))];
    expect(Math.hypot(x - expected[0], y - expected[1])).toBeLessThan(2 / SIZE);
  });

  test('is an albedo, which the light multiplies', async () => {
    const [red, green, blue] = at(await shoot({ colourMap: 'a' }, { a: plain([255, 188, 0]) }), 0, 0);
    expect([green / red, blue]).toEqual([expect.closeTo(0.503, 2), 0]);
    const half = await shoot({ colourMap: 'a', light: [90, 0] }, { a: plain([255, 255, 255]) });
    expect([at(half, -0.5, 0)[0], at(half, 0.5, 0)[0] > 0.2]).toEqual([0, true]);
  });

  test('leaves no ground bare between its mip levels, from far off or from low orbit', async () => {
    const pictures = { large: mapOf(() => [120, 120, 120], 1024), small: plain([120, 120, 120], 2, 1) };
    for (const [size, direction, fov] of [
      [0.02, [0, 0], 1],
      [20, [0, 0], 22],
      [150, [70, 0], 40],
    ]) {
      const [large, small] = await Promise.all(
        Object.keys(pictures).map((colourMap) => viewOf([planet({ size, colourMap })], pictures, direction, fov, 64)),
      );
      expect(total(small)).toBeGreaterThan(0);
      expect(psnr(large.data, small.data)).toBeGreaterThan(60);
    }
  });

  test('lies under the air, and is shadowed by rings', async () => {
    const pictures = { a: plain([0, 0, 0]), b: plain([200, 200, 200]) };
    const [red, , blue] = at(await shoot({ colourMap: 'a', atmosphere: 1 }, pictures), 0.8, 0);
    expect(blue).toBeGreaterThan(2 * red);
    const [bare, ringed] = await Promise.all(
      [0, 1].map((rings) => shoot({ colourMap: 'b', rings, light: [180, 25] }, pictures)),
    );
    expect(at(ringed, 0, -0.45)[0]).toBeLessThan(0.6 * at(bare, 0, -0.45)[0]);
  });
});

test.each([
  ['east', [90, 0], [0.5, 0]],
  ['north', [0, 90], [0, 0.5]],
])('a slope that faces a sun in the %s is lit as its angle says', async (axis, light, [x, y]) => {
  // Waves of 24° whose steepest descent is at 30°. With `relief` 3 a whole swing is 0.03 radii.
  const waves = mapOf((...place) =>
    Array(3).fill(127.5 - 127.5 * Math.sin(radians(15 * (place[axis === 'east' ? 0 : 1] - 30)))),
  );
  const pictures = { ground: plain([200, 200, 200]), waves };
  // A gas giant's law is nearly Lambert's.
  const options = { kind: 'gas-giant', flattening: 0, atmosphere: 0, colourMap: 'ground', light, relief: 3 };
  const [level, hilly] = await Promise.all(
    [{}, { heightMap: 'waves' }].map((more) => shoot({ ...options, ...more }, pictures)),
  );
  const expected = (Math.sin(radians(30) + Math.atan(0.015 * 15)) / Math.sin(radians(30))) ** 0.92;
  expect(at(hilly, x, y)[0] / at(level, x, y)[0] / expected).toBeCloseTo(1, 1);
});

test('lights show at night in their own colour, and not by day', async () => {
  const pictures = { ground: plain([0, 0, 0]), lights: plain([0, 255, 188]) };
  const options = { colourMap: 'ground', nightMap: 'lights', light: [90, 0] };
  const picture = await shoot(options, pictures);
  const [red, green, blue] = at(picture, -0.5, 0);
  expect([red, blue / green, ...at(picture, 0.5, 0)]).toEqual([0, expect.closeTo(0.503, 2), 0, 0, 0]);
  expect(total(await shoot({ ...options, nightBrightness: 2 }, pictures)) / total(picture)).toBeCloseTo(2, 3);
});

test('clouds are white where their map is, on black or on nothing, in place of those of the kind', async () => {
  const pictures = {
    ground: plain([90, 0, 0]),
    onBlack: spot(-30, 0, [255, 255, 255], 15),
    onNothing: mapOf((east, north) => [255, 255, 255, Math.hypot(east + 30, north) < 15 ? 255 : 0]),
  };
  const [onBlack, onNothing] = await Promise.all(
    ['onBlack', 'onNothing'].map((cloudMap) => shoot({ colourMap: 'ground', clouds: 1, cloudMap }, pictures)),
  );
  expect(psnr(onBlack.data, onNothing.data)).toBeGreaterThan(80);
  expect([at(onBlack, -0.5, 0)[2] > 0.5, at(onBlack, 0.5, 0)[2]]).toEqual([true, 0]);
});

test('all four maps agree on the back ends, behind a black hole too', async () => {
  const maps = { colourMap: 'a', heightMap: 'a', nightMap: 'a', cloudMap: 'a' };
  const layers = [
    planet({ ...maps, kind: 'ocean', size: 20, tilt: 60, light: [100, 0] }),
    { type: 'black-hole', direction: [14, 0], size: 2 },
  ];
  const pictures = { a: noise(128, 64, true) };
  const [cpu, onGpu] = await Promise.all(
    [{}, { backend: 'gpu', device: gpu.device }].map((how) => viewOf(layers, pictures, [0, 0], 40, 96, how)),
  );
  expect(psnr(cpu.data, onGpu.data)).toBeGreaterThan(50);
});
