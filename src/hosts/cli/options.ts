// Options and value parsers that the commands share.
import { existsSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { nameAmong, texelCount } from '../../text/spelling';

export interface RunFlags {
  backend?: 'auto' | 'gpu' | 'cpu';
  threads?: number;
  quiet?: boolean;
}

export const RUN_FLAGS_BY_KEY = { backend: '--backend', threads: '--threads' };

/** An option that takes one of `names`, in any spelling. */
export function choiceOption(flags: string, description: string, names: string[]): Option {
  const option = new Option(flags, description).choices(names);
  const check = option.parseArg!;
  return option.argParser((text, previous) => check(nameAmong(names, text) ?? text, previous));
}

export function addRunOptions(command: Command): Command {
  return command
    .optionsGroup('Running:')
    .addOption(choiceOption('--backend <name>', 'gpu needs the webgpu package (default: auto)', ['auto', 'gpu', 'cpu']))
    .option('--threads <n>', 'CPU threads (default: one a core, from 2 to 16)', positiveInteger)
    .option('-q, --quiet', 'print nothing but errors and warnings');
}

export function positiveInteger(text: string): number {
  if (!/^0*[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Use a whole number, 1 or more.');
  return Number(text);
}

export function finiteNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Use a number, such as 12.5.');
  return value;
}

/** For a flag that may be given more than once. */
export function folderList(text: string, earlier: string[] = []): string[] {
  if (!existsSync(text) || !statSync(text).isDirectory()) throw new InvalidArgumentError('Name a folder that exists.');
  return [...earlier, text];
}

/** A parser of `A,B`. */
export function numberPair(usage: string): (text: string) => [number, number] {
  return (text) => {
    const parts = text.split(',');
    if (parts.length !== 2) throw new InvalidArgumentError(usage);
    return [finiteNumber(parts[0]), finiteNumber(parts[1])];
  };
}

/** The range is checked here, as the library's complaint would offer a vector, which no flag takes. */
export function azimuthAndElevation(text: string): [number, number] {
  const usage = 'Use azimuth,elevation in degrees, within ±360 and ±90, such as 90,30.';
  const [azimuth, elevation] = numberPair(usage)(text);
  if (Math.abs(azimuth) > 360 || Math.abs(elevation) > 90) throw new InvalidArgumentError(usage);
  return [azimuth, elevation];
}

/** A parser of `N`, `4k`, `WxH` and so on, with at most `count` extents. */
export function extents(count: number, example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(/[x×]/i).map((part) => (/^[\d.\sk]+$/i.test(part) ? Number(texelCount(part)) : NaN));
    if (parts.length > count || !parts.every((part) => Number.isSafeInteger(part) && part > 0)) {
      throw new InvalidArgumentError(`Use whole numbers, 1 or more, such as ${example}.`);
    }
    return parts;
  };
}
