// A `rotation` that tilts a sky with air wheels its suns over level ground. Bakes with those suns moved say what should show.
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { distance, radians, vectorOf } from '../gpu/draw';
import { callInPage, useBrowser } from '../support/browser';
import { baked, colourAt, decibels, useRig } from './rig';

const rig = useRig(useBrowser());
const PATIENT = { timeout: 60_000 };
const SQUARE = { width: 48, height: 48 };
const AHEAD = [60, 5];
const OPTIONS = { sharp: true, size: 16, insetSize: 32, lights: true, environment: true, toneMapping: 'scene' };
const POLE = vectorOf([0, 50]);
const SUN = vectorOf([180, 40]);

const skyWith = (direction, air = true) => ({
  version: 2,
  layers: [{ type: 'sun', direction, size: 4, corona: 0, brightness: 0.02 }, ...(air ? [{ type: 'air' }] : [])],
});
const wheelAt = (degrees: number) => mat4d.rotation(POLE, radians(degrees));
const sunAt = (degrees: number) => [...vec3d.transformMat4(SUN, wheelAt(degrees))];

async function expectShown(document, at = AHEAD) {
  const expected = await baked(document, at, 80, SQUARE);
  await expect.poll(async () => decibels(await rig.shoot(), expected), PATIENT).toBeGreaterThan(36);
}

const lampOf = () =>
  rig.run(
    ({ sky: { lights } }) =>
      lights.sun.direction?.negate().asArray() ?? lights.sun.position.clone().normalize().toArray(),
  );

test.each(['three webgl', 'three fallback', 'babylon webgl'])(
  '%s wheels a day over level ground, and lights the scene by it',
  async (name) => {
    const z = name === 'babylon webgl' ? -1 : 1;
    const mirror = mat4d.scaling([1, 1, z]);
    const inScene = (degrees: number) => [...mat4d.multiply(mirror, mat4d.multiply(wheelAt(degrees), mirror))];
    const turnTo = (degrees: number) => rig.run(({ sky }, rotation) => sky.set({ rotation }), inScene(degrees));
    await rig.start(name, { width: 48, rightHanded: z > 0 });
    await rig.setSky(skyWith(SUN), { ...OPTIONS, settings: { rotation: inScene(30) } });
    await rig.call('look', AHEAD, 80);
    await expectShown(skyWith(sunAt(30)));

    await turnTo(75);
    await expectShown(skyWith(sunAt(75)));
    const [east, up, south] = sunAt(75);
    // The air lifts it by a tenth of a degree.
    await expect
      .poll(async () => distance(await rig.run(({ sky }) => sky.light.sun.direction), sunAt(75)), PATIENT)
      .toBeLessThan(0.003);
    await rig.call('render');
    expect(distance(await lampOf(), [east, up, z * south])).toBeLessThan(0.003);

    await rig.run(({ sky }, next) => sky.update(next), skyWith(SUN, false));
    await expectShown(skyWith(sunAt(75), false));
    await rig.run(({ sky }, next) => sky.update(next), skyWith(SUN));
    await expectShown(skyWith(sunAt(75)));

    // A mirror shows the environment alone.
    await rig.call('look', [0, 0], 60);
    await rig.call('addBall', { distance: 3, radius: 1, roughness: 0, metalness: 1 });
    const blueAt = async (y: number) => colourAt(await rig.shoot(), 24, y)[2];
    await expect.poll(async () => (await blueAt(16)) - (await blueAt(32)), PATIENT).toBeGreaterThan(40);
    const byDay = await blueAt(16);
    await turnTo(180);
    await expect.poll(() => blueAt(16), PATIENT).toBeLessThan(byDay / 2);
  },
);

test('a scene with Z up keeps its ground at −Z, whether or not the sky is wheeled too', async () => {
  const zUp = mat4d.rotationX(Math.PI / 2);
  await rig.start('three webgl', { width: 48 });
  await rig.setSky(skyWith(SUN), { ...OPTIONS, environment: false, settings: { rotation: [...zUp], up: [0, 0, 1] } });
  await rig.call('look', AHEAD, 80);
  await rig.run(({ camera, THREE }, turn) => void camera.applyMatrix4(new THREE.Matrix4().fromArray(turn)), [...zUp]);
  await expectShown(skyWith(SUN));
  await rig.run(({ sky }, rotation) => sky.set({ rotation }), [...mat4d.multiply(zUp, wheelAt(75))]);
  await expectShown(skyWith(sunAt(75)));

  await rig.run(({ sky, scene }) => (scene.up.set(0, 0, 1), sky.set({ up: undefined })));
  await expectShown(skyWith(sunAt(75)));
  await rig.run(
    ({ sky, scene }, rotation) => {
      scene.backgroundRotation.x = Math.PI / 2;
      sky.set({ rotation, up: [0, 0, 1] });
    },
    [...wheelAt(60)],
  );
  await expectShown(skyWith(sunAt(60)));
});

test("the haze follows a tilt, and a world's hour, as it does a document with the sun there", async () => {
  const page = (name: string, ...args: unknown[]) =>
    callInPage(rig.page, '/test/engines/clouds-page.ts', name, ...args);
  await rig.start('three webgl', { width: 8 });
  await rig.setSky(skyWith(SUN), { ...OPTIONS, environment: false, aerialPerspective: true, metresPerUnit: 1000 });
  await page('stand', [0, 0.5, 0], [0, 0], 2);
  await page('show', { at: [0, 0.5, -30], size: 5, colour: [0, 0, 0] });
  const veil = async () => (await page('settle'), colourAt(await rig.shoot(), 4, 2));
  const veilOf = async (document) => (await rig.run(({ sky }, next) => sky.update(next), document), veil());
  const [atNoon, atDusk] = [await veil(), await veilOf(skyWith(sunAt(88)))];
  expect(distance(atNoon, atDusk)).toBeGreaterThan(30);

  // At latitude 50° its sun takes the same path.
  const { layers } = skyWith(SUN);
  await veilOf({ version: 2, layers: [{ type: 'world', latitude: 50, tilt: 0 }, ...layers] });
  await rig.run(({ sky }) => sky.setObserver({ hour: 12 - 88 / 15 }));
  expect(distance(await veil(), atDusk)).toBeLessThan(3);

  await veilOf(skyWith(SUN));
  await rig.run(({ sky }, rotation) => sky.set({ rotation }), [...wheelAt(88)]);
  expect(distance(await veil(), atDusk)).toBeLessThan(3);
});
