// A default sharp sky, at full size, beside the command's picture of the same view.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { presets } from '../../src';
import { COMMAND } from '../cli/run';
import { run, useFolder } from '../package/project';
import { callInPage, useBrowser } from '../support/browser';
import { baked, decibels, HOSTS, PAIRS, rigOn, shotOf, type Shot } from './rig';

const site = useBrowser();
const folder = useFolder();
const MEMORY = '/test/engines/rig/memory.ts';
let command: Shot;

async function pictureOf(preset: string) {
  const flags = `bake --preset ${preset} --layout perspective --look 0,20 --fov 60 --size 1920x1080 -o ${preset}.png`;
  await run(folder, process.execPath, COMMAND, ...flags.split(' '));
  return shotOf(readFileSync(join(folder, `${preset}.png`)));
}

/** A default sharp sky that lights its scene, and the megabytes that it adds. */
async function atFullSize(name: string, preset: string) {
  const rig = rigOn(await site.open());
  await callInPage(rig.page, MEMORY, 'watchMemory');
  await rig.start(name, { width: 1920, height: 1080 });
  // Less than a pixel wide, but it makes the engine filter its environment.
  await rig.call('addBall', { distance: 100, radius: 0.01 });
  await rig.call('look', [0, 20], 60);
  await rig.call('render');
  const before = await callInPage(rig.page, MEMORY, 'megabytes');
  await rig.setSky(presets[preset], { sharp: true, environment: true });
  const shot = await rig.shoot();
  const { now } = await callInPage(rig.page, MEMORY, 'megabytes');
  return { shot, megabytes: now - before.now };
}

beforeAll(async () => void (command = await pictureOf('carina')));

test.each(['three webgl', 'babylon webgpu', 'react'])(
  'a compact sky of 1024 takes at most 45 MB in %s, stars included',
  async (name) => {
    const rig = rigOn(await site.open());
    await callInPage(rig.page, MEMORY, 'watchMemory');
    await rig.start(name);
    const before = await callInPage(rig.page, MEMORY, 'megabytes');
    const layers = presets.andromeda.layers.filter(({ type }) => type === 'stars');
    await rig.setSky({ ...presets.andromeda, layers }, { sharp: true, compact: true });
    const { now } = await callInPage(rig.page, MEMORY, 'megabytes');
    expect(now - before.now).toBeGreaterThan(40);
    expect(now - before.now).toBeLessThanOrEqual(45);
  },
);

test('a compact sky shows in half floats where WebGL cannot render to packed ones', async () => {
  const rig = rigOn(await site.open());
  await callInPage(rig.page, MEMORY, 'watchMemory');
  await rig.page.evaluate(() => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getExtension = function (name) {
      return name === 'EXT_color_buffer_float' ? null : getExtension.call(this, name);
    };
  });
  await rig.start('three webgl');
  await rig.call('look', [0, 20], 120);
  const [sky, size] = [{ version: 1, layers: [{ type: 'band' }] }, 256];
  const before = await callInPage(rig.page, MEMORY, 'megabytes');
  await rig.setSky(sky, { sharp: true, compact: true, size });
  const { now } = await callInPage(rig.page, MEMORY, 'megabytes');
  expect(now - before.now).toBeGreaterThanOrEqual((63 * size ** 2) / 1e6);
  const shot = await rig.shoot();
  expect(decibels(shot, await baked(sky, [0, 20], 120, shot))).toBeGreaterThan(35);
});

test.each([...PAIRS, 'react'])('%s is within 40 dB of the command at 1080p, and takes at most 100 MB', async (name) => {
  const { shot, megabytes } = await atFullSize(name, 'carina');
  expect(decibels(shot, command)).toBeGreaterThan(40);
  expect(megabytes).toBeGreaterThan(64);
  expect(megabytes).toBeLessThanOrEqual(100);
});

// This host takes the most memory.
test.each(['andromeda', 'whirlpool', 'remnant'])(
  '%s is within 38 dB by its finer patches, in 100 MB',
  async (preset) => {
    const { shot, megabytes } = await atFullSize('three webgl', preset);
    expect(decibels(shot, await pictureOf(preset))).toBeGreaterThan(38);
    expect(megabytes).toBeLessThanOrEqual(100);
  },
);

test.each([...HOSTS, 'react'])('%s shows a galaxy by its patch', async (name) => {
  const rig = rigOn(await site.open());
  const sky = { version: 2, layers: [{ type: 'galaxy', direction: [40, 20], size: 60, rotation: 30 }] };
  // An eighth of the default size, and of 1080 lines.
  await rig.start(name, { width: 136 });
  await rig.call('look', [40, 20], 60);
  const expected = await baked(sky, [40, 20], 60, { width: 136, height: 136 });
  async function likeness(detail: boolean) {
    await rig.setSky(sky, { sharp: true, size: 128, detail });
    return decibels(await rig.shoot(), expected);
  }
  expect(await likeness(true)).toBeGreaterThan((await likeness(false)) + 4);
});
