// A sky that was baked at build time, in every engine.
import { beforeAll, expect, test } from 'vitest';
import { fileOf, GAS, PLANET, skyOf, STARS } from '../prebaked/support';
import { useBrowser } from '../support/browser';
import { decibels, HOSTS, useRig } from './rig';

const rig = useRig(useBrowser());
const OPTIONS = { size: 128, insetSize: 64 };
const SKIES = [skyOf(STARS, PLANET, ...GAS), skyOf(STARS, GAS[1], { ...GAS[0], direction: [0, 20] })];

beforeAll(async () => {
  const files = await Promise.all(SKIES.map(async (sky) => [...(await fileOf(sky, OPTIONS.size))]));
  const keep = (lists) => Object.assign(globalThis, { files: lists.map((list) => new Blob([new Uint8Array(list)])) });
  await rig.page.evaluate(`void (${keep})(${JSON.stringify(files)})`);
});

/** Without `file` it bakes in place. */
const setSky = (document, options, file?: number) =>
  rig.run(
    async (host, sky, more, index) => {
      host.sky?.destroy?.();
      host.sky = await host.setSky(sky, { ...more, prebaked: globalThis.files[index] });
    },
    document,
    { ...OPTIONS, ...options },
    file ?? -1,
  );

async function shoot(direction = [0, 0]) {
  await rig.call('look', direction, 90);
  return rig.shoot();
}

/** Lossy, and so not the bake in place itself. */
function expectPrebaked(found, inPlace) {
  expect(decibels(inPlace, { ...inPlace, data: inPlace.data.map(() => 0) })).toBeLessThan(25);
  expect(decibels(found, inPlace)).toBeGreaterThan(35);
  expect(decibels(found, inPlace)).toBeLessThan(60);
}

test.each(HOSTS)(
  '%s shows a file with stars, a planet behind dust and a lit ball, as a bake in place',
  async (name) => {
    await rig.start(name);
    await rig.call('addBall', { distance: 5, radius: 1, metalness: 1, roughness: 0.1 });
    const options = { sharp: true, environment: true, lights: true, compact: name.endsWith('webgpu') };
    await setSky(SKIES[0], options);
    const inPlace = [await shoot(), await shoot([140, 65])];
    await setSky(SKIES[0], { ...options, preview: true }, 0);
    expectPrebaked(await shoot(), inPlace[0]);
    expectPrebaked(await shoot([140, 65]), inPlace[1]);
  },
);

test.each(['three webgl', 'babylon webgl'])(
  '%s fades to the next file, and has it after a lost context',
  async (name) => {
    await rig.start(name);
    const later = { ...SKIES[1], layers: [...SKIES[1].layers, PLANET] };
    await setSky(later, { sharp: true });
    const inPlace = await shoot();
    await setSky(SKIES[0], { sharp: true, compact: true }, 0);
    await rig.run(
      async ({ sky }, next, last) => {
        await sky.update(next, { prebaked: globalThis.files[1], fade: 1 });
        sky.step(1);
        await sky.update(last);
      },
      SKIES[1],
      later,
    );
    const before = await shoot();
    expectPrebaked(before, inPlace);
    await rig.call('loseContext');
    await rig.run(({ sky }, last) => sky.update(last), later);
    expect(decibels(await shoot(), before)).toBeGreaterThan(60);
  },
);

test('a file of another sky leaves the scene as it was, and a plain sky takes none', async () => {
  await rig.start('three webgl');
  await expect(setSky(SKIES[0], { sharp: true }, 1)).rejects.toThrow('the file is of another sky');
  await expect(setSky(SKIES[0], { insetSize: undefined }, 0)).rejects.toThrow('prebaked: needs a sharp sky');
  expect(await rig.call('isEmpty')).toBe(true);
});

test('React takes a file as a prop, and recovers when the right one follows a new sky', async () => {
  await rig.start('react');
  const show = (sky, file) =>
    rig.run(
      (host, own, more, i) => host.setSky(own, { ...more, prebaked: globalThis.files[i] }).then(() => {}),
      sky,
      OPTIONS,
      file,
    );
  await show(SKIES[1], -1);
  const inPlace = await shoot();
  await show(SKIES[0], 0);
  await expect(show(SKIES[1], 0)).rejects.toThrow('the file is of another sky');
  await show(SKIES[1], 1);
  expectPrebaked(await shoot(), inPlace);
});
