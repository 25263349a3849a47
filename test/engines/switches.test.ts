// In every engine the draw holds only what its sky uses, and no frame waits for another to compile.
import { expect, test } from 'vitest';
import { USUAL_SWITCHES } from '../../src/generated/shaders/drawLayout';
import { NOON, STARRY, SUNNY } from '../gpu/switch-skies';
import { callInPage, useBrowser } from '../support/browser';
import { compilesOn } from './compiles';
import { baked, decibels, HOSTS, useRig } from './rig';

const rig = useRig(useBrowser());
const compiles = compilesOn(rig);
const SHARP = { sharp: true, size: 16, insetSize: 64 };
const [AT, WIDTH] = [[0, 10], 32];

async function start(name, options = {}, variant = {}) {
  await rig.start(name, { width: WIDTH, ...variant });
  await compiles.watch();
  await rig.call('look', AT, 70);
  await rig.setSky(STARRY.document, { ...SHARP, ...options });
  await compiles.settle();
}

async function expectShown({ document }) {
  const expected = await baked(document, AT, 70, { width: WIDTH, height: WIDTH });
  await expect.poll(async () => decibels(await rig.shoot(), expected), { timeout: 60_000 }).toBeGreaterThan(33);
}

test.each(HOSTS)('%s changes its draw with its sky, in the environment too', async (name) => {
  await start(name, { environment: name.startsWith('three') });
  await expectShown(STARRY);
  await compiles.expectFade(STARRY.switches, STARRY.switches, { ...STARRY.document, exposure: 1 });
  await compiles.expectChange(STARRY.switches, NOON.switches, NOON.document);
  await expectShown(NOON);
  await compiles.expectChange(NOON.switches, SUNNY.switches, SUNNY.document);
  await compiles.expectFade(SUNNY.switches, STARRY.switches, STARRY.document);
  await expectShown(STARRY);
});

test.each(HOSTS)('%s compiles ahead for post-processing', async (name) => {
  await start(name, {}, { antialias: true });
  await compiles.addPasses();
  await compiles.settle();
  await compiles.expectChange(STARRY.switches, SUNNY.switches, SUNNY.document);
});

test.each(HOSTS)('%s compiles ahead for a sky that blends, with reversed depth', async (name) => {
  await start(name, { settings: { opacity: 0.5 } }, { reversedDepth: true });
  await compiles.expectChange(STARRY.switches, SUNNY.switches, SUNNY.document);
});

test.each(['babylon webgl', 'babylon webgpu'])('%s needs no compiler in a frame with a pre-pass', async (name) => {
  await start(name);
  await callInPage(rig.page, '/test/engines/prepass-page.ts', 'addMotionBlur');
  await compiles.settle();
  expect(await rig.run(({ scene }) => scene.prePassRenderer.enabled)).toBe(true);
  // On WebGPU it cannot create a pipeline for several targets in the background.
  const [from, to] = name.endsWith('webgpu') ? [USUAL_SWITCHES, USUAL_SWITCHES] : [STARRY.switches, SUNNY.switches];
  await compiles.expectChange(from, to, SUNNY.document);
});

test.each(HOSTS)('%s ends an update whose sky is destroyed while its draw compiles', async (name) => {
  await start(name);
  expect(await callInPage(rig.page, '/test/engines/compiles-page.ts', 'destroyWhileCompiling', NOON.document)).toBe(
    false,
  );
  await rig.shoot();
  expect(await rig.call('isEmpty')).toBe(true);
});
