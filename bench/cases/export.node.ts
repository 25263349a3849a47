import { bake, type SkyDocument, type SkyImage } from 'warpsky';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { bakePng, inScratchFolder, notePeakMemory } from '../workloads/command';
import { displayed, pictureCheck } from '../workloads/pictures';
import { freshSky } from '../workloads/skies';

export const cases: Case[] = [
  {
    name: 'export/overhead',
    title: 'The command, from start to finished PNG, beside the bake alone',
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const options = { layout: 'equirect', size: bench.scale(4096) } as const;
        let sky: SkyDocument;
        const alone: Trial<SkyImage> = {
          label: 'the bake alone, in a warm process',
          prepare: () => (sky = freshSky()),
          run: () => bake(sky, options),
          check: async ({ data }) =>
            (await pictureCheck(sky, options))((texel, channel) => displayed(data[3 * texel + channel])),
          work: ({ width, height }) => ({ texels: width * height }),
        };
        const rows = await bench.time(alone, await bakePng(folder, options.size, []));
        cost(rows[1], rows[0], '× the bake');
        return rows;
      }),
  },
  {
    name: 'export/large',
    title: 'A very large PNG, and one of a tenth the texels',
    full: true,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const large = bench.scale(16384);
        const small = 2 * Math.floor(large / Math.sqrt(10) / 2);
        const rows = await bench.time(await bakePng(folder, small, []), await bakePng(folder, large, []));
        notePeakMemory(rows[0]);
        notePeakMemory(rows[1], 600);
        cost(rows[1], rows[0], '× the time', 11);
        return rows;
      }),
  },
  {
    name: 'export/large-gpu',
    title: 'A very large PNG, read back from the GPU',
    full: true,
    needsGpu: true,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const rows = await bench.time(await bakePng(folder, bench.scale(16384), ['--backend', 'gpu']));
        notePeakMemory(rows[0], 600);
        return rows;
      }),
  },
];
