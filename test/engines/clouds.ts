// The checks of clouds that every release of each engine must pass. Scenes are in kilometres.
import { expect } from 'vitest';
import { radianceAt } from '../air/support';
import { callInPage } from '../support/browser';
import { colourAt, radianceOf, type Shot } from './rig';

export const SIDE = 49;
export const MIDDLE = SIDE >> 1;
export const OPTIONS = {
  sharp: true,
  size: 128,
  insetSize: 32,
  lights: true,
  aerialPerspective: true,
  metresPerUnit: 1000,
  toneMapping: 'scene',
};
const SUN = [0, 60];
/** In metres a second, from the west. */
export const WIND = 20;

export const skyWith = (clouds?: object, air = {}) => ({
  version: 2,
  layers: [
    { type: 'sun', direction: SUN, temperature: 5800 },
    { type: 'air', exposure: -20, ...air },
    ...(clouds ? [{ type: 'clouds', wind: WIND, windFrom: 270, churn: 0, ...clouds }] : []),
  ],
});
export const HEAPS = { kind: 'cumulus', cover: 0.4 };
export const OVERCAST = { kind: 'stratus', cover: 1, base: 1200, thickness: 500, opticalDepth: 20 };

export const pageOf =
  (rig) =>
  (name: string, ...args: unknown[]) =>
    callInPage(rig.page, '/test/engines/clouds-page.ts', name, ...args);

/** The picture once the sky has followed the camera, and has marched its clouds as finely as it will. */
export async function settled(rig): Promise<Shot> {
  await pageOf(rig)('settle');
  return rig.shoot();
}

export const radiancesAt = (shot: Shot, x = MIDDLE, y = MIDDLE) => colourAt(shot, x, y).map(radianceOf);

/** In metres, of a view from above. */
export const PIXEL = 8000 / SIDE;
const sunlight = new Map<number, Promise<number>>();

/** The share of the sun that a bake sees from so many pixels east. With no churn, that is what the origin saw earlier. */
async function sunSeenFrom(east: number) {
  const disc = async (document) => (await radianceAt(document, SUN))[1];
  const baked = (key: number, document) => sunlight.get(key) ?? sunlight.set(key, disc(document)).get(key)!;
  const cloudy = await baked(east, { ...skyWith(HEAPS), time: (-east * PIXEL) / WIND });
  return cloudy / (await baked(Infinity, skyWith()));
}

/** The columns of a view from above whose ground is well within a shadow, and those that are well clear of one. */
export async function shadowsAround(east: number) {
  const shares = [];
  for (let x = 0; x < SIDE; x++) shares.push(await sunSeenFrom(east + x - MIDDLE));
  const where = (holds) => shares.flatMap((_, x) => ([-2, -1, 0, 1, 2].every((by) => holds(shares[x + by])) ? x : []));
  const [dark, lit] = [where((share) => share < 0.04), where((share) => share > 0.9)];
  expect(Math.min(dark.length, lit.length)).toBeGreaterThan(3);
  return { dark, lit };
}

export const rowOf = (shot: Shot) => Array.from({ length: SIDE }, (_, x) => radiancesAt(shot, x)[1]);

/** `sunny` is the floor's radiance under a clear sky. The view's middle is `east` pixels from the clouds' origin. */
export async function expectShadows(shot: Shot, sunny: number[], east: number) {
  const { dark, lit } = await shadowsAround(east);
  const row = rowOf(shot).map((radiance, x) => radiance / sunny[x]);
  const wrong = [...dark.filter((x) => !(row[x] < 0.5)), ...lit.filter((x) => !(row[x] > 0.85 && row[x] < 1.35))];
  expect(wrong, `dark at ${dark}, lit at ${lit}: ${row.map((share) => share.toFixed(2))}`).toEqual([]);
}

/** Gives the floor's radiance before they came. */
export async function bringClouds(rig, name: string) {
  const page = pageOf(rig);
  await rig.start(name, { width: SIDE, rightHanded: name.endsWith('webgpu') });
  await rig.setSky(skyWith(), OPTIONS);
  // WebGPURenderer refreshes only the first of a material's meshes.
  await page('show', ...[-10, 10].map((east) => ({ at: [east, 0, 0], size: 20 })));
  await page('stand', [0, 0.5, 0], [0, -89.9]);
  const sunny = rowOf(await settled(rig));
  const table = await rig.page.evaluateHandle('host.sky.haze.texture');
  expect(await page('recompilesFor', skyWith(HEAPS))).toBe(0);
  expect(await table.evaluate((before) => before === host.sky.haze.texture)).toBe(true);
  await expectShadows(await settled(rig), sunny, 0);
  return sunny;
}
