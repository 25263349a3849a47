import { createSky, type Sky, type SkyDocument } from 'warpsky';
import type { Case, Trial } from '../harness/types';
import { frameTrial, ownRenderer, usualStage } from '../workloads/frames';
import { displayed, pictureCheck } from '../workloads/pictures';
import { readTexture } from '../workloads/readback';
import { defaultSky, freshSky } from '../workloads/skies';

export const cases: Case[] = [
  {
    name: 'device/bake',
    title: (scale) => `A bake: \`createSky\` for the default sky, as a cube of ${scale(1024)} with its star list`,
    needsGpu: true,
    async run(bench) {
      const [device, size] = [await bench.device(), bench.scale(1024)];
      let document: SkyDocument;
      const trial: Trial<Sky> = {
        label: 'warpsky GPU',
        device,
        prepare: () => (document = freshSky()),
        async run() {
          const sky = await createSky(device, document, { size });
          await device.queue.onSubmittedWorkDone();
          return sky;
        },
        work: () => ({ texels: 6 * size ** 2 }),
        async check(sky) {
          const radiance = await readTexture(device, sky.texture);
          sky.destroy();
          const check = await pictureCheck(document, { layout: 'cube', size, stars: false });
          check((texel, channel) => displayed(radiance(texel, channel)));
        },
      };
      return bench.time(trial);
    },
  },
  {
    name: 'device/frame',
    title: (scale) => `A frame: the default sky with its 200,000 sharp stars, at ${scale(1920)}×${scale(1080)}`,
    needsGpu: true,
    async run(bench) {
      const stage = await usualStage(bench);
      const drawings = [await ownRenderer(stage, defaultSky), await ownRenderer(stage, defaultSky, true)];
      const rows = await bench.time(
        await frameTrial('warpsky', stage, defaultSky, drawings[0]),
        await frameTrial('warpsky, compact', stage, defaultSky, drawings[1]),
      );
      for (const drawing of drawings) drawing.dispose();
      return rows;
    },
  },
];
