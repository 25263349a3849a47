import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { useFolder } from '../cli/run';
import { readPng } from '../formats/decoders';
import { hole, planet, worldOf } from './support';

const folder = useFolder();

test('the versions differ only in the defaults of a sun, and each keeps its number', () => {
  const layers = ['stars', 'band', 'galaxy', 'nebula', 'deep-field', 'planet', 'black-hole', 'sun'].map((type) => ({
    type,
  }));
  const [first, second] = [1, 2].map((version) => parseSky({ version, layers }));
  const plain = { streamers: 0, granulation: 0, spots: 0, prominences: 0, filter: 0 };
  expect(first).toEqual({
    ...second,
    version: 1,
    layers: second.layers.with(-1, { ...second.layers.at(-1), ...plain }),
  });
  expect(second.version).toBe(2);
  for (const key of Object.keys(plain)) expect(second.layers.at(-1)[key], key).toBeGreaterThan(0);
  expect(parseSky({ version: 1, layers: [{ type: 'sun', spots: 0.9 }] }).layers[0].spots).toBe(0.9);
});

test('a layer split off by the command is lit and lensed as in the whole sky', async () => {
  const sky = worldOf(
    { type: 'sun', direction: [100, 0] },
    planet({ direction: [22, 0], size: 10 }),
    hole({ size: 4, disc: 0 }),
  );
  folder.write('in.json', sky);
  const view = '--layout perspective --look 20,0 --fov 30 --size 96 --backend cpu -q';
  await folder.succeeds(`bake in.json ${view} -o whole.png`);
  await folder.succeeds(`bake in.json ${view} --split-layers -o {layer}.png`);
  const [whole, split] = ['whole.png', '01-planet.png'].map((name) => readPng(folder.read(name)).data);
  expect(Math.max(...split)).toBeGreaterThan(100);
  expect(Math.max(...split.map((code, i) => Math.abs(code - whole[i])))).toBeLessThanOrEqual(1);
  expect((await openSky(folder.read('01-planet.png'))).layers.map(({ drawn }) => drawn)).toEqual([false, true, false]);
});
