import { createSky, presets, type Sky } from 'warpsky';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { displayed, pictureCheck } from '../workloads/pictures';
import { readTexture } from '../workloads/readback';
import { withoutStars } from '../workloads/skies';

const SKIES = ['andromeda', 'whirlpool', 'remnant'] as const;

const detailCase: Case = {
  name: 'sky/detail',
  title: (scale) => `\`createSky\` with and without finer patches, cube of ${scale(512)} with no stars`,
  needsGpu: true,
  async run(bench) {
    const device = await bench.device();
    const size = bench.scale(512);
    const trialOf = (name: (typeof SKIES)[number], detail: boolean): Trial<Sky> => ({
      label: detail ? `${name}, with patches` : name,
      async run() {
        const sky = await createSky(device, withoutStars(presets[name]), { size, detail });
        await device.queue.onSubmittedWorkDone();
        return sky;
      },
      async check(sky) {
        if (sky.changing) throw new Error('it resolved before its patches were baked');
        const radiance = await readTexture(device, sky.texture);
        const check = await pictureCheck(sky.document, { layout: 'cube', size, stars: false });
        check((texel, channel) => displayed(radiance(texel, channel)));
        sky.destroy();
      },
    });
    const rows = await bench.time(...SKIES.flatMap((name) => [trialOf(name, false), trialOf(name, true)]));
    for (let i = 0; i < rows.length; i += 2) cost(rows[i + 1], rows[i], 'of the cube alone');
    return rows;
  },
};

export const cases: Case[] = [detailCase];
