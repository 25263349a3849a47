// An empty project outside the repository, as a user would have.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, expect } from 'vitest';
import { repository } from '../support/paths';

/** `npm test` exports settings that would point a child npm back at this repository. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/i.test(name)),
);

export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`)) : resolve(stdout),
    ),
  );
}

export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'warpsky-package-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives the tarball's path. Packing the repository itself would rebuild dist/ under the other tests. */
export async function pack(staging: string) {
  const manifest = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
  writeFileSync(join(staging, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const path of manifest.files) cpSync(join(repository, path), join(staging, path), { recursive: true });
  return join(staging, (await run(staging, 'npm', 'pack', '--silent')).trim());
}

export async function install(project: string, source: string) {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
}

/** Lends the project libraries that its user would have installed. */
export function lend(project: string, ...names: string[]) {
  for (const name of names) {
    const path = join(project, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(repository, 'node_modules', name), path, 'junction');
  }
}

export async function expectCommandBakes(project: string) {
  await run(project, 'npx', '--no', 'warpsky', 'bake', '--preset', 'andromeda', '--size', '128', '-o', 'sky.png');
  const { width, height, data } = decode(readFileSync(join(project, 'sky.png')));
  expect([width, height]).toEqual([128, 64]);
  expect(new Set(data).size).toBeGreaterThan(50);
}
