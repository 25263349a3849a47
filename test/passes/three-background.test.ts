// A sky is the scene's background to passes, exporters and the app, and no part of its graph.
import { describe, expect, test } from 'vitest';
import { colourAt, decibels, expectColour, useRig } from '../engines/rig';
import { BUSY, flat, grey, plainCurve } from '../engines/skies';
import { display } from '../sky/support';
import { callInPage } from '../support/browser';
import { useBrowserFor } from './compare';

const rig = useRig(useBrowserFor('three'));
const inPage = (name: string, ...args) => callInPage(rig.page, '/test/passes/three-page.ts', name, ...args);
const SHARP = { sharp: true, size: 8 };
const [SKY, BLACK, MAGENTA] = [grey(display(0.3)), grey(0), [255, 0, 255]];

describe.each(['three webgl', 'three webgpu'])('%s', (name) => {
  async function start(options = SHARP, document = flat(0.3)) {
    await rig.start(name, { width: 32 });
    await rig.setSky(document, options);
  }

  test('a null background hides a sharp sky, and a camera on any layer sees it otherwise', async () => {
    await start();
    await rig.run(({ camera }) => camera.layers.set(11));
    expectColour(await rig.shoot(), SKY);
    await rig.run(({ scene }) => void (scene.background = null));
    expectColour(await rig.shoot(), BLACK);
    await rig.run(({ THREE, scene, camera }) => {
      camera.layers.set(0);
      scene.overrideMaterial = new THREE.MeshDepthMaterial();
    });
    expectColour(await rig.shoot(), BLACK);
    await rig.run(({ scene, sky }) => void Object.assign(scene, { background: sky.texture, overrideMaterial: null }));
    expectColour(await rig.shoot(), SKY);
  });

  test("a sharp sky lies over the app's own background, set before or after it, or over the clear colour", async () => {
    await rig.start(name, { width: 32 });
    await rig.run(({ THREE, scene }) => void (scene.background = new THREE.Color(0, 1, 0)));
    await rig.setSky(flat(0.3), SHARP);
    const opacity = (value) => rig.run(({ sky }, opacity) => sky.set({ opacity }), value);
    await rig.run(({ scene }) => void scene.background.setRGB(1, 0, 1));
    expectColour(await rig.shoot(), SKY);
    await opacity(0.001);
    expectColour(await rig.shoot(), MAGENTA, undefined, 5);
    await rig.run(({ renderer, scene, sky }) => {
      renderer.setClearColor('#00ffff');
      scene.background = sky.texture;
    });
    expectColour(await rig.shoot(), [0, 255, 255], undefined, 5);
    await opacity(1);
    await inPage('postProcess', false);
    await rig.run(({ THREE, scene }) => void (scene.background = new THREE.Color(1, 0, 0)));
    expectColour(await rig.shoot(), SKY);
    await rig.run(({ sky }) => sky.destroy());
    expectColour(await rig.shoot(), [255, 0, 0]);
  });

  test('the app keeps its callbacks, its search by name and its `clear`', async () => {
    await start();
    await rig.run((host) => {
      const [{ scene }, calls] = [host, (host.calls = [])];
      const found = scene.onBeforeRender;
      scene.onBeforeRender = (...given) => (found(...given), calls.push(scene.children.length));
      scene.onAfterRender = () => calls.push(scene.children.length, scene.background === host.sky.texture);
      scene.addEventListener('childadded', () => calls.push('added'));
      scene.clear();
    });
    expectColour(await rig.shoot(), SKY);
    await rig.run(({ scene }) => void (scene.getObjectByName('warpsky').visible = false));
    expectColour(await rig.shoot(), BLACK);
    await rig.run(({ sky }) => sky.destroy());
    await rig.call('render');
    expect(await rig.run(({ calls }) => calls)).toEqual([0, 0, true, 0, 0, true, 0, 0, false]);
    expect(await rig.call('isEmpty')).toBe(true);
  });

  test('`compileAsync` leaves the scene as it was', async () => {
    await start();
    const after = await rig.run(async ({ renderer, scene, camera, sky }) => {
      await renderer.compileAsync(scene, camera);
      return [scene.children.length, scene.background === sky.texture];
    });
    expect(after).toEqual([0, true]);
    expectColour(await rig.shoot(), SKY);
  });

  test.each([false, true])('sharp: %s is in no exported file, and a saved scene loads cleanly', async (sharp) => {
    await start({ sharp, size: 8, environment: true });
    await rig.call('addBall', { distance: 5, radius: 1, colour: [1, 0, 1] });
    await rig.run(({ scene }) => void (scene.children[0].name = 'ball'));
    await rig.call('look', [0, 0]);
    await rig.call('render');
    expect(await inPage('exportedNames')).toEqual({ gltf: ['ball'], obj: ['ball'], json: ['ball'] });
    const warnings = await rig.run(async ({ THREE, renderer, scene, camera }) => {
      const [{ warn }, said] = [console, []];
      console.warn = (...words) => said.push(words.join(' '));
      const loaded = await new THREE.ObjectLoader().parseAsync(JSON.parse(JSON.stringify(scene.toJSON())));
      for (const copy of [loaded, scene.clone()]) renderer.render(copy, camera);
      console.warn = warn;
      return [...said, ...(renderer.getContext().getError?.() ? ['a GL error'] : [])];
    });
    expect(warnings).toEqual([]);
  });

  test("a sharp sky takes the engine's curve and not its own too, through post-processing", async () => {
    await start();
    await inPage('postProcess', false);
    expectColour(await rig.shoot(), SKY);
    await rig.call('toneMap');
    const reinhard = 0.3 / 1.3;
    expectColour(await rig.shoot(), grey(plainCurve(name, false)(reinhard)));
    await rig.run(({ THREE, renderer }) => void (renderer.toneMapping = THREE.NoToneMapping));
    expectColour(await rig.shoot(), SKY);
  });

  test("toneMapping 'scene' gives the same picture through post-processing", async () => {
    await start({ sharp: true, size: 32, toneMapping: 'scene' }, BUSY);
    await rig.call('addBall', { distance: 5, radius: 1, colour: [0.3, 0.3, 0.3] });
    const direct = await rig.shoot();
    await inPage('postProcess', false);
    const processed = await rig.shoot();
    expectColour(processed, SKY);
    expect(decibels(processed, direct)).toBeGreaterThan(48);
  });
});

