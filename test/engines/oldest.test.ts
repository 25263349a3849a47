// The oldest three.js and Babylon.js that package.json allows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { USUAL_SWITCHES } from '../../src/generated/shaders/drawLayout';
import { under } from '../air/support';
import { RINGED_PLANET } from '../browsers/scenes';
import { marker, skyOf } from '../gpu/draw';
import { STARRY, SUNNY } from '../gpu/switch-skies';
import { callInPage, useBrowser } from '../support/browser';
import { repository } from '../support/paths';
import { testBabylonLighting } from './babylon-lighting';
import { bringClouds } from './clouds';
import { compilesOn } from './compiles';
import { baked, colourAt, decibels, expectColour, HOSTS, useRig } from './rig';
import { plainCurve } from './skies';
import { BACK_ENDS, expectScene, HAZED, HAZY, showSky } from './three-air';

const { peerDependencies } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

/** The first version in a range such as `>=0.180`. */
const oldestAllowed = (name) => [...peerDependencies[name].replace('>=', '').split('.'), 0, 0].slice(0, 3).join('.');

const alias = [
  { find: /^three(?=\/|$)/, replacement: 'three-oldest' },
  { find: /^@babylonjs\/core(?=\/|$)/, replacement: 'babylon-oldest' },
];
const entries = [
  'test/engines/{rig/three,rig/babylon,three-air-page,babylon-lighting-page,clouds-page}.ts',
  'test/browsers/page.ts',
];
const optimizeDeps = { noDiscovery: false, entries };
const rig = useRig(useBrowser({ vite: { resolve: { alias }, optimizeDeps } }));

test.each(HOSTS)('%s draws a sharp sky, and a plain one in a mirror', async (name) => {
  const { document, direction, options, leastDecibels } = RINGED_PLANET;
  await rig.start(name, { width: 192, height: 128 });
  expect(await rig.run(({ THREE, engine }) => (THREE ? `0.${THREE.REVISION}.0` : engine.constructor.Version))).toBe(
    oldestAllowed(name.startsWith('three') ? 'three' : '@babylonjs/core'),
  );
  await rig.setSky(document, options);
  await rig.call('look', direction, 60);
  const shot = await rig.shoot();
  expect(await callInPage(rig.page, '/test/browsers/page.ts', 'contextKind')).toBe(
    name.endsWith('webgpu') ? 'webgpu' : 'webgl2',
  );
  expect(decibels(shot, await baked(document, direction, 60, shot))).toBeGreaterThan(leastDecibels);

  const redBehind = skyOf(marker([180, 0], '#ff0000', 70, 0.05));
  await rig.setSky(redBehind, { size: 32, environment: true });
  await rig.call('addBall', { distance: 5, radius: 1, metalness: 1, roughness: 0 });
  const behind = await baked(redBehind, [180, 0], 2, { width: 4, height: 4 }, plainCurve(name, false));
  expectColour(await rig.shoot(), colourAt(behind, 2, 2));
});

test.each(HOSTS)('%s changes its sky with no frame that waits for a compiler', async (name) => {
  const compiles = compilesOn(rig);
  await rig.start(name, { width: 32 });
  await compiles.watch();
  await rig.setSky(STARRY.document, { sharp: true, size: 16 });
  await compiles.settle();
  // It cannot create a pipeline in the background.
  if (name === 'babylon webgpu') await compiles.expectChange(USUAL_SWITCHES, USUAL_SWITCHES, SUNNY.document);
  else await compiles.expectFade(STARRY.switches, SUNNY.switches, SUNNY.document);
});

test.each(BACK_ENDS)('%s hazes and lights its materials', async (name) => {
  await rig.start(name, { width: 33 });
  await showSky(rig, HAZY, HAZED);
  await expectScene(rig, 0.01, 'surfaces');
  await expectScene(rig, 0.02, 'blendings');
  await showSky(rig, under(4, { height: 11_000 }), { ...HAZED, lights: true });
  await expectScene(rig, 0.03, 'lowFloor', 90);
});

testBabylonLighting(rig);

test.each([...BACK_ENDS, 'babylon webgl'])(
  '%s takes the shadows of clouds that come later',
  async (name) => void (await bringClouds(rig, name)),
);
