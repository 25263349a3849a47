import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect } from 'vitest';
import { withoutLimitNotices } from '../support/dawn';
import { repository } from '../support/paths';

/** Made by `npm run build`. */
export const COMMAND = join(repository, 'dist/cli.cjs');

/** An empty folder for each test, in which to run the built command. */
export function useFolder() {
  const folder = {
    path: '',
    at: (name) => join(folder.path, name),
    read: (name) => readFileSync(folder.at(name)),
    /** An object is written as JSON. */
    write: (name, content) =>
      writeFileSync(
        folder.at(name),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      ),
    /** Every file, hidden ones too. */
    list: (within = '.') =>
      readdirSync(folder.at(within), { recursive: true })
        .filter((name) => !statSync(join(folder.at(within), name)).isDirectory())
        .map((name) => name.replaceAll('\\', '/'))
        .sort(),

    start(program, args, { input = '', env = process.env } = {}) {
      const child = spawn(program, args, { cwd: folder.path, env });
      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
      child.stdin.on('error', () => {}).end(input);
      const done = new Promise((resolve, reject) => {
        child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
      });
      return { child, done };
    },

    /** Arguments are a list, or text to split at spaces. */
    run: (args, options) =>
      folder.start(process.execPath, [COMMAND, ...(Array.isArray(args) ? args : args.split(' '))], options).done,

    async succeeds(args, options) {
      const { status, stdout, stderr } = await folder.run(args, options);
      expect({ status, stderr: withoutLimitNotices(stderr) }).toEqual({ status: 0, stderr: '' });
      return stdout;
    },

    async fails(args, message, { status = 2, ...options } = {}) {
      expectFailure(await folder.run(args, options), message, status);
    },
  };
  beforeEach(() => void (folder.path = mkdtempSync(join(tmpdir(), 'warpsky-cli-'))));
  afterEach(() => rmSync(folder.path, { recursive: true }));
  return folder;
}

export function expectFailure({ status, stderr }, message, expectedStatus) {
  expect(stderr).toMatch(/^warpsky: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect(status).toBe(expectedStatus);
}
