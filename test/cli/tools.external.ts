// Reads the command's files with OpenImageIO, ImageMagick and NumPy, and spreads a batch with GNU parallel.
import { execFileSync } from 'node:child_process';
import { beforeEach, expect, test } from 'vitest';
import { bake, parseSky, presets } from 'warpsky';
import { openSky } from 'warpsky/formats';
import { bakeStrips } from '../../src/bake/strips';
import { decibels } from '../engines/rig';
import { largestDifference, largestRelativeError, readPicture, readPng, withoutAlpha } from '../formats/decoders';
import { psnr } from '../sky/support';
import { COMMAND, useFolder } from './run';

const folder = useFolder();
const sky = {
  version: 1,
  name: 'Orión 星',
  layers: [...presets.borowicz.layers, { type: 'stars', count: 2000 }, { type: 'sun', size: 20, temperature: 4000 }],
};
beforeEach(() => folder.write('in.json', sky));

const tool = (program, ...args) => execFileSync(program, args, { cwd: folder.path, maxBuffer: 1e8 });
const exportFile = (options) => folder.succeeds(`bake in.json --backend cpu ${options}`);

function readWithOiio(file) {
  const lines = String(tool('oiiotool', '--no-autopremult', '--dumpdata', file)).matchAll(/Pixel \(.*?\): ([^(\n]+)/g);
  return Float32Array.from([...lines].flatMap(([, values]) => values.trim().split(' ')));
}

async function baked(options) {
  const values = [];
  for await (const { data } of (await bakeStrips(sky, { backend: 'cpu', ...options })).strips) values.push(...data);
  return Float32Array.from(values);
}

test.each([8, 16])('OpenImageIO and ImageMagick read a PNG of %i bits', async (depth) => {
  await exportFile(`--size 70 --depth ${depth} -o sky.png`);
  const expected = withoutAlpha(await baked({ size: 70, encoding: `srgb${depth}` }));
  expect(largestDifference(readWithOiio('sky.png'), expected)).toBe(0);
  const raw = tool('convert', 'sky.png', '-endian', 'LSB', 'rgb:-');
  expect(largestDifference(depth === 8 ? raw : new Uint16Array(new Uint8Array(raw).buffer), expected)).toBe(0);
});

test.each([false, true])('OpenImageIO reads EXR, with alpha %s', async (alpha) => {
  await exportFile(`--size 70${alpha ? ' --alpha' : ''} -o sky.exr`);
  const { data } = await bake(sky, { size: 70, alpha, backend: 'cpu' });
  const read = readWithOiio('sky.exr');
  expect(read).toHaveLength(data.length);
  expect(read.every((value, i) => Math.abs(value - data[i]) <= data[i] * 2 ** -10 + 2 ** -14)).toBe(true);
  expect(Math.max(...read)).toBeGreaterThan(10);
});

test.each([7, 70])('OpenImageIO reads Radiance %i wide', async (size) => {
  await exportFile(`--size ${size} -o sky.hdr`);
  const { data } = await bake(sky, { size, backend: 'cpu' });
  // OpenImageIO prints nine decimals, which is too few for the darkest texels.
  const lifted = (values) => values.map((value) => value + 1e-6);
  expect(largestRelativeError(lifted(readWithOiio('sky.hdr')), lifted(data))).toBeLessThan(2.01 / 255);
});

test('OpenImageIO reads a DDS cube and finds its mips', async () => {
  await exportFile('--size 16 -o sky.dds');
  expect(String(tool('oiiotool', '--info', '-v', 'sky.dds'))).toMatch(/MIP-map levels:( \d+x\d+){5}\n[^]*CubeFace/);
  expect(largestDifference(readWithOiio('sky.dds'), await baked({ layout: 'cube', size: 16, encoding: 'srgb8' }))).toBe(
    0,
  );
});

test('OpenImageIO reads BC6H, JPEG and WebP', async () => {
  await Promise.all(
    ['--size 96 --compress bc6h -o sky.dds', '--size 256 -o sky.jpg', '--size 256 -o sky.webp'].map(exportFile),
  );
  const { data } = await bake(sky, { layout: 'cube', size: 96, backend: 'cpu' });
  expect(psnr(readWithOiio('sky.dds'), data)).toBeGreaterThan(35);
  const png = { data: withoutAlpha(await baked({ size: 256, encoding: 'srgb8' })) };
  for (const name of ['sky.jpg', 'sky.webp']) expect(decibels({ data: readWithOiio(name) }, png)).toBeGreaterThan(30);
});

test('ExifTool finds a panorama and its gain map sound, and the document outlives its edit', async () => {
  await exportFile('--size 64 --gain-map -o sky.jpg');
  const [tags] = JSON.parse(tool('exiftool', '-json', '-validate', '-all', 'sky.jpg'));
  // ExifTool 13 names the segment of ISO 21496-1. Older ones warn of it, and must warn of nothing else.
  const verdict = tags.UniformResourceName
    ? { Validate: 'OK' }
    : { Validate: '1 Warning (minor)', Warning: '[minor] Unknown APP2 segment' };
  expect(tags).toMatchObject({ ...verdict, ProjectionType: 'equirectangular', NumberOfImages: 2 });
  expect(await readPicture(tool('exiftool', '-b', '-MPImage2', 'sky.jpg'))).toMatchObject({ width: 64, height: 32 });
  tool('exiftool', '-XMP:Title=Night', 'sky.jpg');
  expect(await openSky(folder.read('sky.jpg'))).toEqual(parseSky(sky));
});

test('NumPy reads .npy', async () => {
  await exportFile('--layout cube --size 9 -o sky.npy');
  const script = `import numpy, sys; a = numpy.load('sky.npy'); assert a.shape == (6, 9, 9, 3); sys.stdout.buffer.write(a)`;
  const { data } = await bake(sky, { layout: 'cube', size: 9, backend: 'cpu' });
  expect(new Float32Array(new Uint8Array(tool('/usr/bin/python3', '-c', script)).buffer)).toEqual(data);
});

test('the document outlives a resize by either tool', async () => {
  await exportFile('--size 64 -o sky.png');
  await exportFile('--size 64 -o sky.exr');
  tool('convert', 'sky.png', '-resize', '50%', 'small.png');
  tool('oiiotool', 'sky.exr', '--resize', '50%', '-o', 'small.exr');
  expect(readPng(folder.read('small.png')).width).toBe(32);
  for (const name of ['small.png', 'small.exr']) expect(await openSky(folder.read(name))).toEqual(parseSky(sky));
});

test('GNU parallel spreads a batch to the same files', async () => {
  const batch = 'bake in.json --seeds 1..6 --size 32 --backend cpu --threads 1 --skip-existing';
  await folder.succeeds(`${batch} -o one/{seed}.png`);
  tool(
    'parallel',
    '--quote',
    process.execPath,
    COMMAND,
    ...`${batch} --shard {}/4 -o many/{seed}.png ::: 1 2 3 4`.split(' '),
  );
  expect(folder.list('many')).toEqual([1, 2, 3, 4, 5, 6].map((seed) => `${seed}.png`));
  for (const name of folder.list('one'))
    expect(folder.read(`many/${name}`).equals(folder.read(`one/${name}`))).toBe(true);
});
