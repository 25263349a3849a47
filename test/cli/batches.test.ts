import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSky, randomSky } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { listJobs, seedList } from '../../src/hosts/cli/batch';
import { readPng } from '../formats/decoders';
import { useFolder } from './run';

const folder = useFolder();
const SMALL = '--size 32 --backend cpu --threads 1';
const sky = {
  version: 1,
  period: 12,
  layers: [
    { type: 'stars', count: 300, name: '../far stars' },
    { type: 'sun', hidden: true },
    { type: 'sun', size: 20, brightness: 0.1 },
  ],
};

test('the shards together equal one run', async () => {
  folder.write('in.json', sky);
  const batch = `bake in.json --seeds 9..10 --frames 4 ${SMALL}`;
  await folder.succeeds(`${batch} -o whole/{seed}/f.png`);
  await Promise.all([1, 2, 3].map((i) => folder.succeeds(`${batch} --shard ${i}/3 -o shared/{seed}/f.png`)));

  const names = folder.list('whole');
  expect(names).toEqual(['10', '9'].flatMap((seed) => [0, 1, 2, 3].map((frame) => `${seed}/f_000${frame}.png`)));
  expect(folder.list('shared')).toEqual(names);
  for (const name of names) expect(folder.read(`shared/${name}`).equals(folder.read(`whole/${name}`))).toBe(true);
  expect(new Set(names.map((name) => String(readPng(folder.read(`whole/${name}`)).data))).size).toBe(8);
  expect(await openSky(folder.read('whole/10/f_0003.png'))).toEqual(parseSky({ ...sky, seed: 10, time: 9 }));
});

test('any number of shards takes each sky once, in even shares', () => {
  const count = fc.integer({ min: 1, max: 9 });
  const parsed = parseSky(sky);
  fc.assert(
    fc.property(count, count, count, (seeds, frames, shards) => {
      const flags = { seeds: seedList(`1..${seeds}`), frames };
      const names = (shard) =>
        [...listJobs({ ...flags, shard }, () => parsed)].map((job) => JSON.stringify(job.nameParts));
      const shares = Array.from({ length: shards }, (_, i) => names([i + 1, shards]));
      expect(shares.flat().sort()).toEqual(names(undefined).sort());
      expect(shares[0].length - shares.at(-1).length).toBeLessThanOrEqual(1);
    }),
    { seed: 1 },
  );
});

test('seeds are ranges, numbers or text', async () => {
  expect(seedList('-1..1, 7-8,north star')).toEqual(['-1', '0', '1', '7', '8', 'north star']);
  await folder.succeeds('bake --seeds orion --size 4 --no-stars --backend cpu -o sky.png');
  expect(await openSky(folder.read('sky_orion.png'))).toEqual(parseSky(randomSky('orion')));
});

test('--skip-existing keeps whole skies and finishes a cube that lacks a face', async () => {
  folder.write('in.json', sky);
  const batch = `bake in.json --seeds 1..2 --layout cube ${SMALL} --skip-existing -o out/s.png`;
  await folder.succeeds(batch);
  const face = folder.read('out/s_2_ny.png');
  folder.write('out/s_1_px.png', 'kept');
  rmSync(folder.at('out/s_2_ny.png'));
  expect(await folder.succeeds(batch)).toContain('skipped');
  expect(String(folder.read('out/s_1_px.png'))).toBe('kept');
  expect(folder.read('out/s_2_ny.png').equals(face)).toBe(true);
});

test('--split-layers writes each visible layer alone, under a safe name', async () => {
  folder.write('in.json', sky);
  await folder.succeeds(`bake in.json --split-layers --alpha ${SMALL} -o out/{layer}.png`);
  expect(folder.list()).toEqual(['in.json', expect.stringMatching(/^out\/00-far-stars-\w{8}\.png$/), 'out/02-sun.png']);
  const file = folder.read('out/02-sun.png');
  expect((await openSky(file)).layers).toEqual([parseSky(sky).layers[2]]);
  expect(readPng(file).channels).toBe(4);
});
