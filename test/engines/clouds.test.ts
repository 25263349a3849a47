// Clouds reach the scene in every engine. Bakes of the same sky say what should show.
import { describe, expect, test } from 'vitest';
import { bake } from '../../src';
import { errorOf } from '../air/support';
import { vectorOf } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import {
  bringClouds,
  expectShadows,
  MIDDLE,
  OPTIONS,
  OVERCAST,
  pageOf,
  PIXEL,
  radiancesAt,
  rowOf,
  settled,
  shadowsAround,
  SIDE,
  skyWith,
  WIND,
} from './clouds';
import { compilesOn } from './compiles';
import { baked, colourAt, decibels, expectColour, HOSTS, shotOfUrl, useRig } from './rig';

const rig = useRig(useBrowser());
const page = pageOf(rig);
/** The frame tells the sky where the camera is. */
const update = (document) => rig.run((host, next) => host.render().then(() => host.sky.update(next)), document);
const [AHEAD, FOV, RED] = [[140, 25], 40, [0.5, 0, 0]];
/** Soft enough for so small a sky to hold all that a bake does. */
const PATCHES = { kind: 'stratus', cover: 0.5, base: 1200, opticalDepth: 4, scale: 2 };
/** A floor's albedo. */
const GREY = 0.2;
/** In metres east: how far the camera moves, and then the clouds. */
const MOVE = 8 * PIXEL;
const SQUARE = { width: SIDE, height: SIDE };

async function expectView(document) {
  const expected = await baked(document, AHEAD, FOV, SQUARE);
  expect(decibels(expected, await baked(skyWith(), AHEAD, FOV, SQUARE))).toBeLessThan(25);
  expect(decibels(await settled(rig), expected)).toBeGreaterThan(35);
}

// Each test goes on from the last, since an engine takes seconds to compile its first sky.
describe.each(HOSTS)('%s', (name) => {
  let sunny: number[];

  test('takes the shadows of clouds that come later, and compiles no material again', async () => {
    sunny = await bringClouds(rig, name);
  });

  test('shows a second camera the same shadows', async () => {
    const shot = await page('fromSecondCamera', [0, 0.5, 0], [MOVE / 1000, 0.5, 0]);
    await expectShadows(shotOfUrl(shot), sunny, MOVE / PIXEL);
  });

  test('leaves the shadows where they are when the camera moves, and drifts them with the wind', async () => {
    const [moved, later] = await page('afterMoveAndWait', [MOVE / 1000, 0.5, 0], MOVE / WIND);
    await expectShadows(shotOfUrl(moved), sunny, MOVE / PIXEL);
    await expectShadows(shotOfUrl(later), sunny, 0);
  });

  test("multiplies them by the engine's own shadows", async () => {
    const [before, { dark, lit }] = [rowOf(await rig.shoot()), await shadowsAround(0)];
    await page('addRoof', { at: [0, 1, 0], size: 20 });
    const shaded = Math.max(...dark.map((x) => before[x]));
    const row = rowOf(await rig.shoot());
    for (const x of lit) expect(row[x]).toBeLessThan(1.3 * shaded);
    for (const x of dark) expect(row[x]).toBeGreaterThan(0.7 * before[x]);
  });

  test('settles to a bake of the view', async () => {
    await page('show');
    await page('stand', [MOVE / 1000, 0.1, 0], AHEAD, FOV);
    await update(skyWith(PATCHES));
    await expectView(skyWith(PATCHES, { height: 100 }));
  });

  test('puts a near wall before the clouds, and a far one behind them', async () => {
    const wallAt = (distance) => ({
      at: vectorOf([0, 25]).map((part) => part * distance),
      size: distance / 4,
      colour: RED,
    });
    await page('stand', [0, 0, 0], [0, 25], FOV);
    await update(skyWith(OVERCAST));
    const cloud = colourAt(await rig.shoot(), MIDDLE, MIDDLE);
    await page('show', wallAt(8));
    expectColour(await rig.shoot(), cloud, undefined, 6);
    await page('show', wallAt(1));
    const [red, green] = radiancesAt(await rig.shoot());
    expect((red - green) / RED[0]).toBeGreaterThan(0.9);
  });

  test('fades a scene in fog by the law of Beer and Lambert', async () => {
    const [thickness, opticalDepth] = [400, 2];
    await page('stand', [0, 0.15, 0], [0, 0], FOV);
    await update(skyWith({ ...OVERCAST, base: 0, thickness, opticalDepth }));
    for (const metres of [100, 400]) {
      const walls = [RED, [0, 0, 0]].map((colour, i) => ({
        at: [((i - 0.5) * metres) / 4000, 0.15, -metres / 1000],
        size: metres / 4000,
        colour,
      }));
      await page('show', ...walls);
      const shot = await rig.shoot();
      const [[red], [black]] = [MIDDLE - 2, MIDDLE + 2].map((x) => radiancesAt(shot, x));
      const depth = -Math.log((red - black) / RED[0]);
      expect(Math.abs(depth / ((metres * opticalDepth) / thickness) - 1)).toBeLessThan(0.15);
    }
  });
});

