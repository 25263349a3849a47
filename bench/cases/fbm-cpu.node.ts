import { fastNoiseFbm, simplexNoiseFbm } from '../baselines/peer-fbm';
import { speedUp } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { checkIsNoise, FBM, fbmField } from '../workloads/fbm';

export const cases: Case[] = [
  {
    name: 'fbm/cpu',
    title: (scale) => `2D fBm of ${FBM.octaves} octaves at ${scale(1536)}×${scale(1024)} on the CPU`,
    async run(bench) {
      const [width, height] = [1536, 1024].map(bench.scale);
      const peer = (label: string, run: () => Float32Array): Trial<Float32Array> => ({
        label,
        run,
        check: checkIsNoise,
        work: () => ({ texels: width * height }),
      });
      const rows = await bench.time(
        peer('simplex-noise', simplexNoiseFbm(width, height)),
        peer('fastnoise-lite, Perlin', fastNoiseFbm('Perlin', width, height)),
        peer('fastnoise-lite, OpenSimplex2', fastNoiseFbm('OpenSimplex2', width, height)),
        fbmField('warpsky CPU, 1 thread', { width, height, backend: 'cpu', threads: 1 }),
        fbmField('warpsky CPU, 2 threads', { width, height, backend: 'cpu', threads: 2 }),
      );
      const [fastest] = rows.slice(0, 3).sort((a, b) => a.median - b.median);
      speedUp(rows[3], fastest, 4);
      speedUp(rows[4], fastest);
      return rows;
    },
  },
];
