// Air in every engine, on its device or from the CPU.
import { expect, test } from 'vitest';
import { skyLighting } from 'warpsky';
import { LONDON, realSky } from '../earth/support';
import { useBrowser } from '../support/browser';
import { baked, colourAt, decibels, expectColour, HOSTS, useRig } from './rig';
import { flat, grey, plainCurve } from './skies';

const rig = useRig(useBrowser());
const SHARP = { sharp: true, size: 16, insetSize: 32 };
const PATIENT = { timeout: 60_000 };
const [NOON, DUSK, NIGHT] = ['12:00', '16:30', '23:00'].map((time) => `2027-01-08T${time}Z`);
const AT = [215, 15];

function skyAt(date, time = 0) {
  const { layers, ...settings } = realSky({ ...LONDON.observer, date }, { 'solar-system': {}, air: {} });
  return { ...settings, time, layers: [...layers, { type: 'aurora', azimuth: 230 }] };
}
const move = (date) => rig.run((host, change) => host.sky.setObserver(change), { date });
async function expectShown(document) {
  const expected = await baked(document, AT, 70, { width: 48, height: 48 });
  await expect.poll(async () => decibels(await rig.shoot(), expected), PATIENT).toBeGreaterThan(36);
}

test.each(HOSTS)('%s goes from noon to an aurora, and gives its light', async (name) => {
  await rig.start(name, { width: 48 });
  await rig.setSky(skyAt(NOON), SHARP);
  await rig.call('look', AT, 70);
  await expectShown(skyAt(NOON));
  await move(DUSK);
  await expectShown(skyAt(DUSK));
  const { exposure } = await skyLighting(skyAt(DUSK), { backend: 'cpu' });
  await expect.poll(() => rig.run((host) => host.sky.light.exposure), PATIENT).toBeCloseTo(exposure, 1);
  if (name.endsWith('webgl')) await rig.call('loseContext');
  await expectShown(skyAt(DUSK));
  await move(NIGHT);
  await rig.run((host) => host.sky.step(9));
  await expectShown(skyAt(NIGHT, 9));
});

test.each(['three webgl', 'three webgpu', 'babylon webgl'])(
  '%s lights a ball by day and not by night',
  async (name) => {
    await rig.start(name, { width: 32 });
    await rig.setSky(realSky({ ...LONDON.observer, date: NIGHT }, { 'solar-system': {}, air: {} }), {
      ...SHARP,
      environment: true,
    });
    await rig.call('addBall', { distance: 3, radius: 1, roughness: 1, metalness: 0 });
    const blueOnTop = async () => colourAt(await rig.shoot(), 16, 10)[2];
    const byNight = await blueOnTop();
    await move(NOON);
    await expect.poll(blueOnTop, PATIENT).toBeGreaterThan(byNight + 50);
  },
);

test.each(['three webgl', 'babylon webgl'])('%s gives a hazed sky no curve that its materials lack', async (name) => {
  await rig.start(name, { width: 8 });
  await rig.setSky(flat(0.8), { sharp: true, size: 16, aerialPerspective: true });
  expectColour(await rig.shoot(), grey(plainCurve(name, false)(0.8)));
});
