import type { Command } from 'commander';
import { InputError } from '../../errors';
import type { Settings } from '../../formats/settings';
import { checkSky } from '../../layers/parse';
import { standpointOf } from '../../layers/standpoint';
import { randomSky } from '../../compose/random';
import type { ParsedSky } from '../../layers';
import { addComposeOptions, composerFor, type ComposeFlags } from './compose';
import {
  addEarthOptions,
  checkPlace,
  earthFlagIn,
  hasObserver,
  newEarthSky,
  withEarthFlags,
  type EarthFlags,
} from './earth';
import { readInput } from './input';
import { addMotionOptions, motionFlagIn, MOVED_BY, withMotionFlags, type MotionFlags } from './motion';
import { choiceOption } from './options';
import { PRESET_NAMES, presetNamed, type PresetName } from './presets';

const DEFAULT_PRESET = 'andromeda';

export interface SourceFlags extends ComposeFlags, EarthFlags, MotionFlags {
  preset?: PresetName;
  seed?: string;
  define?: string[];
}

export interface Source {
  skyFor(seed?: string): ParsedSky;
  /** How the image that held the document was framed. */
  settings?: Settings;
}

export function addSourceOptions(command: Command): Command {
  command
    .argument('[file]', 'a sky document, a PNG, JPEG, WebP, EXR or ZIP that warpsky wrote, or - for standard input')
    .optionsGroup('Sky:')
    .addOption(choiceOption('--preset <name>', `a ready-made sky (default: ${DEFAULT_PRESET})`, PRESET_NAMES))
    .option(
      '--seed <text>',
      'alone, a plain sky from this seed (see --style for more); with a file or preset, vary that sky',
    )
    .option(
      '--define <file>',
      'run a JavaScript file that calls defineLayer, so that the sky may have its layers; repeat it for more files',
      (file: string, earlier: string[] = []) => [...earlier, file],
    );
  return addMotionOptions(addEarthOptions(addComposeOptions(command)));
}

function reseed(sky: ParsedSky, seed?: string): ParsedSky {
  return seed === undefined ? sky : checkSky({ ...sky, seed });
}

async function openSaved(file: string | undefined, flags: SourceFlags): Promise<Source> {
  const { preset } = flags;
  const compose = await composerFor(flags, file === undefined ? preset && '--preset' : `the file "${file}"`);
  if (compose) return { skyFor: compose };
  if (file === undefined) {
    const ready = await presetNamed(preset ?? DEFAULT_PRESET);
    const composes = (seed?: string): seed is string => seed !== undefined && preset === undefined;
    return {
      skyFor: (seed) => (composes(seed) ? randomSky(seed) : reseed(checkSky(ready), seed)),
    };
  }
  if (preset) throw new InputError('--preset: give a file or a preset, not both');
  const { readSource } = await import('../../formats/source');
  return readInput(file, async (read, size) => {
    const { json, settings } = await readSource(read, size);
    const sky = checkSky(json);
    return { skyFor: (seed) => reseed(sky, seed), settings };
  });
}

export async function openSource(file: string | undefined, flags: SourceFlags): Promise<Source> {
  if (flags.define) await (await import('./define')).defineLayersIn(flags.define);
  const [flag, motionFlag] = [earthFlagIn(flags), motionFlagIn(flags)];
  const { preset, style, colours } = flags;
  if (!flag && !motionFlag) return openSaved(file, flags);
  const realFlag = earthFlagIn({ ...flags, height: undefined });
  if (realFlag && motionFlag)
    throw new InputError(`${motionFlag}: is for an invented sky and ${realFlag} for the real one; leave one out`);
  await checkPlace(flags);
  const isNew = file === undefined && !preset && !style && !colours && !motionFlag;
  const source = isNew ? undefined : await openSaved(file, flags);
  const standpoint = source && standpointOf(source.skyFor());
  const stray = standpoint === 'world' ? realFlag : standpoint === 'traveller' && flag;
  if (stray) throw new InputError(`${stray}: does not suit ${MOVED_BY[standpoint!]}`);
  if (motionFlag || standpoint === 'world') {
    const moved = await withMotionFlags(source!.skyFor(), flags);
    return { ...source, skyFor: (seed) => reseed(moved, seed) };
  }
  if (source && !hasObserver(source.skyFor())) {
    const rival = (['preset', 'style', 'colours'] as const).find((name) => flags[name]);
    if (rival) throw new InputError(`${flag}: asks for the real sky and --${rival} for an invented one; leave one out`);
    throw new InputError(`${flag}: "${file}" has no observer layer to change; leave out the file, or ${flag}`);
  }
  const sky = source ? await withEarthFlags(source.skyFor(), flags) : await newEarthSky(flags);
  return { ...source, skyFor: (seed) => reseed(sky, seed) };
}
