import sharp from 'sharp';
import { expect, test } from 'vitest';
import { plain } from '../image/support';
import { fileOf, GAS, skyOf, STARS } from '../prebaked/support';
import { useFolder } from './run';

const folder = useFolder();
const QUICK = '--size 32 --backend cpu --threads 1';

test('prebake writes a WebP that any reader opens, and says so', async () => {
  const sky = skyOf(STARS, ...GAS);
  folder.write('sky.json', sky);
  const stdout = await folder.succeeds(`prebake sky.json ${QUICK} -o public/level`);
  expect(stdout).toMatch(/^public\/level.webp: cube, 32×32, \d+ KB, cpu/);
  expect(folder.read('public/level.webp').equals(await fileOf(sky, 32))).toBe(true);
  expect(await sharp(folder.read('public/level.webp')).metadata()).toMatchObject({ width: 144, height: 96 });
});

test('prebake reads pictures, and writes over none', async () => {
  folder.write(
    'art.webp',
    await sharp(plain([200, 40, 40]))
      .webp()
      .toBuffer(),
  );
  folder.write('sky.json', skyOf({ type: 'image', src: 'art.webp', layout: 'equirect' }));
  await folder.succeeds(`prebake sky.json ${QUICK}`);
  await folder.fails(`prebake sky.json ${QUICK}`, 'sky.webp exists');
  await folder.fails(`prebake sky.json ${QUICK} -o art.webp`, 'choose another output');
});

test.each([
  ['-o sky.png', '--output: a prebaked sky is a WebP'],
  ['-o public/', "--output: needs a file's name"],
  ['--size 4k', '--size: a face of 4096 is too large; use at most 2048'],
  ['--quality 0', '--quality'],
])('prebake refuses %s', async (flags, message) => {
  await folder.fails(`prebake ${flags}`, message);
  expect(folder.list()).toEqual([]);
});
