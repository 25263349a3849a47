// The tests of `lights` and `aerialPerspective` that every release of Babylon.js must pass.
import { expect, test } from 'vitest';
import { errorOf, luminance } from '../air/support';
import { radians, vectorOf } from '../gpu/draw';
import { callInPage } from '../support/browser';
import { BEHIND, COLOUR } from './babylon-lighting-values';

export const BACK_ENDS = ['babylon webgl', 'babylon webgpu'];
export const SMALL = { sharp: true, size: 16, insetSize: 32, toneMapping: 'none' };
export const HAZED = { ...SMALL, aerialPerspective: true };
export const [FAR_AWAY, BELOW] = [
  [9000, 1500, -14_000],
  [0, -5, -3],
];

export const daySky = (elevation: number, air = {}) => ({
  version: 2,
  layers: [
    { type: 'sun', direction: [40, elevation], temperature: 5800 },
    { type: 'air', haze: 10, ...air },
  ],
});

export const pageOf =
  (rig) =>
  (name: string, ...args: unknown[]) =>
    callInPage(rig.page, '/test/engines/babylon-lighting-page.ts', name, ...args);

export const hazed = ([kept, added]: number[][], colour = COLOUR, gain = 1) =>
  colour.map((value, c) => value * kept[c] + gain * added[c]);

export function expectNear(seen: number[], expected: number[], share: number, name = '') {
  expect.soft(errorOf(seen, expected), `${name}: ${seen} for ${expected}`).toBeLessThan(share);
}

/** Waits until the sky has followed the camera to its height. */
export async function settle(rig) {
  await rig.run(async (host) => {
    do await host.render();
    while (host.sky.changing);
  });
}

/** The radiance of a white floor by `sky.light`, from the suns and the moon and from the rest. */
export async function whiteFloor(rig) {
  const { lamps, ambient } = await rig.run(({ sky: { light } }) => ({
    lamps: [...light.suns, ...(light.moon && !light.sun ? [light.moon] : [])],
    ambient: light.ambient,
  }));
  const sunlight = (c) =>
    lamps.reduce((sum, { intensity, colour, direction }) => sum + intensity * colour[c] * Math.max(direction[1], 0), 0);
  return { ambient, whole: ambient.map((value, c) => value + sunlight(c) / Math.PI) };
}

export function testBabylonLighting(rig) {
  const page = pageOf(rig);

  test.each(BACK_ENDS)('%s hazes materials as the raw functions do, until it is destroyed', async (name) => {
    await rig.start(name, { width: 4, rightHanded: name.endsWith('webgpu') });
    await page('stage', 2000);
    const earlier = ['frozen pbr', 'frozen standard', 'plugin'];
    const before = await page('radiances', earlier, FAR_AWAY);
    await rig.setSky(daySky(20), HAZED);
    await settle(rig);
    const haze = await page('rawHaze', FAR_AWAY);
    const [kept, whole] = [haze[0], hazed(haze)];
    expect(kept[2]).toBeLessThan(0.7);
    const blended = whole.map((value) => (value + BEHIND) / 2);
    const expected = {
      'frozen pbr': whole,
      'frozen standard': whole,
      plugin: hazed(haze, before.plugin),
      standard: whole,
      clone: whole,
      instance: whole,
      'thin instance': whole,
      'logarithmic depth': whole,
      blended,
      premultiplied: blended,
      additive: COLOUR.map((value, c) => BEHIND + (value * kept[c]) / 2),
      multiplied: COLOUR.map((value, c) => BEHIND * (1 + (value - 1) * kept[c])),
      'material that opts out': COLOUR,
      'mesh that opts out': COLOUR,
    };
    const seen = await page('radiances', Object.keys(expected), FAR_AWAY);
    for (const key in expected) expectNear(seen[key], expected[key], 0.01, key);

    const [near, beyond] = [await page('rawHaze', [0, 0, -20_000]), await page('rawHaze', [0, 0, 8000])];
    expectNear(await page('inMirror', 20_000, 8000), hazed(near, hazed(beyond)), 0.01, 'mirror');
    expectNear(await page('inProbe', 15_000), hazed(await page('rawHaze', [15_000, 0, 0])), 0.01, 'probe');

    expect((await page('pluginsOfSkies')).elsewhere).toBe(0);
    await rig.run((host) => host.sky.destroy());
    expect(await page('radiances', earlier, FAR_AWAY)).toEqual(before);
    expect(await page('pluginsOfSkies')).toEqual({ elsewhere: 0, here: 0 });
    expect(await rig.call('isEmpty')).toBe(true);
  });

  test.each(BACK_ENDS)("%s joins a floor of the ground's colour to the ground, from 11 km", async (name) => {
    await rig.start(name, { width: 4, rightHanded: name.endsWith('webgl') });
    await page('stage', 11_000);
    // This is that colour's linear value.
    const [air, albedo] = [{ haze: 5, groundColour: '#888888' }, 0.246];
    await rig.setSky(daySky(50, air), { ...HAZED, lights: true, environment: name.endsWith('webgpu') });
    for (const elevation of [50, 1]) {
      await rig.run((host, next) => host.sky.update(next), daySky(elevation, air));
      await settle(rig);
      for (const [azimuth, dip] of [
        [50, 12],
        [200, 45],
      ]) {
        const edge = vectorOf([azimuth, -dip]).map((part) => (part * 11_000) / Math.sin(radians(dip)));
        // The floors come first: on WebGPU, Babylon.js 8.0 loses a turn of the camera in a frame that has only a ShaderMaterial.
        const floors = {};
        for (const kind of ['pbr', 'standard']) floors[kind] = await page('floorRadiance', kind, albedo, edge);
        const ground = luminance(await page('skyRadiance', edge));
        for (const kind in floors) {
          const step = luminance(floors[kind]) / ground - 1;
          expect.soft(Math.abs(step), `${kind}, with the sun at ${elevation}°, towards ${azimuth}°`).toBeLessThan(0.05);
        }
      }
    }
  });
}
