import { equal } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as today from 'warpsky';
import { cost, speedUp } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { scatteredIndices } from '../workloads/checks';
import { COMMAND, inScratchFolder, readPicture, runScript } from '../workloads/command';
import { yardstick } from '../workloads/escape';
import { checkPsnr, displayed, pictureCheck } from '../workloads/pictures';
import { releasedBuild } from '../workloads/released';

const RELEASE = 'ccc923b';
/** Both builds get seeds 0, 1, 2 and so on, so their medians are of the same skies. */
const SEEDS = 25;

const cubeCase: Case = {
  name: 'release/cube',
  title: (scale) => `\`randomSky\` as a cube of ${scale(512)} on two CPU threads, beside ${RELEASE}`,
  async run(bench) {
    const released: typeof today = await import(pathToFileURL(join(releasedBuild(RELEASE), 'index.js')).href);
    const cube = { layout: 'cube', size: bench.scale(512), backend: 'cpu', threads: 2 } as const;
    let earlier: today.SkyImage;
    const trialOf = (
      label: string,
      { bake, randomSky }: typeof today,
      check: (image: today.SkyImage) => unknown,
    ): Trial<today.SkyImage> => {
      let seed = 0;
      return { label, minSamples: SEEDS, run: () => bake(randomSky(seed++), cube), check };
    };
    const shown = ({ data }: today.SkyImage): number[] =>
      scatteredIndices(data.length, 60_000).map((i) => displayed(data[i]));
    const [unit, before, now] = await bench.time(
      yardstick(bench),
      trialOf(RELEASE, released, (image) => (earlier = image)),
      trialOf('warpsky', today, (image) => checkPsnr(shown(image), shown(earlier), 45)),
    );
    for (const row of [before, now]) cost(row, unit, 'yardsticks');
    speedUp(now, before, 1.5);
    return [unit, before, now];
  },
};

const commandCase: Case = {
  name: 'release/command',
  title: (scale) => `The command, from its start to a PNG of ${scale(512)}×${scale(256)}, beside ${RELEASE}`,
  run: (bench) =>
    inScratchFolder(async (folder) => {
      const [file, size] = [join(folder, 'sky.png'), bench.scale(512)];
      const trialOf = (label: string, script: string): Trial => {
        let seed = 0;
        return {
          label,
          minSamples: SEEDS,
          prepare: () => seed++,
          run: () => runScript(script, 'bake', '--seed', seed, '--size', size, '-o', file),
          check: async () =>
            (await pictureCheck(today.randomSky(seed), { layout: 'equirect', size }, 45))(await readPicture(file)),
        };
      };
      const nothing = {
        label: 'Node alone',
        run: () => execFileSync(process.execPath, ['-p', '1']).toString(),
        check: (text: string) => equal(text.trim(), '1'),
      };
      const rows = await bench.time(
        nothing,
        trialOf(RELEASE, join(releasedBuild(RELEASE), 'cli.js')),
        trialOf('warpsky', COMMAND),
      );
      speedUp(rows[2], rows[1]);
      return rows;
    }),
};

export const cases: Case[] = [cubeCase, commandCase];
