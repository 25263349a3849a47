import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import type { Row, Trial } from '../harness/types';
import { pictureCheck, type Picture } from './pictures';
import { DEFAULT_PRESET, defaultSky } from './skies';

export const COMMAND = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
const PRELOAD = fileURLToPath(new URL('./peak-memory.cjs', import.meta.url));

/** Runs the built command to its end, and returns its peak memory in MB. */
export const runCommand = (...args: (string | number)[]): number => runScript(COMMAND, ...args);

/** The same for any build of the command. */
export function runScript(script: string, ...args: (string | number)[]): number {
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ['--require', PRELOAD, script, ...args.map(String), '--quiet'],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    },
  );
  if (status !== 0) throw new Error(`the command failed: ${stderr.trim()}`);
  return (Number(output[3]) * 1024) / 1e6;
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'warpsky-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function readPicture(file: string): Promise<Picture> {
  // libvips would otherwise remember the last file of this name.
  sharp.cache(false);
  const { data, info } = await sharp(file, { limitInputPixels: false }).raw().toBuffer({ resolveWithObject: true });
  return (texel, channel) => data[info.channels * texel + channel] / 255;
}

/** `warpsky bake` of the default sky to an equirect PNG, checked by decoding the file with libvips. */
export async function bakePng(
  folder: string,
  width: number,
  flags: string[],
  label = `${width}×${width / 2}`,
): Promise<Trial<number>> {
  const file = join(folder, 'sky.png');
  const check = await pictureCheck(defaultSky, { layout: 'equirect', size: width });
  return {
    label: `warpsky bake, ${label}`,
    prepare: () => rmSync(file, { force: true }),
    run: () => runCommand('bake', '--preset', DEFAULT_PRESET, '--size', width, ...flags, '-o', file),
    work: (megabytes) => ({ texels: width ** 2 / 2, megabytes }),
    check: async () => check(await readPicture(file)),
  };
}

export function notePeakMemory(row: Row, atMost?: number): void {
  row.ratios.push({ value: row.work!.megabytes!, unit: 'MB at peak', atMost });
}
