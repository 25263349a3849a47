// Suns and planets that move from frame to frame in raw WebGPU, against files of the same moments.
import { afterEach, expect, test, vi } from 'vitest';
import { createSky, type Sky } from '../../src';
import { baked, decibels } from '../engines/rig';
import { camera, channelOf, draw, FLOAT, largestDifference, radians, render, sum, vectorOf } from '../gpu/draw';
import { trackWork } from '../gpu/spy';
import { useDevice } from '../support/gpu';
import { along } from '../worlds/support';
import { anglesOf, placeOnWorld, PLAIN_SUN, skyOf, times, traveller } from './support';

const gpu = useDevice();
const SIZE = 128;
const RADIUS = 6e6;
const OPTIONS = { size: 16, insetSize: 256 };

const systemAt = (centre, planet) => {
  const at = (offset) => along(centre, offset, RADIUS);
  const layers = [
    { type: 'planet', position: centre, radius: RADIUS, pole: [0.2, 1, 0.3], ...planet },
    { ...PLAIN_SUN, position: at([-1e4, 3e3, 1e4]), radius: 50 * RADIUS },
  ];
  return { at, from: (offset, ...more) => skyOf(...layers, ...more, traveller(at(offset))) };
};
const GIANT = systemAt([1e12, 0, 0], { kind: 'gas-giant', rings: 1 });
const ROCK = systemAt([1e12, 0, 0], { kind: 'rocky' });
const round = (angle: number, distance: number, elevation = 0) => times(vectorOf([180 + angle, elevation]), distance);
const inwards = (offset) => anglesOf(times(offset, -1));

let sky: Sky;
afterEach(() => sky.destroy());

async function start(document, options = OPTIONS) {
  sky = await createSky(gpu.device, document, options);
  const renderer = sky.createRenderer({ format: 'rgba8unorm' });
  /** The draw is submitted at once, before any bake that the last call may start. */
  async function shoot(direction, fov: number) {
    const { data } = await draw(gpu.device, renderer, camera(direction, fov), { format: 'rgba8unorm', size: SIZE });
    return { width: SIZE, height: SIZE, data: data.filter((_, i) => i % 4 < 3).map((value) => 255 * value) };
  }
  async function likeness(expected, direction, fov: number) {
    const shot = await shoot(direction, fov);
    return decibels(shot, await baked(expected, direction, fov, shot));
  }
  return { shoot, likeness };
}

const settled = () => vi.waitUntil(() => !sky.changing, { timeout: 60_000, interval: 20 });

test.each([
  ['turns', round(0, 3), round(4, 3, 2), 50],
  ['grows', round(0, 5), round(0, 4), 40],
  ['passes below', round(0, 1.08), round(1, 1.08), 100],
  ['shrinks to a dot', round(0, 3), round(0, 300), 30],
])('a planet %s in the very next frame, with no bake', async (_, first, next, fov) => {
  const { likeness } = await start(ROCK.from(first));
  const stale = await likeness(ROCK.from(next), inwards(next), fov);
  sky.setObserver({ position: ROCK.at(next) });
  const moved = await likeness(ROCK.from(next), inwards(next), fov);
  expect(moved).toBeGreaterThan(Math.max(35, stale + 5));
});

test('a dot that is suddenly near is a blur of its size and its light', async () => {
  await start(ROCK.from(round(0, 1e5)));
  const renderer = sky.createRenderer(FLOAT);
  const lightWithin = async (fov: number) =>
    sum(channelOf(await draw(gpu.device, renderer, camera([0, 0], fov)), 1)) * Math.tan(radians(fov / 2)) ** 2;
  sky.setObserver({ position: ROCK.at(round(0, 8)) });
  // It is 14° across.
  const [near, all] = await Promise.all([lightWithin(26), lightWithin(70)]);
  await settled();
  expect(near / all).toBeGreaterThan(0.95);
  expect(all / (await lightWithin(70))).toSatisfy((ratio) => ratio > 0.7 && ratio < 1.4);
});

