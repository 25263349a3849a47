import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bake } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { OWN_FILES, ownPictures } from '../../tools/release/sources';
import { useFolder } from '../cli/run';
import { fromHalves, readExr, readPng, withoutAlpha } from '../formats/decoders';
import { display } from '../sky/support';
import { useDevice } from '../support/gpu';
import { corrections, decibels, documentOf, likeness, releases, SAME_LOOK_DECIBELS } from './pins';

const gpu = useDevice();

test.each(corrections)('the correction of $name has a reason, and is needed', async (correction) => {
  const pinned = await releases.find(({ commit }) => commit === correction.commit).readPicture(correction.name);
  expect(correction.reason).toMatch(/\w/);
  expect(decibels(await correction.readPicture(), pinned)).toBeLessThan(SAME_LOOK_DECIBELS);
});

describe.each(releases)('what $commit drew', ({ commit, isFirst, pictures, readPicture, path }) => {
  test.each(pictures)('$name looks the same on the CPU and the GPU', async ({ name, source, options }) => {
    const correction = corrections.find((each) => each.commit === commit && each.name === name);
    const reference = await (correction?.readPicture() ?? readPicture(name));
    for (const backend of ['cpu', 'gpu']) {
      const picture = await bake(documentOf(source), {
        ...options,
        pictures: ownPictures,
        backend,
        device: gpu.device,
      });
      expect(picture.backend).toBe(backend);
      expect(likeness(picture.data, reference), backend).toBeGreaterThan(SAME_LOOK_DECIBELS);
    }
  });

  test.each(pictures.filter(({ name }) => name.startsWith('layer-')))(
    '$name would show a layer that is a fifth dimmer',
    async ({ name, source, options }) => {
      const { layers, ...sky } = documentOf(source);
      const dimmed = { ...sky, layers: [{ ...layers[0], brightness: 0.8 }] };
      const { data } = await bake(dimmed, { ...options, pictures: ownPictures, backend: 'cpu' });
      expect(likeness(data, await readPicture(name))).toBeLessThan(SAME_LOOK_DECIBELS);
    },
  );

  const folder = useFolder();
  const readers = {
    'view.png': (bytes) => readPng(bytes).data,
    'godot.exr': (bytes) => withoutAlpha(fromHalves(readExr(bytes).data)).map(display),
  };
  test.each(Object.entries(readers))('the exported %s bakes again to the same picture', async (name, read) => {
    await folder.succeeds(['bake', path(name), '-o', name]);
    expect(decibels(read(folder.read(name)), read(readFileSync(path(name))))).toBeGreaterThan(SAME_LOOK_DECIBELS);
  });

  test.each(['own-layer.png'].map(path).filter(existsSync))(
    "a user's layer bakes again to the same picture",
    async (file) => {
      await folder.succeeds(['bake', file, '--define', resolve(OWN_FILES, 'layer.js'), '-o', 'own.png']);
      expect(decibels(readPng(folder.read('own.png')).data, readPng(readFileSync(file)).data)).toBeGreaterThan(
        SAME_LOOK_DECIBELS,
      );
    },
  );

  const lossy = isFirst ? [] : ['real.jpg', 'gain-map.jpg', 'planet.webp'];
  test.each(lossy)('the exported %s opens, and bakes again to the picture in its PNG', async (name) => {
    const png = readFileSync(path(`${name}.png`));
    expect(await openSky(readFileSync(path(name)))).toEqual(await openSky(png));
    await folder.succeeds(['bake', path(name), '-o', 'again.png']);
    expect(decibels(readPng(folder.read('again.png')).data, readPng(png).data)).toBeGreaterThan(SAME_LOOK_DECIBELS);
  });
});
