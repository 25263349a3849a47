import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { exportSky, openSky } from 'warpsky/formats';
import { TARGETS } from '../../demo/studio/files/targets';
import { KINDS } from '../../src/formats/kinds';
import { readSource } from '../../src/formats/source';

const SKY = parseSky({ version: 2, name: 'Étoile', layers: [{ type: 'backdrop', cirrus: 0 }] });
const JSON_BYTES = strToU8(JSON.stringify(SKY));
const zipped = async (options) =>
  (await exportSky(SKY, { size: 8, backend: 'cpu', threads: 1, zip: true, ...options }))[0];

const cubes = TARGETS.flatMap(({ offers }) => offers).filter(({ layout }) => layout === 'cube');
const faceKinds = new Set(cubes.map(({ kind }) => kind).filter((kind) => !/^(ktx2|dds|env)/.test(kind)));

test.each([
  ...[...faceKinds].map((kind) => ({ layout: 'cube', ...KINDS[kind] })),
  { engine: 'unity', layout: 'cube', format: 'hdr' },
])('the ZIP of %j opens as its sky', async (options) => {
  const archive = await zipped(options);
  expect(archive.name).toBe('sky.zip');
  expect(await openSky(archive)).toEqual(SKY);
});

test('so does one that was unpacked and compressed again', async () => {
  const other = new Uint8Array(5000).fill(7);
  const archive = zipSync({ '__MACOSX/sky/._sky.json': other, 'sky/sky_px.hdr': other, 'sky/SKY.JSON': JSON_BYTES });
  expect(await openSky(archive)).toEqual(SKY);
});

test('one that has no sky, or is cut short, says so', async () => {
  await expect(openSky(zipSync({ 'sky_px.hdr': JSON_BYTES }))).rejects.toThrow(/^the ZIP holds no JSON, PNG/);
  const archive = await zipped({ engine: 'three' });
  await expect(openSky(archive.slice(0, 200))).rejects.toThrow(/damaged or cut short/);
});

test('little more is inflated than a document may hold', async () => {
  const archive = zipSync({ 'sky.json': new Uint8Array(2 ** 25).fill(32) }, { level: 1 });
  const held = process.memoryUsage().arrayBuffers;
  let most = 0;
  const read = async (offset, length) => archive.subarray(offset, offset + length);
  await expect(readSource(read).finally(() => (most = process.memoryUsage().arrayBuffers))).rejects.toThrow(/MiB|MB/);
  expect(most - held).toBeLessThan(2 ** 24);
});
