// A live sky with near stars, against files of the same moments.
import { describe, expect, onTestFinished, test } from 'vitest';
import { createSky } from '../../src';
import { BACKENDS, liveSky } from '../clouds/live-support';
import { decibels } from '../engines/rig';
import { camera, draw, FLOAT } from '../gpu/draw';
import { display } from '../sky/support';
import { useDevice } from '../support/gpu';
import { deepSky, FULL_JUMP, viewOf } from './support';

const gpu = useDevice();
const [VIEW, FOV, SIZE] = [[10, 5], 60, 128];
const STARS = { count: 3000 };
const SUN = { type: 'sun', direction: [25, 5], size: 15, brightness: 0.002, corona: 0 };

const shown = (data) => ({ width: SIZE, height: SIZE, data: data.map(display) });
const fileOf = (document) => viewOf(document, VIEW, FOV, SIZE);
const jumpAt = (frame, speed = 1) => ({
  position: [1e12, 0, (-frame * speed * FULL_JUMP) / 60],
  velocity: [0, 0, -speed * FULL_JUMP],
});

describe.each(BACKENDS)('baked on the %s', (backend) => {
  async function start(document) {
    const sky = await liveSky(gpu.device, document, { backend, size: 16 });
    onTestFinished(sky.destroy);
    return { ...sky, frame: () => sky.shoot(VIEW, FOV, SIZE) };
  }

  test('the frame after each move is the file of that moment, from rest to a full jump', async () => {
    const { runtime, frame } = await start({ ...deepSky(STARS, undefined, SUN), exposure: 1 });
    for (const [i, speed] of [0, 0.01, 0.1, 0.4, 1, 1, 0].entries()) {
      runtime.setObserver(jumpAt(i, speed));
      const file = await fileOf({ ...deepSky(STARS, jumpAt(i, speed), SUN), exposure: 1 });
      expect(decibels(shown(await frame()), shown(file)), `at ${speed}`).toBeGreaterThan(35);
    }
  });

  test.each([
    ['other stars', (traveller?) => ({ ...deepSky(STARS, traveller), seed: 'next' })],
    ['the same stars', (traveller?) => deepSky(STARS, traveller, { type: 'backdrop', brightness: 0 })],
    ['no near stars', (traveller = {}) => ({ version: 2, layers: [{ type: 'traveller', ...traveller }] })],
  ])('in mid-jump, each frame of a fade to a sky with %s blends the two skies as they are then', async (_, next) => {
    const { runtime, update, frame } = await start(deepSky(STARS));
    const arrival = update(next(), { fade: 1 });
    runtime.setObserver(jumpAt(0));
    await arrival;
    for (let i = 0; i <= 5; i++) {
      const files = await Promise.all([deepSky(STARS, jumpAt(i)), next(jumpAt(i))].map(fileOf));
      const blend = files[0].map((value, at) => value + (files[1][at] - value) * (i / 5));
      expect(decibels(shown(await frame()), shown(blend)), `frame ${i}`).toBeGreaterThan(50);
      runtime.setObserver(jumpAt(i + 1));
      runtime.step(0.2);
    }
  });

  test('a fade that changes no star does not dim any', async () => {
    const { runtime, update, frame } = await start(deepSky(STARS));
    const before = await frame();
    await update(deepSky(STARS, undefined, { type: 'backdrop', brightness: 0 }), { fade: 1 });
    runtime.step(0.5);
    expect(decibels(shown(await frame()), shown(before))).toBeGreaterThan(60);
  });

  test('stars that fade out stay where they were, though the next sky starts elsewhere', async () => {
    const { runtime, update, frame } = await start(deepSky({}, { position: [5e6, 0, 0] }));
    const before = await frame();
    await update(deepSky(), { fade: 1 });
    runtime.setObserver({ velocity: [0, 0, 0] });
    expect(await frame()).toEqual(before);
  });
});

test.each([
  ['a nebula that comes after a sun', [SUN, { type: 'nebula', direction: VIEW }]],
  ['a black hole', [{ type: 'black-hole', direction: VIEW, size: 12 }]],
  ['a planet with a place', [{ type: 'planet', position: [1e12, 0, -4e8], radius: 1e8 }]],
])('a jump with %s is drawn in the order of its file', async (_, layers) => {
  const document = deepSky({}, jumpAt(1), ...layers);
  const sky = await createSky(gpu.device, document, { size: 256 });
  onTestFinished(() => sky.destroy());
  const { data } = await draw(gpu.device, sky.createRenderer(FLOAT), camera(VIEW, FOV), { size: SIZE });
  expect(decibels(shown(data.filter((_, i) => i % 4 < 3)), shown(await fileOf(document)))).toBeGreaterThan(30);
});

test('a sky with no depth has none of this in its draw', async () => {
  const sky = await liveSky(gpu.device, deepSky({ ...STARS, depth: undefined }, {}), { size: 16 });
  onTestFinished(sky.destroy);
  expect(sky.updater.scenery).toMatchObject({ switches: 0, shown: { frames: { width: 1, height: 1 } } });
});
