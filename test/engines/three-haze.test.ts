// `aerialPerspective` in three.js. test/air/haze.test.ts holds the raw functions to the physics.
import { beforeAll, describe, expect, test } from 'vitest';
import { errorOf, under } from '../air/support';
import { useBrowser } from '../support/browser';
import { useRig } from './rig';
import { BACK_ENDS, expectScene, HAZED, HAZY, inScene, showSky } from './three-air';

const rig = useRig(useBrowser());
const PATIENT = { timeout: 60_000 };

describe.each(BACK_ENDS)('%s', (name) => {
  beforeAll(async () => {
    await rig.start(name, { width: 33 });
    await showSky(rig, HAZY, HAZED);
  }, 120_000);

  test('gives every standard material what the raw functions give', () => expectScene(rig, 0.01, 'surfaces'));
  test('hazes before it tone-maps', () => expectScene(rig, 0.01, 'toneMapped'));
  test('blends as the material does', () => expectScene(rig, 0.02, 'blendings'));
  test("follows the sky's settings, the app's fog and the camera", () => expectScene(rig, 0.01, 'settings'));
  test('leaves a material as it is in another scene', () => expectScene(rig, 0.01, 'shared'));
  test('hazes a reflection once', () => expectScene(rig, 0.02, 'mirrored'));
  if (name === 'three webgl') {
    test('serves a ShaderMaterial', () => expectScene(rig, 0.01, 'custom'));
    test('outlives a lost context', async () => {
      await rig.call('loseContext');
      await rig.run((host) => host.sky.update(host.document));
      await expectScene(rig, 0.01, 'surfaces', ['basic']);
    });
  }

  test('takes the observer up with the camera', async () => {
    await rig.run((host, document) => host.sky.update(document), under(25, { haze: 8 }));
    const error = async () => {
      const [[, seen, expected]] = await inScene(rig, 'raised', 40, under(25, { haze: 8, height: 4000 }));
      return errorOf(seen, expected);
    };
    await expect.poll(error, PATIENT).toBeLessThan(0.01);
  });

  test('leaves all as it was', async () => {
    const left = await inScene(rig, 'destroyed');
    expect(left).toEqual({ seen: [0.5, 0.3, 0.2], isMaterialSame: true, hooks: [], children: 1 });
  });
});

test.each([
  ['three webgl', { logarithmicDepth: true }],
  ['three webgl', { reversedDepth: true }],
  ['three webgpu', { logarithmicDepth: true }],
  ['three webgpu', { reversedDepth: true }],
])('%s gives the same haze with %j', async (name, depth) => {
  await rig.start(name, { width: 33, ...depth });
  await showSky(rig, HAZY, HAZED);
  await expectScene(rig, 0.01, 'surfaces', ['standard', 'sprite', 'instanced']);
});
