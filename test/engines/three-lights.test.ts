// `lights` in three.js.
import { describe, expect, test } from 'vitest';
import { errorOf, luminance, under } from '../air/support';
import { LONDON, realSky } from '../earth/support';
import { vectorOf } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { useRig } from './rig';
import { flat } from './skies';
import { BACK_ENDS, expectScene, HAZED, inScene, showSky, SMALL } from './three-air';

const rig = useRig(useBrowser());
const DAY = { version: 2, layers: [{ type: 'sun', direction: [30, 35] }, { type: 'air' }] };
const MOONLIT = realSky({ ...LONDON.observer, date: '2027-01-22T23:00Z' }, { 'solar-system': {}, air: {} });
const inSpace = (...directions: number[][]) => ({
  ...flat(0.2),
  layers: [...flat(0.2).layers, ...directions.map((direction) => ({ type: 'sun', direction, size: 12 }))],
});
const SPACE = inSpace([30, 35]);
const update = (document) => rig.run((host, next) => host.sky.update((host.document = next)), document);
const lightCount = () => rig.run(({ scene }) => scene.getObjectsByProperty('isLight', true).length);

/** With the lamps off too, since beside them an error in the ambient light would hardly show. */
async function expectFloorLit(what: string) {
  const showLamps = (visible) =>
    rig.run(({ sky }, is) => sky.lights.suns.forEach((sun) => (sun.visible = is)), visible);
  await inScene(rig, 'addFloor');
  const { seen, whole, ambient } = await inScene(rig, 'floorLight');
  await showLamps(false);
  const { seen: unlit } = await inScene(rig, 'floorLight');
  await showLamps(true);
  const errors = [errorOf(seen, whole), errorOf(unlit, ambient)];
  expect.soft(luminance(whole), what).toBeGreaterThan(1.5 * luminance(ambient));
  expect.soft(errors[0], `${what}: ${seen} for ${whole}`).toBeLessThan(0.05);
  expect.soft(errors[1], `${what}: ${unlit} for ${ambient}`).toBeLessThan(0.1);
}

describe.each(BACK_ENDS)('%s', (name) => {
  test.each([false, true])("gives a white floor the sky's irradiance, with environment %s", async (environment) => {
    await rig.start(name, { width: 8 });
    await showSky(rig, DAY, { ...SMALL, size: 32, lights: true, environment });
    await expectFloorLit('by day');
    await update(MOONLIT);
    await expectFloorLit('by moonlight');
    await update(SPACE);
    await expectFloorLit('in space');
    expect(await lightCount()).toBe(environment ? 1 : 2);

    const { whole } = await inScene(rig, 'floorLight');
    await rig.run(({ sky }) => sky.set({ exposure: -1 }));
    const { seen } = await inScene(rig, 'floorLight');
    expect(luminance(seen) / luminance(whole)).toBeCloseTo(0.5, 1);
    expect(await rig.run(({ scene }) => scene.environmentIntensity)).toBe(1);
  });

  test('counts the sun once under a plain sky, and has a lamp for each sun until it is destroyed', async () => {
    await rig.start(name, { width: 8 });
    await showSky(rig, SPACE, { size: 32, lights: true, environment: true });
    await expectFloorLit('under a plain sky');
    await update(inSpace([30, 35], [-100, 60]));
    await expectFloorLit('under two suns');
    expect(await lightCount()).toBe(2);
    await update(SPACE);
    await expectFloorLit('under one again');
    expect(await lightCount()).toBe(1);
    await rig.run(({ sky }) => sky.destroy());
    expect(await lightCount()).toBe(0);
  });

  test('turns with the sky, and casts shadows round a target that the app moves', async () => {
    await rig.start(name, { width: 8 });
    await showSky(rig, SPACE, { ...SMALL, lights: true });
    await rig.run(({ sky, THREE }) => sky.set({ rotation: new THREE.Matrix4().makeRotationY(Math.PI / 2) }));
    await rig.call('render');
    const towards = await rig.run(({ sky }) => sky.lights.sun.position.clone().normalize().toArray());
    vectorOf([-60, 35]).forEach((part, i) => expect(towards[i]).toBeCloseTo(part, 4));
    const { lit, dark, distance } = await inScene(rig, 'shadowed');
    expect(distance).toBeCloseTo(20);
    expect(luminance(lit)).toBeGreaterThan(1);
    expect(luminance(dark)).toBeCloseTo(0.2, 1);
  });

  test.each([false, true])('lights the ground below as the sky does, with environment %s', async (environment) => {
    const groundColour = '#777777';
    await rig.start(name, { width: 8 });
    await showSky(rig, under(4, { height: 11_000, groundColour }), { ...HAZED, lights: true, environment });
    await expectScene(rig, 0.03, 'lowFloor', 90);
    const { plane, ground, white } = await inScene(rig, 'edgeOfGround', 110, groundColour);
    expect(errorOf(plane, ground)).toBeLessThan(0.05);
    expect(errorOf(white, ground)).toBeGreaterThan(0.2);
  });
});
