// A world's and a traveller's controls, in the built studio.
import { expect, test } from 'vitest';
import { linkTo, useBuiltSite, viewIn } from './driver';

const open = useBuiltSite()({ webgpu: false });

const skyOf = (...layers) => ({ version: 2, layers });
const SUN = { type: 'sun', direction: [0, 20], size: 10, corona: 0 };
const layerOf = async (studio, type) => (await studio.sky()).layers.find((layer) => layer.type === type);
const isShown = async (studio, label) => (await studio.find(label)).isVisible();
const undo = (studio) => studio.press('Undo');

async function playUntil(studio, label, isFarEnough) {
  await studio.press('Play');
  await expect.poll(async () => isFarEnough(Number(await studio.valueOf(label))), { timeout: 60_000 }).toBe(true);
  await studio.press('Pause');
}

test('a world is added, scrubbed, played as one step, saved, and its sun dragged to another hour', async () => {
  const studio = await open(`${linkTo(skyOf(SUN, { type: 'planet', direction: [-60, 0], size: 2 }))}&view=0,20,70`);
  await studio.press('Add a layer');
  await studio.press('Add World');
  // The camera stays on the sun, which is now in the south at noon.
  expect(viewIn(await studio.link()).map(Math.abs)).toEqual([180, 45, 70].map((each) => expect.closeTo(each, 1)));
  const noon = await studio.picture();

  await studio.enter('Time of day', '780', 'input');
  await studio.enter('Day of year', '3', 'input');
  expect(await studio.picture()).not.toBe(noon);
  await playUntil(studio, 'Time of day', (minutes) => minutes > 795);
  expect((await layerOf(studio, 'world')).hour).toBeGreaterThan(13.25);
  await undo(studio);
  expect(await layerOf(studio, 'world')).toMatchObject({ hour: 13, day: 3 });

  await studio.drag(await studio.centreOf(studio.find('Move Sun')), [-330, 0]);
  const { hour } = await layerOf(studio, 'world');
  expect(hour).toBeGreaterThan(10);
  expect(hour).toBeLessThan(12);

  await studio.page.click('#layers ::-p-text(Planet)');
  expect(await isShown(studio, 'Inclination')).toBe(false);
  await studio.type('Period, exact', '9');
  expect(await isShown(studio, 'Inclination')).toBe(true);
  const sky = await studio.sky();
  await studio.page.reload();
  await studio.find('Time of day');
  expect(await studio.sky()).toEqual(sky);
});

test('a planet is given a place and flown round, and stars are flown through', async () => {
  const studio = await open(`${linkTo(skyOf({ type: 'stars', count: 100 }, { type: 'planet' }))}&view=0,20,70`);
  await studio.press('Position');
  expect([await isShown(studio, 'Size'), await isShown(studio, 'Radius')]).toEqual([false, true]);
  await studio.type('Position x', '[0, 0, -1e8]');
  await studio.type('Position z', '-40000 km');
  await studio.type('Position y', 'far');
  expect(await studio.textOf('[role=alert]')).toMatch(/^position: must be a number, alone or with m, km/);
  await studio.type('Radius, exact', '1e7');
  expect(await layerOf(studio, 'planet')).toMatchObject({ position: [0, 0, -4e7], radius: 1e7 });

  // The camera is 20° above the planet, and stays so as the traveller goes round to the other side.
  await studio.press('Make Pole automatic');
  await studio.enter('Round', '180', 'input');
  await studio.enter('Distance', '0', 'input');
  expect((await layerOf(studio, 'traveller')).position).toEqual([0, 0, -6e7]);
  expect(viewIn(await studio.link()).map(Math.abs)).toEqual([180, 20, 70]);
  await playUntil(studio, 'Round', (angle) => angle > 183);
  await undo(studio);
  await undo(studio);
  expect(viewIn(await studio.link()).map((angle) => Math.round(angle) % 360 || 0)).toEqual([0, 20, 70]);

  await studio.page.click('#layers ::-p-text(Stars)');
  await studio.type('Depth, exact', '1e16');
  await studio.choose('Fly', 'stars');
  const still = await studio.picture();
  await studio.enter('Speed', '1', 'input');
  expect(Math.hypot(...(await layerOf(studio, 'traveller')).velocity) / 4e16).toBeCloseTo(1, 4);
  expect(await studio.picture()).not.toBe(still);
});
