import { speedUp, workTime } from '../harness/ratios';
import type { Case } from '../harness/types';
import { FBM, fbmField } from '../workloads/fbm';

export const cases: Case[] = [
  {
    name: 'fbm/gpu',
    title: (scale) => `2D fBm of ${FBM.octaves} octaves at ${scale(1536)}×${scale(1024)} on the GPU`,
    needsGpu: true,
    async run(bench) {
      const { typegpuFbm } = await import('../baselines/typegpu-fbm');
      const [width, height] = [1536, 1024].map(bench.scale);
      const rows = await bench.time(
        await typegpuFbm(bench, width, height, false),
        await typegpuFbm(bench, width, height, true),
        fbmField('warpsky GPU', { width, height, backend: 'gpu', device: await bench.device() }),
      );
      const [faster, slower] = rows.slice(0, 2).sort((a, b) => workTime(a) - workTime(b));
      speedUp(rows[2], faster);
      speedUp(rows[2], slower);
      return rows;
    },
  },
];
