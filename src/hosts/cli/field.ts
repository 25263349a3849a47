import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../errors';
import { isVolume } from '../../field/parse';
import { fieldExamples, parseField, type ParsedField } from '../../fields';
import { notOneOf } from '../../schema/messages';
import { colourList } from '../../text/colour-list';
import { nameAmong } from '../../text/spelling';
import { blamingFlags } from './errors';
import { pictureWriter, valuesWriter, type WriterFlags } from './field-writers';
import { formatJson } from './format-json';
import { readDocument } from './input';
import {
  addRunOptions,
  azimuthAndElevation,
  choiceOption,
  extents,
  finiteNumber,
  numberPair,
  positiveInteger,
  RUN_FLAGS_BY_KEY,
} from './options';
import { writeFiles } from './output';
import { withProgress } from './progress';

interface FieldFlags extends WriterFlags {
  output?: string;
  example?: string;
}

const FLAGS_BY_KEY = {
  width: '--size',
  height: '--size',
  depth: '--size (D)',
  palette: '--palette',
  levels: '--levels',
  gamma: '--gamma',
  'camera.distance': '--distance',
  'camera.fov': '--fov',
  samples: '--samples',
  ...RUN_FLAGS_BY_KEY,
};
const PALETTE_FLAGS = ['palette', 'levels', 'gamma'] as const;
const CAMERA_FLAGS = ['style', 'view', 'distance', 'fov', 'samples'] as const;

function exampleNamed(typed: string): unknown {
  const names = Object.keys(fieldExamples) as (keyof typeof fieldExamples)[];
  const name = nameAmong(names, typed);
  if (!name) throw new InputError(`--example: ${notOneOf(typed, names)}`);
  return fieldExamples[name];
}

function printExample(name: string, flags: FieldFlags): void {
  const spec = exampleNamed(name);
  const flag = Object.keys(flags).find((key) => key !== 'example' && key !== 'quiet');
  if (flag) throw new InputError(`--${flag}: has no effect on a printed spec; add -o field.png, or remove it`);
  console.log(formatJson(spec));
}

/** A flag that would be ignored is more likely a mistake. */
function checkFlagsApply(field: ParsedField, flags: FieldFlags, isPicture: boolean): void {
  const unused = isPicture ? (isVolume(field) ? PALETTE_FLAGS : CAMERA_FLAGS) : [...PALETTE_FLAGS, ...CAMERA_FLAGS];
  const flag = unused.find((name) => flags[name] !== undefined);
  if (flag) {
    throw new InputError(
      `--${flag}: has no effect on ${isPicture ? `a ${field.kind} field` : 'raw values'}; remove it`,
    );
  }
  if (!isVolume(field) && (flags.size?.[2] ?? 1) > 1)
    throw new InputError(`--size: a ${field.kind} field is flat; use WxH`);
}

async function runField(file: string | undefined, flags: FieldFlags): Promise<void> {
  const { output, example } = flags;
  if ((file === undefined) === (example === undefined)) {
    throw new InputError('field: give either a spec file or --example, such as --example mandelbrot');
  }
  if (output === undefined) {
    if (example === undefined) throw new InputError('--output: give a file name, such as field.png or field.npy');
    return printExample(example, flags);
  }
  const extension = extname(output).toLowerCase();
  if (extension !== '.png' && extension !== '.npy') throw new InputError(`${output}: a field goes to .png or .npy`);
  const field = file === undefined ? parseField(exampleNamed(example!)) : await readDocument(file, parseField);
  checkFlagsApply(field, flags, extension === '.png');

  // Making the writer checks the flags' values, before any folder is made.
  const write = await blamingFlags(FLAGS_BY_KEY, () =>
    (extension === '.png' ? pictureWriter : valuesWriter)(field, flags),
  );
  let warnings: string[] = [];
  await withProgress(output, flags.quiet, async (onProgress) => {
    const written = await writeFiles([output], ([sink]) =>
      blamingFlags(RUN_FLAGS_BY_KEY, () => write(sink, onProgress)),
    );
    warnings = written.warnings;
    return `${written.extents.join('×')}, ${written.backend}`;
  });
  for (const warning of warnings) console.error(`warpsky: warning: ${warning}`);
}

export function addFieldCommand(program: Command): void {
  const command = program
    .command('field')
    .description('compute a 2D or 3D fractal or noise field, or draw it')
    .argument('[spec]', 'a field spec in JSON, or - for standard input')
    .option(
      '--example <name>',
      `a built-in spec, printed if there is no --output: ${Object.keys(fieldExamples).join(', ')}`,
    )
    .option('-o, --output <file>', '.npy for the values, or .png for a picture of them')
    .option(
      '--size <WxH[xD]>',
      'default: 1024x1024, or 128x128x128 for the values of a 3D field',
      extents(3, '1536x1024'),
    )
    .optionsGroup('A picture of a 2D field:')
    .option('--palette <colours>', 'from low to high, such as black,3050a0,wheat (default: grey)', colourList)
    .option(
      '--levels <low,high>',
      "the part of the field's range, 0 to 1, to show (default: what is there)",
      numberPair('Use low,high, such as 0.1,0.9.'),
    )
    .option('--gamma <number>', 'above 1, more takes the low colours (default: 1)', finiteNumber)
    .optionsGroup('A picture of a 3D field:')
    .addOption(choiceOption('--style <name>', 'default: solid', ['solid', 'gas']))
    .option('--view <azimuth,elevation>', 'where the camera is, in degrees (default: 30,20)', azimuthAndElevation)
    .option('--distance <number>', "the camera's, in half-edges of the cube (default: 6)", finiteNumber)
    .option('--fov <degrees>', 'across the shorter side (default: fits the set)', finiteNumber)
    .option('--samples <n>', 'rays along each side of a pixel (default: 2)', positiveInteger);
  addRunOptions(command).action(runField);
}