test("toneMapping 'scene' does no harm to another renderer's passes", async () => {
  await rig.start('three webgl', { width: 32 });
  await rig.setSky(flat(0.3), { ...SHARP, toneMapping: 'scene' });
  await rig.start('three webgl', { width: 32 });
  await rig.run(({ THREE, scene }) => void (scene.background = new THREE.Color(0.3, 0.3, 0.3)));
  await inPage('postProcess', false);
  expectColour(await rig.shoot(), grey(plainCurve('three', false)(0.3)));
  await inPage('postProcessWithPmndrs');
  expect(colourAt(await rig.shoot(), 16, 16)[0]).toBeGreaterThan(100);
});

test("the app's `backgroundNode` outranks a plain sky, through post-processing too", async () => {
  await rig.start('three webgpu', { width: 32 });
  await rig.setSky(flat(0.3), { size: 8 });
  await inPage('setBackgroundNode', 1, 0, 1);
  await inPage('postProcess', false);
  expectColour(await rig.shoot(), MAGENTA);
});

test('a render that throws leaves the scene as it was', async () => {
  await rig.start('three webgl', { width: 32 });
  await rig.setSky(flat(0.3), SHARP);
  await rig.call('addBall', { distance: -5, radius: 1 });
  await rig.run(({ scene }) => {
    Object.assign(scene.children[0], { frustumCulled: false, onBeforeRender: () => scene.noSuchMethod() });
  });
  await expect(rig.call('render')).rejects.toThrow('noSuchMethod');
  expect(await rig.run(({ scene, sky }) => [scene.children.length, scene.background === sky.texture])).toEqual([
    1,
    true,
  ]);
  await rig.run(({ scene }) => void scene.clear());
  expectColour(await rig.shoot(), SKY);
});

describe.each(['three webgpu', 'three fallback'])('the outputs of mrt in %s', (name) => {
  const [TURN, SCALE] = [0.01, 20];
  /** The motion of the middle of a view of 60°, in halves of its width. */
  const EXPECTED = Math.tan(TURN) / Math.tan(Math.PI / 6);
  const valueAt = (shot, scale, x = 32, y = 32) => colourAt(shot, x, y).map((code) => (2 * (code / 255 - 0.5)) / scale);

  async function motionOf(move, sharp = true, fov: number | null = 60) {
    await rig.start(name, { width: 65 });
    await rig.setSky(flat(0.3), { sharp, size: 8 });
    await rig.call('look', [0, 0], fov);
    await inPage('showOutput', 'velocity', SCALE);
    for (let frame = 0; frame < 3; frame++) {
      await rig.call('render');
      await rig.run(move, TURN);
    }
    return valueAt(await rig.shoot(), SCALE).slice(0, 2);
  }
  const turn = ({ camera }, angle) => void (camera.rotation.y += angle);
  const near = (...values) => values.map((value) => expect.closeTo(value, 3));

  test.each([false, true])('sharp: %s moves as the camera turns, and not as it travels', async (sharp) => {
    expect(await motionOf(turn, sharp)).toEqual(near(EXPECTED, 0));
    const travel = ({ camera }, angle) => {
      camera.rotation.x += angle;
      camera.position.addScalar(1e5);
    };
    expect(await motionOf(travel, sharp)).toEqual(near(0, -EXPECTED));
  });

  test('it moves as the sky turns, and in an orthographic view', async () => {
    expect(await motionOf(({ scene }, angle) => void (scene.backgroundRotation.y += angle))).toEqual(
      near(-EXPECTED, 0),
    );
    expect(await motionOf(turn, true, null)).toEqual(near(EXPECTED, 0));
  });

  test('its normals face the camera', async () => {
    await rig.start(name, { width: 65 });
    await rig.setSky(flat(0.3), SHARP);
    await inPage('showOutput', 'normal', 1);
    const angle = Math.atan((64 / 65) * Math.tan(Math.PI / 6));
    const normal = [Math.sin(angle), 0, Math.cos(angle)].map((value) => expect.closeTo(value, 1.7));
    expect(valueAt(await rig.shoot(), 1, 0, 32)).toEqual(normal);
  });
});
