import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { repository } from '../support/paths';
import { COMMAND, useFolder } from './run';

const folder = useFolder();

/** The workers that a bake starts on a machine with so many cores. */
function workersOf(cores, flags) {
  folder.write(
    'count.cjs',
    `require('node:os').availableParallelism = () => ${cores};
    let workers = 0;
    process.on('worker', () => workers++).on('exit', () => console.log(workers));`,
  );
  const args = ['--require', './count.cjs', COMMAND, 'bake', 'sky.json', '-q', '--backend', 'cpu', ...flags.split(' ')];
  folder.write('sky.json', { version: 2, layers: [] });
  return Number(execFileSync(process.execPath, args, { cwd: folder.path, encoding: 'utf8' }));
}

test.each([
  [2, '--size 512', 0],
  [2, '--size 1024', 2],
  [2, '--size 64 --threads 2', 2],
  [2, '--size 64 --seeds 1..2', 2],
  [3, '--size 64', 3],
])('on %i cores, %s starts %i workers', (cores, flags, workers) => {
  expect(workersOf(cores, flags)).toBe(workers);
});

test('dist/cli.js is the command too', () => {
  const printed = execFileSync(process.execPath, [join(repository, 'dist/cli.js'), '--version'], { encoding: 'utf8' });
  expect(printed.trim()).toBe(version);
});

test('it exits, with its status, though a package keeps Node alive as webgpu 0.3 does', async () => {
  folder.write('poll.cjs', '(function poll() { setImmediate(poll); })();');
  const run = (...args) => folder.start(process.execPath, ['--require', './poll.cjs', COMMAND, ...args]).done;
  expect(await run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await run('bake', 'missing.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('missing.json'),
  });
});
