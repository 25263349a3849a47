import { expect, test } from 'vitest';
import { readPng } from '../formats/decoders';
import { useFolder } from './run';

const folder = useFolder();

test.each([
  ['bake --preset borowicz --layout cube --size 16', 'Bake --Preset=Borowicz --LAYOUT cubemap --size 16'],
  [
    'bake --preset borowicz --size 1024 --no-stars',
    'bake --preset BOROWICZ --size 1K --No-Stars --layout Equirectangular',
  ],
  ['bake --preset borowicz --engine unity --size 16', 'bake --preset borowicz --engine Unity --size 16 --Backend CPU'],
  ['field --example cheng-tan-4c --style gas --size 512x8', 'FIELD --example Cheng_Tan_4C --style Gas --size 0.5kX8'],
  [
    'field --example rings --size 16 --palette 000080,ff8800,ffffff',
    'field --example rings --size 16 --palette Navy,rgb(255,136,0),#FFF',
  ],
])('`%s` may be typed `%s`', async (clean, typed) => {
  await folder.succeeds(`${clean} -q -o clean/out.png`);
  await folder.succeeds(`${typed} -q -o typed/out.PNG`);
  const filesIn = (name) => folder.list(name).map((file) => folder.read(`${name}/${file}`));
  expect(readPng(filesIn('typed')[0]).width).toBeGreaterThan(8);
  expect(filesIn('typed')).toEqual(filesIn('clean'));
});

test("a flag's value and a file's name stay as typed", async () => {
  expect(JSON.parse(await folder.succeeds('Init --Seed --PRESET')).seed).toBe('--PRESET');
  folder.write('Presets', { Version: '1', Layers: [{ Type: 'Nebula', color: 'gold' }] });
  expect(JSON.parse(await folder.succeeds('init Presets')).layers[0]).toMatchObject({
    type: 'nebula',
    colour: '#ffd700',
  });
});

test('what no spelling explains is refused by name', async () => {
  await folder.fails('bake --size 4kk', /--size.*4k/);
  await folder.fails('bake --size 0.3k', /--size.*whole/);
  await folder.fails('bake --engine Unty', /--engine.*Unty.*unity/);
  await folder.fails('field --example rings --palette red,grren -o a.png', /--palette: must be a CSS colour.*"grren"/);
});
