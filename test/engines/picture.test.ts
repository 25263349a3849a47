// A default sharp sky, at full size, beside the command's picture of the same view.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { presets } from '../../src';
import { COMMAND } from '../cli/run';
import { run, useFolder } from '../package/project';
import { callInPage, useBrowser } from '../support/browser';
import { baked, decibels, PAIRS, rigOn, shotOf, type Shot } from './rig';

const site = useBrowser();
const folder = useFolder();
const MEMORY = '/test/engines/rig/memory.ts';
let command: Shot;

beforeAll(async () => {
  const flags = 'bake --preset carina --layout perspective --look 0,20 --fov 60 --size 1920x1080 -o view.png';
  await run(folder, process.execPath, COMMAND, ...flags.split(' '));
  command = shotOf(readFileSync(join(folder, 'view.png')));
});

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
  const rig = rigOn(await site.open());
  await callInPage(rig.page, MEMORY, 'watchMemory');
  await rig.start(name, { width: 1920, height: 1080 });
  // Less than a pixel wide, but it makes the engine filter its environment.
  await rig.call('addBall', { distance: 100, radius: 0.01 });
  await rig.call('look', [0, 20], 60);
  await rig.call('render');
  const before = await callInPage(rig.page, MEMORY, 'megabytes');
  await rig.setSky(presets.carina, { sharp: true, environment: true });
  const shot = await rig.shoot();
  const { now } = await callInPage(rig.page, MEMORY, 'megabytes');
  expect(decibels(shot, command)).toBeGreaterThan(40);
  expect(now - before.now).toBeGreaterThan(64);
  expect(now - before.now).toBeLessThanOrEqual(100);
});
