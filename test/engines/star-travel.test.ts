// Near stars and a jump in every engine, against files of the same moments.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser';
import { deepSky, FULL_JUMP } from '../travel/support';
import { baked, decibels, HOSTS, useRig } from './rig';

const rig = useRig(useBrowser());
const STARS = { count: 3000 };

test.each(HOSTS)('%s shows each moment of a jump in the frame that follows', async (name) => {
  await rig.start(name, { width: 128 });
  await rig.setSky(deepSky(STARS), { sharp: true, size: 16 });
  await rig.call('look', [10, 5], 60);
  for (const speed of [0, 0.1, 1]) {
    const traveller = { position: [1e12, 0, -3e4 * speed], velocity: [0, 0, -speed * FULL_JUMP] };
    await rig.run((host, change) => host.sky.setObserver(change), traveller);
    const shot = await rig.shoot();
    expect(decibels(shot, await baked(deepSky(STARS, traveller), [10, 5], 60, shot)), `at ${speed}`).toBeGreaterThan(
      35,
    );
  }
});