test('from another side altogether, a planet keeps its old face whole until the next is baked', async () => {
  const { shoot } = await start(ROCK.from(round(0, 4)));
  const before = await shoot([0, 0], 40);
  sky.setObserver({ position: ROCK.at(round(90, 4)) });
  expect(decibels(await shoot([90, 0], 40), before)).toBeGreaterThan(35);
});

test("rings are right in the next frame from any side, edge-on and from within, with a moon's shadow", async () => {
  const moon = { type: 'planet', position: GIANT.at([-0.5, 0.9, 3.6]), radius: 0.15 * RADIUS, drawn: false };
  const dark = (document) => ({ ...document, exposure: 0.5 });
  const { likeness } = await start(dark(GIANT.from(round(0, 6), moon)));
  for (const [offset, direction, fov] of [
    [round(3, 6, -2), undefined, 50],
    [[0, -1.8, 6], undefined, 50],
    [[0, -2.4, 6], undefined, 50],
    [[0, -0.4, 1.8], [80, -20], 90],
    [round(0, 200), undefined, 40],
  ]) {
    sky.setObserver({ position: GIANT.at(offset) });
    const expected = dark(GIANT.from(offset, moon));
    expect(await likeness(expected, direction ?? inwards(offset), fov), `${offset}`).toBeGreaterThan(31);
    await settled();
    expect(await likeness(expected, direction ?? inwards(offset), fov), `${offset}, settled`).toBeGreaterThan(36);
  }
});

test('an orbit in a minute keeps to its files and to its budget, and changes evenly', async () => {
  const { shoot } = await start(ROCK.from(round(0, 3)), { size: 16, insetSize: 512 });
  const work = trackWork(gpu.device);
  const [changes, texels, figures] = [[], [], []];
  let last;
  for (let frame = 1; frame <= 30; frame++) {
    const offset = round(frame / 10, 3);
    sky.setObserver({ position: ROCK.at(offset) });
    sky.step(1 / 60);
    // Nothing but this frame's own allowance can be spent before the next task.
    work.tiles.length = 0;
    const shooting = shoot(inwards(offset), 45);
    await new Promise((resolve) => setImmediate(resolve));
    texels.push(work.tiles.reduce((sum, tile) => sum + tile, 0));
    const shot = await shooting;
    if (last) changes.push(decibels(shot, last));
    if (frame % 6 === 0) figures.push(decibels(shot, await baked(ROCK.from(offset), inwards(offset), 45, shot)));
    last = shot;
  }
  work.restore();
  expect(Math.min(...figures)).toBeGreaterThan(34);
  expect(Math.max(...texels)).toSatisfy((most) => most > 50_000 && most <= 200_000);
  // No frame differs from the last by twice as much as the motion alone makes it.
  expect(Math.max(...changes) - Math.min(...changes)).toBeLessThan(6);
});

test('after a jump to its far side it sharpens by itself, and then bakes no more', async () => {
  const { likeness } = await start(ROCK.from(round(0, 2)), { size: 16, insetSize: 512 });
  const offset = round(100, 2, 50);
  sky.setObserver({ position: ROCK.at(offset) });
  await settled();
  expect(await likeness(ROCK.from(offset), inwards(offset), 25)).toBeGreaterThan(39);
  const work = trackWork(gpu.device);
  sky.setObserver({ position: ROCK.at(offset) });
  await settled();
  work.restore();
  expect(work.invocations).toBe(0);
});

test('a metre counts as much at 10¹² m from the origin as beside it', async () => {
  const shots = [];
  for (const x of [0, 1e12]) {
    const rock = { type: 'planet', position: [x, 0, -300], radius: 100 };
    const { shoot } = await start(skyOf(rock, traveller([x, 0, 0])));
    const before = await shoot([0, 0], 50);
    sky.setObserver({ position: [x + 1, 0, 0] });
    shots.push(await shoot([0, 0], 50));
    expect(decibels(before, shots.at(-1))).toBeLessThan(40);
    sky.destroy();
  }
  expect(decibels(shots[0], shots[1])).toBeGreaterThan(60);
});

