// A sky under Babylon.js's bloom, and in its exporters.
import { describe, expect, test } from 'vitest';
import { useRig } from '../engines/rig';
import { flat } from '../engines/skies';
import { callInPage } from '../support/browser';
import { useBrowserFor } from './compare';
import { DAY, glowOf, SUN } from './sun';

const rig = useRig(useBrowserFor('babylon'));
const inPage = (name: string, ...args) => callInPage(rig.page, '/test/passes/babylon-page.ts', name, ...args);

describe.each(['babylon webgl', 'babylon webgpu'])('%s', (name) => {
  test('the real Sun has a glow, and floods the frame only if the cap is lifted', async () => {
    await rig.start(name, { width: 320, height: 180 });
    await rig.setSky(DAY, { sharp: true, size: 16, insetSize: 128, toneMapping: 'scene' });
    await rig.call('look', SUN, 60);
    const before = await rig.shoot();
    await inPage('addBloom');
    const glow = async () => glowOf(await rig.shoot(), before);
    await expect.poll(async () => (await glow()).beside, { timeout: 60_000 }).toBeGreaterThan(5);
    const capped = await glow();
    expect(capped.corner).toBeLessThan(12);
    await rig.run(({ sky }) => sky.set({ maxRadiance: Infinity }));
    expect(capped.whiteShare).toBeLessThan(0.01);
    expect((await glow()).whiteShare).toBeGreaterThan(0.01);
  });

  test.each([false, true])('sharp: %s follows `maxRadiance`, and spares probes', async (sharp) => {
    await rig.start(name, { width: 32 });
    await rig.setSky({ ...flat(1), exposure: 10 }, { sharp, size: 16, toneMapping: 'none' });
    const brightest = async () => [await inPage('brightestIn', 'buffer'), await inPage('brightestIn', 'probe')];
    const near = (...values) => values.map((value) => expect.closeTo(value, -0.5));
    expect(await brightest()).toEqual(near(30, 1024));
    await rig.run(({ sky }) => sky.set({ maxRadiance: 5 }));
    expect(await brightest()).toEqual(near(5, 1024));
  });
});

test('a sky is in no exported file, and a saved scene names nothing of it to load', async () => {
  await rig.start('babylon webgl', { width: 32 });
  await rig.setSky(flat(0.3), { sharp: true, size: 8, environment: true });
  await rig.call('addBall', { distance: 5, radius: 1, colour: [1, 0, 1] });
  expect(await inPage('exported')).toEqual({
    gltf: ['ball'],
    saved: ['ball'],
    materials: [],
    environmentTexture: null,
  });
});
