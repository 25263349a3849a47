import { bake, composeSky, type BakeOptions, type ComposeOptions, type SkyDocument, type SkyImage } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { cost } from '../harness/ratios';
import type { Bench, Case, Trial } from '../harness/types';
import { threadsLabel, yardstick } from '../workloads/escape';
import { movingTrial } from '../workloads/observer';
import { displayed, pictureCheck } from '../workloads/pictures';
import { defaultSky, freshSky } from '../workloads/skies';

/** Each back end is the other's reference. */
const referenceForCpu = async (bench: Bench): Promise<BakeOptions> =>
  bench.hasGpu ? { backend: 'gpu', device: await bench.device() } : { backend: 'cpu', threads: 1 };

const checkAgainst = async (sky: SkyDocument, reference: BakeOptions, { data }: SkyImage): Promise<void> =>
  (await pictureCheck(sky, reference))((texel, channel) => displayed(data[3 * texel + channel]));

const bakeCase: Case = {
  name: 'sky/bake',
  title: (scale) => `The default sky as a cube of ${scale(512)}, stars included`,
  async run(bench) {
    const cube = { layout: 'cube', size: bench.scale(512) } as const;
    const cpu = { ...cube, backend: 'cpu', threads: 2 } as const;
    const other = { ...cube, ...(await referenceForCpu(bench)) };
    let sky: SkyDocument;
    let device: GPUDevice;
    const work = ({ width, height }: SkyImage): { texels: number } => ({ texels: width * height });

    const trials: Trial<SkyImage>[] = [
      {
        label: threadsLabel(2),
        prepare: () => (sky = freshSky()),
        run: () => bake(sky, cpu),
        check: (image) => checkAgainst(sky, other, image),
        work,
      },
    ];
    if (bench.hasGpu) {
      trials.push({
        label: 'warpsky GPU, compilation included',
        prepare: async () => ([sky, device] = [freshSky(), await bench.device()]),
        run: () => bake(sky, { ...cube, backend: 'gpu', device }),
        check: (image) => checkAgainst(sky, cpu, image),
        work,
      });
    }
    const rows = await bench.time(yardstick(bench), ...trials);
    cost(rows[1], rows[0], 'yardsticks', 2.5);
    if (bench.hasGpu) cost(rows[2], rows[0], 'yardsticks');
    return rows;
  },
};

const BODIES: Record<string, SkyDocument['layers']> = {
  'the sky alone': [],
  'with a ringed planet of 30°': [{ type: 'planet', kind: 'gas-giant', size: 30, rings: 1 }],
  'with a black hole': [{ type: 'black-hole' }],
};

const worldsCase: Case = {
  name: 'sky/worlds',
  title: (scale) => `A body in front of the default sky, as a cube of ${scale(512)} on two threads`,
  async run(bench) {
    const cube = { layout: 'cube', size: bench.scale(512) } as const;
    const other = { ...cube, ...(await referenceForCpu(bench)) };
    const trials = Object.entries(BODIES).map(([label, body]): Trial<SkyImage> => {
      let sky: SkyDocument;
      return {
        label,
        minSamples: 11,
        prepare() {
          const fresh = freshSky();
          sky = { ...fresh, layers: [...fresh.layers, ...body] };
        },
        run: () => bake(sky, { ...cube, backend: 'cpu', threads: 2 }),
        check: (image) => checkAgainst(sky, other, image),
      };
    });
    const [alone, planet, hole] = await bench.time(...trials);
    cost(planet, alone, 'of the sky alone', 1.5);
    cost(hole, alone, 'of the sky alone');
    return [alone, planet, hole];
  },
};

/** Each sample is the next seed, so the median sample is the median seed. */
function composedCase(style: ComposeOptions['style'], seeds: number, yardsticks: number): Case {
  return {
    name: `sky/${style}`,
    title: (scale) => `\`composeSky\` in style \`${style}\`: the median of ${seeds} seeds, as a cube of ${scale(512)}`,
    async run(bench) {
      const cube = { layout: 'cube', size: bench.scale(512) } as const;
      const other = { ...cube, ...(await referenceForCpu(bench)) };
      let [sky, seed] = [defaultSky, 0];
      const rows = await bench.time(yardstick(bench), {
        label: threadsLabel(2),
        minSamples: seeds,
        prepare: () => (sky = composeSky(seed++, { style })),
        run: () => bake(sky, { ...cube, backend: 'cpu', threads: 2 }),
        check: (image: SkyImage) => checkAgainst(sky, other, image),
      });
      cost(rows[1], rows[0], 'yardsticks', yardsticks);
      return rows;
    },
  };
}

const earthCase: Case = {
  name: 'sky/earth',
  title: (scale) =>
    `The real sky with its air as a cube of ${scale(512)}, and the calling thread’s share of moving its observer`,
  async run(bench) {
    const cube = { layout: 'cube', size: bench.scale(512) } as const;
    const other = { ...cube, ...(await referenceForCpu(bench)) };
    const observer = { latitude: -24.63, longitude: -70.4, date: Date.UTC(2027, 6, 12, 2) };
    let [sky, seed] = [defaultSky, 0];
    const trials: Trial[] = [
      {
        label: threadsLabel(2),
        prepare: () => (sky = earthSky({ ...observer, seed: seed++ })),
        run: () => bake(sky, { ...cube, backend: 'cpu', threads: 2 }),
        check: (image) => checkAgainst(sky, other, image as SkyImage),
      },
    ];
    if (bench.hasGpu) trials.push(await movingTrial(await bench.device(), observer));
    const [unit, ...rows] = await bench.time(yardstick(bench), ...trials);
    for (const row of rows) cost(row, unit, 'yardsticks');
    return [unit, ...rows];
  },
};

export const cases: Case[] = [
  bakeCase,
  composedCase('any', 24, 4),
  composedCase('inside', 7, 8),
  worldsCase,
  earthCase,
];
