import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { COMMAND, expectFailure, useFolder } from '../cli/run';
import { gpuEnvironment, noGpuEnvironment } from '../support/gpu';
import { repository } from '../support/paths';

const folder = useFolder();
const node = (args, env) => folder.start(process.execPath, args, { env }).done;
const rowOf = (report, name) => report.split('\n').find((line) => line.startsWith(`| ${name} `));

test('the report goes to standard output, and progress to standard error', async () => {
  const { status, stdout, stderr } = await folder.run('check --only Deep_Field,speed/fbm --sizes small', {
    env: gpuEnvironment(),
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '1 of 2: speed/fbm\n2 of 2: layers/deep-field\n' });
  expect(stdout).toContain(`## warpsky check\n\n- Version: ${version}\n- System: `);
  expect(stdout).toContain(`Node ${process.versions.node}, webgpu 0.`);
  expect(stdout).toMatch(/^- Adapter: .+ \((soft|hard)ware\)$/m);
  expect(stdout.includes('say nothing about a graphics card')).toBe(stdout.includes('(software)'));
  expect(rowOf(stdout, 'speed/fbm')).toMatch(/at 1024×512 \| [\d.]+ ms +\| [\d.]+ ms +\| [CG]PU [\d.]+× as fast/);
  expect(stdout).toMatch(/\n2 of 2 steps agree with the CPU\. The other \d+ were not run\.\n$/);
});

test.each([
  { fault: 'layers/nebula/nebula exp exp2', wrong: 'layers/nebula', right: 'layers/deep-field' },
  { fault: 'draw/webgpu/cube dpdy dpdx', wrong: 'frames/stars', right: 'layers/stars' },
])('miscompiling $fault fails $wrong, and $right still passes', async ({ fault, wrong, right }) => {
  const preload = new URL('miscompile.mjs', import.meta.url).href;
  const args = ['--import', preload, COMMAND, 'check', '-q', '--only', `${wrong},${right}`];
  const result = await node(args, { ...gpuEnvironment(), MISCOMPILE: fault });
  expectFailure(result, `1 of 2 steps failed: ${wrong}.`, 1);
  expect(rowOf(result.stdout, wrong)).toMatch(/\*\*Wrong\*\*: [\d.]+ dB/);
  expect(rowOf(result.stdout, right)).toMatch(/\| (over )?[\d.]+ dB/);
});

describe('with no GPU to check, it says what to install', () => {
  /** The package alone, away from this repository's node_modules. */
  function installed() {
    cpSync(join(repository, 'dist/cli'), folder.at('dist/cli'), { recursive: true });
    cpSync(COMMAND, folder.at('dist/cli.cjs'));
    return node(['dist/cli.cjs', 'check'], { ...process.env, NODE_PATH: '' });
  }

  // Other systems have no driver that an environment can hide.
  test.runIf(process.platform === 'linux')('a driver', async () => {
    const result = await folder.run('check', { env: noGpuEnvironment() });
    expectFailure(result, /found no adapter.*libvulkan1.*VK_DRIVER_FILES/, 1);
    expect(result.stdout).toBe('');
  });

  test('the webgpu package', async () => expectFailure(await installed(), 'npm install webgpu', 1));

  test('a webgpu package that loads', async () => {
    mkdirSync(folder.at('node_modules/webgpu'), { recursive: true });
    folder.write('node_modules/webgpu/index.js', "throw new Error('GLIBC_2.99 not found');");
    expectFailure(await installed(), /does not load \(Error: GLIBC_2.99 not found\); install a version/, 1);
  });
});

test.each([
  ['--only galxy', /--only: no step is named "galxy"; use some of speed, layers, frames, .*galaxy/],
  ['--only a,,b', /--only.*commas/],
  ['--sizes huge', /--sizes.*full, small/],
])('check %s is refused before any GPU is sought', (flags, message) =>
  folder.fails(`check ${flags}`, message, { env: noGpuEnvironment() }),
);

test('the other commands do not load it', async () => {
  folder.write(
    'loaded.cjs',
    `process.on('exit', () => console.log(Object.keys(require.cache).some((path) =>
      require('node:fs').readFileSync(path, 'utf8').includes('agree with' + ' the CPU'))));`,
  );
  const loadsIt = async (...args) => (await node(['--require', './loaded.cjs', COMMAND, ...args], process.env)).stdout;
  expect(await loadsIt('bake', '-q', '--size', '16', '--backend', 'cpu')).toBe('false\n');
  expect(await loadsIt('check', '--only', 'nothing')).toBe('true\n');
});
