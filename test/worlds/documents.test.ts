import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { LAYER_NAMES } from '../../src/layers/built-in';
import { useFolder } from '../cli/run';
import { readPng } from '../formats/decoders';
import { bareLayer } from '../sky/support';
import { hole, planet, worldOf } from './support';

const folder = useFolder();

test('the versions differ only in these defaults, and each keeps its number', () => {
  const inVersion1 = {
    stars: { fringes: 0, bloom: 0 },
    band: { grain: 0, threads: 0 },
    galaxy: { branching: 0, glow: 0, threads: 0, clusters: 0 },
    nebula: { swirl: 0.4, filaments: 1, fronts: 0, heat: 1, stars: 0, threads: 0, reddening: 1, palette: 'salmon' },
    sun: { streamers: 0, granulation: 0, spots: 0, prominences: 0, filter: 0 },
  };
  // Only one layer that places the observer may show.
  const layers = LAYER_NAMES.map((type) => ({ ...bareLayer(type), hidden: type === 'world' || type === 'traveller' }));
  const [first, second] = [1, 2].map((version) => parseSky({ version, layers }));
  expect(first).toEqual({
    ...second,
    version: 1,
    layers: second.layers.map((layer) => ({ ...layer, ...inVersion1[layer.type] })),
  });
  expect(second.version).toBe(2);
  for (const layer of second.layers) {
    for (const [key, old] of Object.entries(inVersion1[layer.type] ?? {})) expect(layer[key], key).not.toBe(old);
  }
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