/** The radiance of a white floor, summed over a bake of the upper half of the sky. */
async function whiteUnder(document) {
  const { data, width, height } = await bake(document, { layout: 'equirect', size: 64, backend: 'cpu', threads: 1 });
  const sum = [0, 0, 0];
  for (let i = 0; i < data.length / 2; i++) {
    const fromZenith = (Math.PI * (Math.floor(i / 3 / width) + 0.5)) / height;
    sum[i % 3] += (data[i] * Math.sin(2 * fromZenith) * Math.PI) / (width * height);
  }
  return sum;
}

test.each([
  ['three webgl', false],
  ['three fallback', true],
  ['babylon webgl', true],
])("%s greys its lamps and its environment under an overcast, to a bake's light", async (name, aerialPerspective) => {
  await rig.start(name, { width: SIDE });
  await page('show', { at: [0, -0.02, 0], size: 1 });
  await page('stand', [0, 0, 0], [0, -60], FOV);
  await rig.setSky(skyWith(), { ...OPTIONS, size: 32, aerialPerspective, environment: true });
  const sunlight = () => rig.run(({ sky }) => sky.lights.sun.intensity);
  const clear = await sunlight();
  await update(skyWith(OVERCAST));
  const white = radiancesAt(await settled(rig)).map((radiance) => radiance / GREY);
  expect(errorOf(white, await whiteUnder(skyWith(OVERCAST)))).toBeLessThan(0.1);
  expect(Math.max(...white) / Math.min(...white)).toBeLessThan(1.25);
  expect(await sunlight()).toBeLessThan(0.05 * clear);
});

test.each(['three fallback', 'babylon webgl'])('%s draws clouds through post-processing', async (name) => {
  await rig.start(name, { width: SIDE });
  await rig.setSky(skyWith(PATCHES, { height: 100 }), OPTIONS);
  await page('stand', [0, 0, 0], AHEAD, FOV);
  await compilesOn(rig).addPasses();
  await rig.run((host) => {
    if (host.draw) host.render = () => new Promise(requestAnimationFrame).then(host.draw);
  });
  await expectView(skyWith(PATCHES, { height: 100 }));
});

test('<WarpSky> settles to a bake, and drifts its clouds in an app that draws on demand', async () => {
  await rig.start('react', { width: SIDE, frameloop: 'demand' } as never);
  await rig.call('look', AHEAD, FOV);
  const still = skyWith({ ...PATCHES, wind: 0 }, { height: 100 });
  await rig.setSky(still, OPTIONS);
  const expected = await baked(still, AHEAD, FOV, SQUARE);
  const likeness = async () => decibels(await rig.shoot(), expected);
  await expect.poll(likeness, { timeout: 30_000 }).toBeGreaterThan(35);
  await rig.setSky(skyWith({ ...PATCHES, scale: 1, wind: 150 }, { height: 100 }), OPTIONS);
  const first = await rig.shoot();
  await expect.poll(async () => decibels(await rig.shoot(), first), { timeout: 60_000 }).toBeLessThan(25);
});
