import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bake, type BakeOptions } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { inScratchFolder, readPicture, runCommand } from '../workloads/command';
import { yardstick } from '../workloads/escape';
import { blockMeans, checkPsnr, displayed } from '../workloads/pictures';

const MORNING = { place: '45,0', date: '2027-06-21T09:00Z' };
const WEATHERS = ['scattered', 'overcast', 'storm'];
/** A software adapter would take minutes over a whole reference, so it has a quarter of each edge. */
const [COARSER, BLOCK] = [4, 8];

async function trialOf(weather: string, size: number, file: string, other: BakeOptions): Promise<Trial> {
  const reference = await bake(earthSky({ ...MORNING, weather }), { ...other, size: size / COARSER });
  const expected = blockMeans(reference, BLOCK, (texel, channel) => displayed(reference.data[3 * texel + channel]));
  const sky = ['--place', MORNING.place, '--date', MORNING.date, '--weather', weather];
  return {
    label: `--weather ${weather}`,
    prepare: () => rmSync(file, { force: true }),
    run: () => runCommand('bake', ...sky, '--size', size, '--backend', 'cpu', '--threads', 2, '-o', file),
    work: () => ({ texels: size ** 2 / 2 }),
    async check() {
      const found = blockMeans({ width: size, height: size / 2 }, COARSER * BLOCK, await readPicture(file));
      checkPsnr(found, expected, 35);
    },
  };
}

export const cases: Case[] = [
  {
    name: 'clouds/panorama',
    title: (scale) =>
      `The command, from its start to a cloudy PNG of ${scale(4096)}×${scale(2048)}, on two CPU threads`,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const other: BakeOptions = bench.hasGpu ? { backend: 'gpu', device: await bench.device() } : { backend: 'cpu' };
        const trials: Trial[] = [];
        for (const weather of WEATHERS)
          trials.push(await trialOf(weather, bench.scale(4096), join(folder, 'sky.png'), other));
        const rows = await bench.time(yardstick(bench), ...trials);
        for (const row of rows.slice(1)) cost(row, rows[0], 'yardsticks', 100);
        return rows;
      }),
  },
];
