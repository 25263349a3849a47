// The real sky in every engine, measured in its pixels against PyEphem.
import { expect, test } from 'vitest';
import { locate } from 'warpsky/earth';
import { beacons, beside, isBeaconCode, LONDON, missOf, NARROW, PARANAL, realSky } from '../earth/support';
import { marker } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { baked, colourAt, decibels, HOSTS, PAIRS, useRig } from './rig';
import { plainCurve } from './skies';

const rig = useRig(useBrowser());
const SHARP = { sharp: true, size: 16, insetSize: 128 };
const PATIENT = { timeout: 60_000 };
const move = (observer) => rig.run((host, change) => host.sky.setObserver(change), observer);

async function missAt(at) {
  await rig.call('look', beside(at), NARROW);
  return missOf(await rig.shoot(), at, isBeaconCode);
}

test.each([...HOSTS, 'babylon webgl right-handed'])('%s has each thing within 1′, as time runs', async (name) => {
  await rig.start(name.replace(' right-handed', ''), { width: 128, rightHanded: name.endsWith('right-handed') });
  await rig.setSky(beacons({ ...LONDON.observer, date: '2027-01-15T19:50Z' }), SHARP);
  await move({ date: LONDON.observer.date });
  for (const thing of ['Sirius', 'Saturn', 'Moon']) expect(await missAt(LONDON.seen[thing]), thing).toBeLessThan(1);
  await move(PARANAL.observer);
  expect(await missAt(PARANAL.seen.Vega)).toBeLessThan(1);
});

test.each(['three webgl', 'babylon webgl'])(
  '%s brings the Moon to its phase, and keeps the observer through a lost context',
  async (name) => {
    const documentAt = (observer) => realSky(observer, { 'solar-system': {} });
    const later = { ...LONDON.observer, date: '2027-01-20T22:00Z' };
    const { azimuth, elevation } = locate('Moon', later);
    await rig.start(name, { width: 48 });
    await rig.setSky(documentAt(LONDON.observer), SHARP);
    await rig.call('look', [azimuth, elevation], 0.8);
    const expected = await baked(documentAt(later), [azimuth, elevation], 0.8, { width: 48, height: 48 });
    await move(later);
    for (const isLost of [false, true]) {
      if (isLost) await rig.call('loseContext');
      await expect.poll(() => rig.run((host) => host.sky.changing), PATIENT).toBe(false);
      expect(decibels(await rig.shoot(), expected)).toBeGreaterThan(30);
    }
  },
);

/** A red patch on Polaris, which is north of a northern observer and has set for a southern one. */
function beaconAtPole(observer) {
  const { layers, ...settings } = realSky(observer);
  return { ...settings, version: 1, layers: [marker([0, 90], '#ff0000', 40, 0.05), ...layers] };
}

test.each(['three webgpu', 'babylon webgl'])('%s keeps the environment in step', async (name) => {
  await rig.start(name, { width: 32 });
  await rig.setSky(beaconAtPole({ ...LONDON.observer, latitude: -60 }), { ...SHARP, environment: true });
  await rig.call('addBall', { distance: 3, radius: 1, roughness: 1, metalness: 0 });
  const redOnTop = async () => colourAt(await rig.shoot(), 16, 10)[0];
  expect(await redOnTop()).toBeLessThan(10);
  await move({ latitude: 89 });
  await expect.poll(redOnTop, PATIENT).toBeGreaterThan(60);
});

test.each(PAIRS)('%s bakes the sky as the observer sees it, when it is not sharp', async (name) => {
  const document = beaconAtPole({ ...LONDON.observer, latitude: 10 });
  await rig.start(name, { width: 32 });
  await rig.setSky(document, { size: 128 });
  await rig.call('look', [10, 10], 60);
  const shot = await rig.shoot();
  expect(decibels(shot, await baked(document, [10, 10], 60, shot, plainCurve(name, false)))).toBeGreaterThan(25);
  await expect(move({ latitude: 0 })).rejects.toThrow('setObserver: needs a sharp sky');
});

test('React follows its `observer`', async () => {
  await rig.start('react', { width: 128 });
  for (const [{ observer }, at] of [
    [PARANAL, PARANAL.seen.Vega],
    [LONDON, LONDON.seen.Sirius],
  ]) {
    const props = { sky: beacons({ ...LONDON.observer, latitude: 0 }), size: 16, observer };
    await rig.run((host, given) => host.show({ ...given, onReady: () => (host.bakes = (host.bakes ?? 0) + 1) }), props);
    await expect.poll(() => missAt(at), PATIENT).toBeLessThan(1);
  }
  expect(await rig.run((host) => host.bakes)).toBe(1);
});

test('React keeps its `observer` on a sky that shows while a newer one is on its way', async () => {
  const sky = beacons({ ...LONDON.observer, latitude: 0 });
  await rig.start('react', { width: 128 });
  await rig.setSky(sky, { size: 16, observer: LONDON.observer });
  await rig.run(
    (host, { sky, observer }) =>
      new Promise<void>((resolve) => {
        const { update } = host.sky;
        // The first update's result is held until the second is asked for, and the second never ends.
        host.sky.update = async (...args) => {
          host.sky.update = () => new Promise(() => {});
          const isShown = await update(...args);
          await host.show({ sky: { ...sky, seed: 2 }, size: 16, observer });
          resolve();
          return isShown;
        };
        void host.show({ sky: { ...sky, seed: 1 }, size: 16, observer });
      }),
    { sky, observer: LONDON.observer },
  );
  expect(await missAt(LONDON.seen.Sirius)).toBeLessThan(1);
});
