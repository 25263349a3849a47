// Decodes EXRs that OpenImageIO writes, and compares them with its own reading.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { decodePicture } from '../../src/pictures/decode';
import { useFolder } from '../cli/run';
import { lightOf, relativeError } from './files';

const folder = useFolder();
const oiio = (args) => String(execFileSync('oiiotool', args.split(' '), { cwd: folder.path, maxBuffer: 1e9 }));

const CORNERS = 'topleft=1,2,3,1,5:topright=9,2,1,0.5,6:bottomleft=1,8,2,0.2,7:bottomright=3,3,40,1,8';
const COMPRESSIONS = ['none', 'rle', 'zips', 'zip', 'piz', 'pxr24', 'b44', 'b44a', 'dwaa', 'dwab'];

function written(options, channels = 4, size = '45x37') {
  oiio(`--pattern fill:${CORNERS} ${size} ${channels} ${options} -o a.exr`);
  return decodePicture(folder.read('a.exr'), 'colour');
}

async function expectAsOiio(decoding, channels = 'R,G,B,A') {
  oiio(`a.exr --ch ${channels} -d float --compression zip -o plain.exr`);
  const lines = oiio('--dumpdata plain.exr').matchAll(/Pixel \(.*?\): ([^(\n]+)/g);
  const expected = [...lines].flatMap(([, values]) => values.trim().split(' ').map(Number));
  expect(relativeError(lightOf(await decoding), expected)).toBeLessThan(0.01);
}

test.each(COMPRESSIONS.flatMap((name) => ['half', 'float'].map((type) => `-d ${type} --compression ${name}`)))(
  '%s, with and without alpha, and in tiles',
  async (options) => {
    await expectAsOiio(written(options));
    await expectAsOiio(written(options, 3), 'R,G,B,A=1');
    await expectAsOiio(written(`${options} --tile 16 16`));
    await expectAsOiio(written(`${options} --chnames Y`, 1), 'R=Y,G=Y,B=Y,A=1');
  },
);

test.each(['--compression piz', '--compression dwab', '--tile 64 64'])('%s, in several bands', (options) =>
  expectAsOiio(written(`-d half ${options}`, 4, '520x290')),
);

test('the first of several parts', () =>
  expectAsOiio(written('--dup --mulc 2 --attrib oiio:subimagename b --siappend -d half')));

test('the largest of several levels', async () => {
  oiio(`--pattern fill:${CORNERS} 70x40 4 -d half -otex a.exr`);
  await expectAsOiio(decodePicture(folder.read('a.exr'), 'colour'));
});

test('half colour beside a float depth is read from ZIP, and refused from PIZ', async () => {
  const mixed = '--chnames R,G,B,A,Z -d half -d Z=float --compression';
  await expectAsOiio(written(`${mixed} zip`, 5));
  await expect(written(`${mixed} piz`, 5)).rejects.toThrow(/cannot read from PIZ/);
});
