import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { computeField } from 'warpsky';
import { fieldExamples, renderField } from 'warpsky/fields';
import { useFolder } from '../cli/run';
import { readNpy } from '../formats/decoders';

const folder = useFolder();
const CPU = '--backend cpu --threads 1';

test('a volume goes to .npy as (D, H, W)', async () => {
  folder.write('spec.json', fieldExamples['cheng-tan-3a']);
  expect(await folder.succeeds(`field spec.json --size 9x8x7 ${CPU} -o v.npy`)).toMatch(/^v\.npy: 9×8×7, cpu/);
  const { data } = await computeField(fieldExamples['cheng-tan-3a'], { width: 9, height: 8, depth: 7, backend: 'cpu' });
  expect(readNpy(folder.read('v.npy'))).toEqual({ shape: [7, 8, 9], data });
});

test.each([
  ['rings', '', {}],
  [
    'mandelbrot',
    ' --palette 000040,#ffcc88 --levels 0.1,0.9 --gamma 2',
    { palette: ['#000040', '#ffcc88'], levels: [0.1, 0.9], gamma: 2 },
  ],
  [
    'cheng-tan-4c',
    ' --view -20,40 --distance 4 --fov 50 --samples 1',
    { camera: { view: [-20, 40], distance: 4, fov: 50 }, samples: 1 },
  ],
  ['quaternion', ' --style gas', { style: 'gas' }],
])('a picture of %s with "%s" is the one that the library draws', async (name, flags, options) => {
  await folder.succeeds(`field --example ${name} --size 40x30${flags} ${CPU} -o p.png`);
  const { data, channels } = decode(folder.read('p.png'));
  const expected = await renderField(fieldExamples[name], { width: 40, height: 30, backend: 'cpu', ...options });
  expect([...data]).toEqual([...expected.data].filter((_, i) => i % 4 < channels));
  expect(channels).toBe(flags ? 3 : 1);
});

test('an example is printed when there is no output', async () => {
  const printed = await folder.succeeds('field --example cheng-tan-6b');
  expect(JSON.parse(printed)).toEqual(fieldExamples['cheng-tan-6b']);
  expect(printed).toMatch(/"powers": \[\d+, \d+, \d+\]/);
});

test('warnings go to standard error, even when quiet, and the file is written', async () => {
  const { status, stdout, stderr } = await folder.run(`field --example cheng-tan-5a --size 8 -q ${CPU} -o v.npy`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toMatch(/^warpsky: warning: terms\[3\]: [^\n]+\n$/);
  expect(readNpy(folder.read('v.npy')).shape).toEqual([8, 8, 8]);
});

test.each([
  ['bad.json -o p.png', /bad\.json: terms\[0\]\.powers: .*parity/],
  ['--example mandelbort -o p.png', /did you mean "mandelbrot"/],
  ['bad.json --example rings -o p.png', /either a spec file or --example/],
  ['--example rings --size 4x4x4 -o p.png', /--size: a rings field is flat/],
  ['--example rings --style gas -o p.png', /--style: has no effect/],
  ['--example rings --palette red,bleu -o new/p.png', /--palette: .*CSS colour/],
  ['--example quaternion --distance 1 -o new/p.png', /--distance: /],
  ['--example rings --levels 0,2 -o new/p.png', /--levels: .*from 0 to 1/],
  ['--example rings --levels 0.5 -o new/p.png', /--levels.*low,high/],
  ['--example rings --threads 999 -o new/v.npy', /--threads: .*256/],
  ['--example quaternion --size 8x8x8 -o new/p.png', /--size \(D\): .*from 16/],
  ['--example quaternion --size 2000 -o new/v.npy', /--size: .*2 GiB; use a smaller size\n/],
  ['--example rings --size 32768 -o new/p.png', /--size: .*2 GiB; use a smaller size\n/],
  ['--example rings --palette 000000,ffffff', /--palette: has no effect.*-o/],
])('field %s is refused', async (args, message) => {
  folder.write('bad.json', { kind: 'polynomial3d', terms: [{ weight: 1, powers: [1, 1, 1] }] });
  await folder.fails(`field ${args}`, message);
  expect(readdirSync(folder.path)).toEqual(['bad.json']);
});

test('the manual has every option and example', async () => {
  const manual = readFileSync(new URL('../../docs/fields.md', import.meta.url), 'utf8');
  const options = (await folder.succeeds('field --help')).match(/--[a-z-]+/g).filter((option) => option !== '--help');
  expect([...options, ...Object.keys(fieldExamples)].filter((name) => !manual.includes(name))).toEqual([]);
});
