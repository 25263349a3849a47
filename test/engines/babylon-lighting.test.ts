// `lights` and `aerialPerspective` in Babylon.js.
import { expect, test } from 'vitest';
import { LONDON, realSky } from '../earth/support';
import { useBrowser } from '../support/browser';
import {
  BACK_ENDS,
  BELOW,
  daySky,
  expectNear,
  FAR_AWAY,
  hazed,
  HAZED,
  pageOf,
  settle,
  SMALL,
  testBabylonLighting,
  whiteFloor,
} from './babylon-lighting';
import { FOG } from './babylon-lighting-values';
import { expectColour, useRig } from './rig';

const rig = useRig(useBrowser());
const page = pageOf(rig);
const KINDS = ['pbr', 'standard'];
const MOONLIT = realSky(LONDON.observer, { 'solar-system': {}, air: {} });
const TWO_SUNS = {
  version: 2,
  layers: [
    { type: 'sun', direction: [40, 50], temperature: 5800 },
    { type: 'sun', direction: [200, 30], temperature: 3500 },
    { type: 'planet', direction: [100, 60], size: 40 },
  ],
};
/** About +Y. It takes north to the west in a right-handed scene, and to the east in a left-handed one. */
const QUARTER_TURN = [0, 0, -1, 0, 1, 0, 1, 0, 0];
const update = (document) => rig.run((host, next) => host.sky.update(next), document);
const toCode = (radiance: number) => 255 * radiance ** (1 / 2.2);

testBabylonLighting(rig);

test.each(BACK_ENDS)('%s follows the settings, the scale, fog, a stereo rig and a lost context', async (name) => {
  const offset = FAR_AWAY.map((metres) => metres / 100);
  await rig.start(name, { width: 8, rightHanded: name.endsWith('webgl') });
  await page('stage', 20);
  await rig.setSky(daySky(10, { height: 2000 }), HAZED);
  const [east, up, south] = FAR_AWAY;
  const haze = await page('rawHaze', name.endsWith('webgl') ? [-south, up, east] : [south, up, -east]);
  await rig.run((host) => void (host.older = host.sky));
  await rig.setSky(daySky(10), { ...HAZED, metresPerUnit: 100 });
  await rig.run(({ sky, older }, rotation) => {
    older.destroy();
    sky.set({ rotation, exposure: -2 });
    sky.mesh.material.reflectionTexture.level = 2;
  }, QUARTER_TURN);
  await settle(rig);
  const expected = hazed(haze, undefined, 0.5);
  const expectHazed = async (label: string) =>
    expectNear((await page('radiances', ['standard'], offset)).standard, expected, 0.01, label);
  await expectHazed('settings');
  expect(await rig.run(({ sky }) => sky.haze.gain)).toBe(0.5);
  expectNear((await page('rawHaze', offset, true)).flat(), haze.flat(), 0.01, 'toAir');
  const fogged = expected.map((value) => ((value ** (1 / 2.2) + FOG) / 2) ** 2.2);
  expectNear(await page('inFog', offset), fogged, 0.01, 'fog');

  if (name.endsWith('webgl')) {
    await rig.call('loseContext');
    await settle(rig);
    await expectHazed('after a lost context');
  }

  await rig.run(({ scene }) => void (scene.imageProcessingConfiguration.applyByPostProcess = false));
  await page('showInStereo', offset);
  const shot = await rig.shoot();
  for (const x of [2, 6]) expectColour(shot, expected.map(toCode), [x, 4]);
});

test.each([
  ['babylon webgl', { size: 16 }],
  ['babylon webgl', { ...SMALL, environment: true }],
  ['babylon webgpu', SMALL],
  ['babylon webgpu', { size: 16, environment: true }],
])("%s gives a white floor the sky's irradiance, with %j", async (name, options) => {
  await rig.start(name, { width: 4, rightHanded: 'sharp' in options });
  await page('stage', 0);
  await rig.setSky(daySky(35), { ...options, lights: true });
  for (const [label, document, suns] of [
    ['day', daySky(35), 1],
    ['moonlight', MOONLIT, 1],
    ['space', TWO_SUNS, 2],
  ] as const) {
    await update(document);
    await settle(rig);
    const { whole } = await whiteFloor(rig);
    for (const kind of KINDS) {
      const seen = await page('floorRadiance', kind, 1, BELOW);
      expectNear(seen, whole, 0.05, `${kind} by ${label}`);
    }
    expect(await rig.run(({ sky, scene }) => [sky.lights.suns.length, scene.lights.length])).toEqual([suns, suns + 1]);
  }
  await rig.run((host) => host.sky.destroy());
  expect(await rig.run(({ scene }) => scene.lights.length)).toBe(0);
});

test.each(BACK_ENDS)('%s turns and scales its lights, and casts shadows', async (name) => {
  const isWebGpu = name.endsWith('webgpu');
  await rig.start(name, { width: 4, rightHanded: isWebGpu });
  await page('stage', 0);
  await rig.setSky(daySky(35), { ...SMALL, lights: true, environment: !isWebGpu });
  const [[x, y, z], seen] = await rig.run(({ sky }, rotation) => {
    sky.set({ rotation, exposure: -1 });
    return [sky.light.sun.direction, sky.lights.sun.direction.asArray()];
  }, QUARTER_TURN);
  expectNear(seen, [isWebGpu ? -z : z, -y, x], 1e-4);
  const [disc] = await page('skyRadiance', [-seen[0], -seen[1], isWebGpu ? -seen[2] : seen[2]]);
  expect(disc, 'the sun is drawn where its light comes from').toBeGreaterThan(10);
  const halved = (colour: number[]) => colour.map((value) => value / 2);
  const { whole, ambient } = await whiteFloor(rig);
  for (const kind of KINDS) {
    expectNear(await page('floorRadiance', kind, 1, BELOW), halved(whole), 0.05, kind);
    // Three bands of harmonics hold the environment's diffuse light less closely than the whole.
    expectNear(await page('shadedRadiance', kind, kind === 'pbr', BELOW), halved(ambient), 0.1, `${kind} in shadow`);
  }
});
