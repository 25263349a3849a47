import { expect, test } from 'vitest';
import { presets } from 'warpsky';
import { baked, decibels, shotOfUrl } from '../engines/rig';
import { useBuiltSite } from './driver';

const open = useBuiltSite()({ webgpu: false });

test('a first visit shows the first preset, as a bake of that view does', async () => {
  const studio = await open();
  const shot = shotOfUrl(await studio.picture());
  expect(decibels(shot, await baked(presets.andromeda, [0, 20], 75, shot))).toBeGreaterThan(50);
});
