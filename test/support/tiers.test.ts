import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { repository } from './paths';
import { LISTED } from './tiers';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const { scripts } = JSON.parse(read('package.json'));

/** The files that a script of package.json would run, as Vitest itself lists them. */
async function filesRunBy(script: string): Promise<string[]> {
  const files = [];
  for (const command of scripts[script].split(' && ')) {
    const [program, verb, ...rest] = command.replaceAll('"', '').split(' ');
    if (program === 'npm') files.push(...(await filesRunBy(verb === 'run' ? rest[0] : verb)));
    if (program !== 'vitest') continue;
    const args = ['node_modules/vitest/vitest.mjs', 'list', ...rest, '--filesOnly', '--json'];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: repository });
    files.push(...JSON.parse(stdout).map(({ file }) => normalizePath(relative(repository, file))));
  }
  return files;
}

/** A misnamed file is known by a test at its top level. */
const hasTests = (path) => /\.(test|external)\./.test(path) || /^(test|it|describe)[.(]/m.test(read(path));
const withTests = readdirSync(join(repository, 'test'), { recursive: true })
  .map((name) => normalizePath(`test/${name}`))
  .filter((path) => /\.[cm]?[jt]sx?$/.test(path) && hasTests(path));

test('`npm run test:all` runs each test file once', async () => {
  expect((await filesRunBy('test:all')).sort()).toEqual(withTests.toSorted());
});

test('`npm test` has a file from every folder that needs only Node', async () => {
  const foldersOf = (files) => new Set(files.filter((file) => file.endsWith('.test.ts')).map(dirname));
  expect(foldersOf(await filesRunBy('test'))).toEqual(foldersOf(withTests));
});

test('the tiers list only files that exist, and none twice', () => {
  const listed = Object.values(LISTED).flat();
  expect(listed.filter((file, i) => !withTests.includes(file) || listed.indexOf(file) < i)).toEqual([]);
});