test('two bodies change places as the observer goes round', async () => {
  const moon = { type: 'planet', kind: 'ice', position: ROCK.at([0, 0.5, -3]), radius: 0.8 * RADIUS };
  const { likeness } = await start(ROCK.from(round(0, 12), moon));
  sky.setObserver({ position: ROCK.at(round(175, 12)) });
  await settled();
  expect(await likeness(ROCK.from(round(175, 12), moon), inwards(round(175, 12)), 20)).toBeGreaterThan(38);
});

test('a render bundle is outdated by the first moving body, and then follows it', async () => {
  await start(skyOf({ type: 'stars', count: 10 }));
  const [renderer, frame] = [sky.createRenderer({ format: 'rgba16float' }), camera([0, 0], 45)];
  function record() {
    const encoder = gpu.device.createRenderBundleEncoder({ colorFormats: ['rgba16float'] });
    return { recorded: renderer.draw(encoder, frame), bundle: encoder.finish() };
  }
  await sky.update(ROCK.from(round(0, 4)));
  await sky.update(skyOf({ type: 'stars', count: 10 }));
  const first = record();
  expect(first.recorded.outdated).toBe(false);
  await sky.update(ROCK.from(round(0, 4)));
  expect(first.recorded.outdated).toBe(true);
  const { bundle } = record();
  sky.setObserver({ position: ROCK.at([0.3, 0, 4]) });
  const shots = [render(gpu.device, (pass) => pass.executeBundles([bundle])), draw(gpu.device, renderer, frame)];
  expect(largestDifference(await shots[0], await shots[1])).toBeLessThan(2e-3);
});

test('both skies of a fade go on moving', async () => {
  const { likeness } = await start(ROCK.from(round(0, 4)));
  await sky.update({ ...ROCK.from(round(0, 4)), exposure: 0.001 }, { fade: 1 });
  sky.step(0.5);
  sky.setObserver({ position: ROCK.at([0.3, 0, 4]) });
  expect(await likeness(ROCK.from([0.3, 0, 4]), [0, 0], 45)).toBeGreaterThan(36);
});

test("a world's hours move its moon at once, and its days bring a new phase", async () => {
  const HOME = { hour: 20, day: 0, latitude: 30, tilt: 20 };
  const moon = { type: 'planet', direction: [-90, 0], size: 8, period: 10 };
  const on = (time) =>
    skyOf({ type: 'sun', direction: [0, 0] }, moon, { type: 'world', ...HOME, ...time }, { type: 'air' });
  const { likeness } = await start(on({}));
  const against = (time) => likeness(on(time), placeOnWorld({ ...HOME, ...time }, 10, 90), 14);
  sky.setObserver({ hour: 21 });
  expect(await against({ hour: 21 })).toBeGreaterThan(33);
  sky.setObserver({ day: 2 });
  await settled();
  expect(await against({ hour: 21, day: 2 })).toBeGreaterThan(40);
  expect(() => sky.setObserver({ position: [0, 0, 0] })).toThrow(/^position: .*takes hour, day/);
});

test.each([
  ['level', [0, 1, 0]],
  ['tipped', [0.6, 1, 0]],
])('from the very plane of %s rings, they are as from just above it', async (_, pole) => {
  const { at, from } = systemAt([0, 0, 0], { kind: 'gas-giant', rings: 1, pole });
  const { likeness } = await start(from([0, 1, 6]));
  sky.setObserver({ position: at([0, 0, 1.7]) });
  await settled();
  expect(await likeness(from([0, 1e-4, 1.7]), [100, 0], 90)).toBeGreaterThan(33);
});

test('an update that had to wait bakes its bodies for where the observer has gone', async () => {
  const { likeness } = await start(ROCK.from(round(0, 3)));
  const updates = [1, 2, 3, 4].map((seed) => sky.update({ ...ROCK.from(round(180, 3)), seed }));
  sky.setObserver({ position: ROCK.at(round(0, 3)) });
  await Promise.all(updates);
  expect(await likeness({ ...ROCK.from(round(0, 3)), seed: 4 }, inwards(round(0, 3)), 50)).toBeGreaterThan(35);
});
