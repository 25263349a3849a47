// A ringed planet with a place in every engine, against files of the same moments.
import { expect, test } from 'vitest';
import { skyOf, traveller } from '../motion/support';
import { useBrowser } from '../support/browser';
import { baked, decibels, HOSTS, useRig } from './rig';

const rig = useRig(useBrowser());
const GIANT = {
  type: 'planet',
  kind: 'gas-giant',
  rings: 1,
  position: [1e12, 0, -3e8],
  radius: 6e7,
  pole: [0.2, 1, 0.3],
};
const from = (position) => skyOf({ type: 'sun', position: [9e11, 3e10, 1e11] }, GIANT, traveller(position));

test.each(HOSTS)('%s moves it in the frame that follows, and then shows its new face', async (name) => {
  await rig.start(name, { width: 96 });
  await rig.setSky(from([1e12, 0, 0]), { sharp: true, size: 16, insetSize: 128 });
  async function flyTo(position, direction) {
    await rig.call('look', direction, 50);
    await rig.run((host, change) => host.sky.setObserver(change), { position });
    const expected = await baked(from(position), direction, 50, await rig.shoot());
    return async () => decibels(await rig.shoot(), expected);
  }
  await rig.call('look', [0, 0], 50);
  const near = [1e12 + 2e7, 1e7, -3e7];
  await rig.run((host, change) => host.sky.setObserver(change), { position: near });
  const shot = await rig.shoot();
  expect(decibels(shot, await baked(from(near), [0, 0], 50, shot))).toBeGreaterThan(35);
  await expect.poll(await flyTo([1e12 - 3e8, 0, -3e8], [90, 0]), { timeout: 60_000 }).toBeGreaterThan(38);
});
