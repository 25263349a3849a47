// What a sky must do among three.js's own features.
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser';
import { baked, decibels, expectColour, useRig } from './rig';
import { BUSY, flat, grey, LANDMARKS, plainCurve } from './skies';

const rig = useRig(useBrowser());

test.each(['auto', 'sky'])(
  "WebGLRenderer has linked a sharp sky's program before its first frame, with %s tone mapping",
  async (toneMapping) => {
    await rig.start('three webgl');
    await rig.run(({ renderer, THREE }) => void (renderer.toneMapping = THREE.ACESFilmicToneMapping));
    await rig.setSky(flat(0.3), { sharp: true, size: 16, toneMapping });
    const programs = () => rig.run(({ renderer }) => renderer.info.programs.map(({ id }) => id));
    const before = await programs();
    await rig.call('render');
    expect([before.length, await programs()]).toEqual([1, before]);
    await rig.run(({ sky }) => sky.destroy());
    expect(await programs()).toEqual([]);
  },
);

describe.each(['three webgl', 'three webgpu'])('%s', (name) => {
  test.each([false, true])("sharp: %s has a small environment, and gives back the app's own", async (sharp) => {
    await rig.start(name);
    await rig.run((host) => {
      host.own = { background: new host.THREE.Color(1, 0, 1), environment: new host.THREE.Texture() };
      Object.assign(host.scene, host.own);
    });
    await rig.setSky(flat(0.3), { sharp, size: 384, environment: true });
    expect(await rig.run(({ scene }) => scene.environment.image[0].width)).toBe(256);
    expectColour(await rig.shoot(), grey(plainCurve(name, sharp)(0.3)));
    const areBack = await rig.run(({ sky, scene, own }) => {
      sky.destroy();
      return [scene.background === own.background, scene.environment === own.environment];
    });
    expect(areBack).toEqual([true, true]);
    expectColour(await rig.shoot(), [255, 0, 255]);
  });

  test.each([{ reversedDepth: true }, { logarithmicDepth: true, antialias: true }])(
    'a sharp sky stays behind with %o',
    async (variant) => {
      await rig.start(name, variant);
      await rig.setSky(LANDMARKS, { sharp: true, size: 128 });
      const shot = await rig.shoot();
      expect(decibels(shot, await baked(LANDMARKS, [0, 0], 60, shot))).toBeGreaterThan(35);
      await rig.call('addBall', { distance: 900, radius: 90, colour: [1, 0, 1] });
      expectColour(await rig.shoot(), [255, 0, 255]);
    },
  );

  test('a sharp sky is the same far from the origin, in fog, and off axis, and is no part of the geometry', async () => {
    await rig.start(name);
    await rig.setSky(BUSY, { sharp: true, size: 64 });
    const before = await rig.shoot();
    const found = await rig.run(({ THREE, scene, camera }) => {
      camera.position.set(1e6, -1e6, 1e6);
      scene.fog = new THREE.Fog(0xffffff, 0.1, 1);
      return [new THREE.Box3().setFromObject(scene).isEmpty(), new THREE.Raycaster().intersectObject(scene).length];
    });
    expect(found).toEqual([true, 0]);
    expect(decibels(await rig.shoot(), before)).toBeGreaterThan(60);
    await rig.run(({ camera }) => camera.setViewOffset(96, 96, 0, 40, 96, 96));
    const lower = await rig.shoot();
    const rows = ({ data }, from: number) => ({
      width: 96,
      height: 56,
      data: data.slice(3 * 96 * from, 3 * 96 * (from + 56)),
    });
    expect(decibels(rows(lower, 0), rows(before, 40))).toBeGreaterThan(45);
  });
});

test('bad calls are refused by name, and leave the scene alone', async () => {
  await rig.start('three webgl');
  const refusal = (options, document = flat(0.3)) =>
    rig.run((host, ...args) => host.setSky(...args).catch(String), document, options);
  expect(await refusal({ shrap: true })).toMatch(/shrap.*sharp/);
  expect(await refusal({ toneMapping: 'sky' })).toMatch(/toneMapping.*sharp: true/);
  expect(await refusal({ sharp: true, settings: { opacity: 2 } })).toMatch(/opacity/);
  expect(await refusal({ sharp: true }, { version: 1, layers: [{ type: 'son' }] })).toMatch(/layers\[0\]\.type.*sun/);
  expect(await rig.call('isEmpty')).toBe(true);
  await rig.setSky(flat(0.3), { size: 8 });
  await expect(rig.run(({ sky }) => sky.set({ exposure: 1 }))).rejects.toThrow(/set: .*sharp: true/);
  await expect(rig.run(({ sky }, next) => sky.update(next, { fade: 1 }), flat(0.1))).rejects.toThrow(
    /fade: .*sharp: true/,
  );
});
