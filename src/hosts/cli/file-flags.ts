// The flags that say what kind of file a bake makes, and of what view.
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../errors';
import { engines } from '../../formats/engines';
import { COMPRESSIONS, type Format } from '../../formats/formats';
import { DEFAULT_SIZES, planExport, type ExportPlan, type FileOptions } from '../../formats/plan';
import { withSettings, type Settings } from '../../formats/settings';
import { DEFAULT_VIEW, type Layout } from '../../planner/layouts';
import {
  azimuthAndElevation,
  choiceOption,
  extents,
  finiteNumber,
  positiveInteger,
  RUN_FLAGS_BY_KEY,
  type RunFlags,
} from './options';

type AsInTheLibrary =
  'engine' | 'layout' | 'depth' | 'quality' | 'gainMap' | 'compress' | 'lighting' | 'alpha' | 'stars' | 'tilt';

export interface FileFlags extends RunFlags, Pick<FileOptions, AsInTheLibrary> {
  output?: string;
  size?: number[];
  /** A direction, or the name of a layer or of something in the real sky. */
  look?: [number, number] | string;
  fov?: number;
  roll?: number;
}

export const FLAGS_BY_KEY = {
  engine: '--engine',
  layout: '--layout',
  size: '--size',
  depth: '--depth',
  quality: '--quality',
  gainMap: '--gain-map',
  compress: '--compress',
  lighting: '--lighting',
  tilt: '--tilt',
  alpha: '--alpha',
  'view.fov': '--fov',
  'view.roll': '--roll',
  'view.aspect': '--size (W/H)',
  ...RUN_FLAGS_BY_KEY,
};

const ASPECTS: Partial<Record<Layout, number>> = { equirect: 2, dome: 4, cube: 1, fisheye: 1 };

function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

export function planFromFlags(flags: FileFlags, format: Format | undefined, saved: Settings | undefined): ExportPlan {
  const { engine, depth, quality, gainMap, compress, lighting, alpha, stars, tilt, backend, threads } = flags;
  const { look, fov, roll, size: [size, height] = [] } = flags;
  const view = withoutUndefined({ direction: typeof look === 'string' ? DEFAULT_VIEW.direction : look, fov, roll });
  const aimsCamera = Object.keys(view).length > 0;
  const layout = flags.layout ?? (aimsCamera ? 'perspective' : tilt === undefined ? undefined : 'fisheye');
  if (aimsCamera && layout !== 'perspective')
    throw new InputError('--look, --fov and --roll need --layout perspective');

  const file = { engine, format, depth, quality, gainMap, compress, lighting };
  const options: FileOptions = { ...file, layout, size, tilt, alpha, stars, backend, threads };
  if (aimsCamera) options.view = view;
  const plan = planExport(withSettings(options, saved));

  if (height === undefined || size / height === ASPECTS[plan.layout]) return plan;
  if (plan.layout === 'perspective') return { ...plan, view: { ...plan.view, aspect: size / height } };
  if (plan.layout === 'cube' || plan.layout === 'cross') {
    throw new InputError(`--size: the size of a ${plan.layout} is a face's edge; give one number, such as 1024`);
  }
  throw new InputError(`--size: the ${plan.layout} layout has a fixed shape; give one number, or --layout perspective`);
}

/** A name starts with a letter, or is a catalogue number such as 47 Tuc. */
const aim = (text: string): FileFlags['look'] =>
  /\p{L}{2}|^\s*\p{L}/u.test(text) && !text.includes(',') ? text : azimuthAndElevation(text);

export function percentage(text: string): number {
  const value = Number(text.replace(/%$/, ''));
  if (!Number.isInteger(value) || value < 1 || value > 100)
    throw new InvalidArgumentError('Use a whole number from 1 to 100.');
  return value;
}

export function addFileOptions(command: Command): Command {
  return command
    .optionsGroup('File:')
    .option(
      '-o, --output <file>',
      '.png, .jpg, .webp, .hdr, .exr, .ktx2, .dds, .env or .npy (default: sky.png, if new)',
    )
    .addOption(choiceOption('--engine <name>', 'write what this engine imports', Object.keys(engines)))
    .addOption(choiceOption('--layout <name>', 'the projection (default: equirect)', Object.keys(DEFAULT_SIZES)))
    .option(
      '--size <n>',
      "the width, or a face's edge, such as 2048 or 4k; WxH for perspective",
      extents(2, '4096, 4k or 1920x1080'),
    )
    .option('--depth <bits>', '8 or 16, for .png, .ktx2 and .dds', positiveInteger)
    .option('--quality <1-100>', 'for .jpg (default: 88) and .webp (default: 95)', percentage)
    .option('--gain-map', 'make a .jpg Ultra HDR')
    .option('--no-gain-map', 'keep it plain, even if the image given had one')
    .addOption(choiceOption('--compress <name>', 'a cube in .ktx2, or bc6h in .dds', COMPRESSIONS))
    .option('--lighting', 'add the prefiltered lighting that bevy or babylon takes')
    .option('--tilt <degrees>', 'lean a fisheye dome master towards its front', finiteNumber)
    .option('--alpha', 'make empty sky transparent')
    .option('--no-alpha', 'keep it opaque, even if the image given had alpha')
    .option('--stars', 'draw the stars, even if the image given had none')
    .option('--no-stars', 'leave out the stars')
    .optionsGroup('Perspective camera:')
    .option(
      '--look <azimuth,elevation>',
      'where it points, in degrees, or at a layer by name, or in the real sky at Orion or the like',
      aim,
    )
    .option('--fov <degrees>', 'its vertical field of view', finiteNumber)
    .option('--roll <degrees>', 'its turn about the line of sight', finiteNumber);
}
