import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { picturesIn } from '../../document/pictures';
import { InputError } from '../../errors';
import { blamingFlags } from './errors';
import { percentage } from './file-flags';
import { addRunOptions, extents, folderList, RUN_FLAGS_BY_KEY, type RunFlags } from './options';
import { writeFiles } from './output';
import { complain, withProgress } from './progress';
import { addSourceOptions, openSource, type SourceFlags } from './source';

interface PrebakeFlags extends SourceFlags, RunFlags {
  output?: string;
  size?: number[];
  quality?: number;
  pictures?: string[];
}

const [DEFAULT_OUTPUT, DEFAULT_SIZE, DEFAULT_QUALITY] = ['sky.webp', 1024, 90];
/** A page holds the whole decoded picture for a moment, which is 100 MB at this size. */
const LARGEST = 2048;

function pathOf(output = DEFAULT_OUTPUT): string {
  const extension = extname(output).toLowerCase();
  if (!output || /[/\\]$/.test(output))
    throw new InputError(`--output: needs a file's name, such as ${DEFAULT_OUTPUT}`);
  if (extension && extension !== '.webp')
    throw new InputError(`--output: a prebaked sky is a WebP; end its name with .webp, or use "warpsky bake"`);
  return extension ? output : `${output}.webp`;
}

async function prebakeFile(file: string | undefined, flags: PrebakeFlags): Promise<void> {
  const { size: [size] = [DEFAULT_SIZE], quality = DEFAULT_QUALITY, backend, threads } = flags;
  if (size > LARGEST) throw new InputError(`--size: a face of ${size} is too large; use at most ${LARGEST}`);
  const path = pathOf(flags.output);
  const sky = (await openSource(file, flags)).skyFor(flags.seed);
  if (flags.output === undefined && existsSync(path))
    throw new InputError(`${path} exists; name the output with -o to replace it or to write another`);
  const pictureFiles = picturesIn(sky).length
    ? await (await import('./pictures')).openPictures(sky, file, flags.pictures)
    : undefined;
  pictureFiles?.protect([path]);
  const [{ prebake }, pictures] = await Promise.all([import('../../formats/prebake'), pictureFiles?.load()]);
  const onWarning = (message: string): void => complain(`${path}: ${message}`);
  await withProgress(path, flags.quiet, (onProgress) =>
    writeFiles([path], async ([sink]) => {
      const options = { size, quality, pictures, backend, threads, onProgress, onWarning };
      const made = await blamingFlags(RUN_FLAGS_BY_KEY, () => prebake(sky, options));
      sink(0, made.file);
      return `cube, ${size}×${size}, ${Math.ceil(made.file.length / 1000)} KB, ${made.backend}`;
    }),
  );
}

const EXAMPLES = `
The file holds the gas, dust and galaxies. Give it to setSky or createSky as the option prebaked, with the same
document and size, and they add the stars, bodies and air.

Examples:
  warpsky prebake sky.json -o public/sky.webp
  warpsky prebake --seed orion --style inside --size 2048 -o public/orion.webp`;

export function addPrebakeCommand(program: Command): void {
  const command = program.command('prebake').description("bake the slow part of a web page's sky at build time");
  addSourceOptions(command)
    .option('--pictures <folder>', "read pictures from here too, before the document's own folder", folderList)
    .optionsGroup('File:')
    .option('-o, --output <file>', `a .webp (default: ${DEFAULT_OUTPUT})`)
    .option(
      '--size <n>',
      `the cube's edge, as in setSky, up to ${LARGEST} (default: ${DEFAULT_SIZE})`,
      extents(1, '1024 or 2k'),
    )
    .option('--quality <1-100>', `higher is truer and larger (default: ${DEFAULT_QUALITY})`, percentage);
  addRunOptions(command).addHelpText('after', EXAMPLES).action(prebakeFile);
}
