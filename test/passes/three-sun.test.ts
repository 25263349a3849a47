// A sun gives a bloom a glow and not a flood, and keeps its energy for lighting.
import { describe, expect, test } from 'vitest';
import { useRig } from '../engines/rig';
import { flat } from '../engines/skies';
import { callInPage } from '../support/browser';
import { useBrowserFor } from './compare';
import { DAY, glowOf, SUN } from './sun';

const rig = useRig(useBrowserFor('three'));
const inPage = (name: string, ...args) => callInPage(rig.page, '/test/passes/three-page.ts', name, ...args);
const CASES = ['three webgl', 'three webgpu'].flatMap((name) => [false, true].map((sharp) => ({ name, sharp })));

describe.each(CASES)('$name, sharp: $sharp', ({ name, sharp }) => {
  test('the real Sun has a glow, and floods the frame only if the cap is lifted', async () => {
    await rig.start(name, { width: 320, height: 180 });
    await rig.setSky(DAY, { sharp, size: sharp ? 16 : 256, toneMapping: 'scene', ...(sharp && { insetSize: 128 }) });
    await rig.call('look', SUN, 60);
    const before = await rig.shoot();
    await inPage('postProcess', true);
    const capped = glowOf(await rig.shoot(), before);
    expect(capped.beside).toBeGreaterThan(5);
    expect(capped.corner).toBeLessThan(12);
    expect(capped.whiteShare).toBeLessThan(0.01);
    await rig.run(({ sky }) => sky.set({ maxRadiance: Infinity }));
    expect(glowOf(await rig.shoot(), before).corner).toBeGreaterThan(50);
  });

  test("the cap follows `maxRadiance` and the renderer's exposure, and spares probes and the environment", async () => {
    await rig.start(name, { width: 32 });
    await rig.setSky({ ...flat(1), exposure: 10 }, { sharp, size: 16, environment: true, toneMapping: 'none' });
    const brightest = async () => [await inPage('brightestIn', 'buffer'), await inPage('brightestIn', 'probe')];
    const near = (...values) => values.map((value) => expect.closeTo(value, -0.5));
    expect(await brightest()).toEqual(near(30, 1024));
    await rig.run(({ renderer }) => void (renderer.toneMappingExposure = 0.1));
    expect(await brightest()).toEqual(near(300, 1024));
    await rig.run(({ sky }) => sky.set({ maxRadiance: 5 }));
    expect(await brightest()).toEqual(near(5, 1024));
    await expect(rig.run(({ sky }) => sky.set({ maxRadiance: -1 }))).rejects.toThrow(/maxRadiance: must be a number/);
    await rig.run(
      ({ scene, THREE }) => void Object.assign((host.scene = new THREE.Scene()), { background: scene.environment }),
    );
    expect(await brightest()).toEqual(near(1024, 1024));
  });
});
