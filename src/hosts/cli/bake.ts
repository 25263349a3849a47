import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Option, type Command } from 'commander';
import { worldOf } from '../../compose/motion';
import { picturesIn } from '../../document/pictures';
import { InputError } from '../../errors';
import { checkLimits } from '../../formats/limits';
import type { FileName } from '../../formats/lighting';
import { filesOf, type ExportPlan } from '../../formats/plan';
import { writeSky } from '../../formats/write';
import type { ParsedSky } from '../../layers';
import { airOf } from '../../layers/air';
import { isObserver } from '../../layers/observer';
import { listJobs, seedList, shardOf, type BatchFlags } from './batch';
import { hasObserver } from './earth';
import { blamingFlags, oneLine } from './errors';
import { addFileOptions, FLAGS_BY_KEY, planFromFlags, type FileFlags } from './file-flags';
import { addRunOptions, finiteNumber, folderList, positiveInteger, RUN_FLAGS_BY_KEY } from './options';
import { writeFiles } from './output';
import { fillTemplate, nameTemplate, splitOutput, type NameParts } from './paths';
import { complain, withProgress } from './progress';
import { span } from './sequence';
import { addSourceOptions, openSource, type SourceFlags } from './source';
import { isQuickerAlone } from './threads';

interface BakeFlags extends SourceFlags, BatchFlags, FileFlags {
  skipExisting?: boolean;
  pictures?: string[];
}

/** The camera follows what it is aimed at from frame to frame. */
async function aimed(plan: ExportPlan, sky: ParsedSky, { look, frames }: BakeFlags): Promise<ExportPlan> {
  if (typeof look !== 'string') return plan;
  const { locate } = await import('../../compose/earth/locate');
  const found = await blamingFlags({ name: '--look' }, () => locate(look, sky));
  const { name, azimuth, elevation, apparent } = found;
  // `locate` knows the real sky's names in a sky that does not show them.
  if (found.layer === undefined && !hasObserver(sky))
    throw new InputError(
      `--look: ${name} needs the real sky; add --place, or give a layer's name or azimuth,elevation`,
    );
  const { axesOf } = await import('../../astronomy/ephemeris');
  const standpoint = worldOf(sky) ?? sky.layers.filter(isObserver).find((layer) => axesOf(layer) === 'horizon');
  const hasGround = standpoint?.ground && !standpoint.height;
  if (hasGround && elevation < -1 && !frames) complain(`${name} is ${Math.round(-elevation)}° below the horizon then`);
  return { ...plan, view: { ...plan.view, direction: [azimuth, airOf(sky) ? apparent.elevation : elevation] } };
}

async function bakeFiles(file: string | undefined, flags: BakeFlags): Promise<void> {
  const { stem, extension, format } = splitOutput(flags.output);
  const { skyFor, settings } = await openSource(file, flags);
  const plan = await blamingFlags(FLAGS_BY_KEY, () => planFromFlags(flags, format, settings));
  // Refuses a bad size before any folder is made.
  const geometry = await blamingFlags(FLAGS_BY_KEY, () => checkLimits(plan));
  if (isQuickerAlone(plan, geometry.width * geometry.height, flags)) plan.threads ??= 1;
  const { layout, faceNames } = plan;
  const varies = { seed: flags.seeds, layer: flags.splitLayers, frame: flags.frames };
  const pathOf = ({ part, format: own }: FileName, nameParts: NameParts): string =>
    fillTemplate(nameTemplate(stem, { ...varies, face: part }), { ...nameParts, face: part }) +
    ((own === plan.format && extension) || `.${own}`);
  const files = filesOf(plan);
  const lighting = files.slice(faceNames?.length ?? 1);
  const whole = skyFor(flags.seeds?.[0] ?? flags.seed);
  const pictureFiles = picturesIn(whole).length
    ? await (await import('./pictures')).openPictures(whole, file, flags.pictures)
    : undefined;

  for (const { sky, nameParts } of listJobs(flags, skyFor)) {
    // Lets Ctrl-C through between files that are only skipped.
    await setImmediate();
    const paths = files.map((each) => pathOf(each, nameParts));
    const named = [{ part: faceNames && `{${faceNames}}`, format: plan.format }, ...lighting];
    const label = named.map((each) => pathOf(each, nameParts)).join(', ');
    if (flags.skipExisting && paths.every((path) => existsSync(path))) {
      if (!flags.quiet) console.log(`${oneLine(label)}: exists, skipped`);
      continue;
    }
    pictureFiles?.protect(paths);
    const taken = flags.output === undefined && paths.find((path) => existsSync(path));
    if (taken) throw new InputError(`${taken} exists; name the output with -o to replace it or to write another`);

    const onWarning = (message: string): void => complain(`${label}: ${message}`);
    const shot = { ...(await aimed(plan, sky, flags)), onWarning, pictures: await pictureFiles?.load() };
    await withProgress(label, flags.quiet, (onProgress) =>
      writeFiles(paths, async (sinks) => {
        const { width, height, backend } = await blamingFlags(RUN_FLAGS_BY_KEY, () =>
          writeSky(sky, { ...shot, onProgress }, sinks),
        );
        return `${layout}, ${width}×${layout === 'cube' ? width : height}, ${backend}`;
      }),
    );
  }
}

const EXAMPLES = `
Examples:
  warpsky bake -o sky.png
  warpsky bake --seed orion --engine godot -o orion
  warpsky bake --seed orion --style nebula --colours purple,teal -o orion.png
  warpsky bake --place 51.48,0 --date 2027-01-15T20:00:00Z --look Orion -o orion.png
  warpsky bake --place 53.4,-6.3 --weather "EIDW 111200Z 24012KT 9999 BKN025 11/07 Q1009" -o dublin.png
  warpsky bake --preset moons --day 40 --hour 18:30 -o dusk.png
  warpsky bake system.json --position 0,5e7,2e8 --frames 240 --orbit Giant --look Giant -o orbit/{frame}.png
  warpsky bake --seed orion --engine bevy --compress bc6h --lighting -o orion
  warpsky bake painted.json --pictures ../art --engine unity -o painted
  warpsky bake old.png --size 16384 -o large.exr
  warpsky bake --seeds 1..24 --style planet --look 0,20 --size 640x360 -o previews/{seed}.png`;

export function addBakeCommand(program: Command): void {
  const command = program.command('bake').description('bake a sky to an image or a cube texture');
  addSourceOptions(command).option('--time <seconds>', "the moment in the sky's animation", finiteNumber);
  command.option('--pictures <folder>', "read pictures from here too, before the document's own folder", folderList);
  addFileOptions(command)
    .optionsGroup('Batches:')
    .addOption(
      new Option('--seeds <list>', 'a sky a seed, such as 1..24 or 7,orion').argParser(seedList).conflicts('seed'),
    )
    .option('--frames <n>', 'n frames of one loop, seamless but for clouds, or of --span', positiveInteger)
    .option(
      '--span <time>',
      'the time that they cover, such as 12h or 29.5d (default: a day, or one period of flight)',
      span,
    )
    .addOption(new Option('--orbit <name>', 'fly them once round this sun or planet').conflicts('span'))
    .option('--split-layers', 'a file a layer')
    .option('--shard <i/n>', 'bake share i of n of the seeds and frames, counting from 1', shardOf)
    .option('--skip-existing', 'keep the files that exist, to resume a batch');
  addRunOptions(command).addHelpText('after', EXAMPLES).action(bakeFiles);
}
