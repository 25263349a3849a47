import { bake, type BakeOptions, type SkyDocument, type SkyImage } from 'warpsky';
import { ANY_PICTURE } from '../../src/check/pictures';
import { workTime } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Bench, Case, Row, Trial } from '../harness/types';
import { LAYER_VIEW, LAYERS } from '../workloads/layers';

/** Some layers are too sparse for a PSNR to mean much, so the error is weighed against their light. */
function checkLight(found: Float32Array, expected: Float32Array): void {
  let [error, light] = [0, 0];
  for (let i = 0; i < found.length; i++)
    [error, light] = [error + Math.abs(found[i] - expected[i]), light + expected[i]];
  if (!(error <= 0.01 * light))
    throw new Error(`the back ends differ by ${((100 * error) / light).toFixed(1)}% of the light`);
}

async function costs(bench: Bench, own: BakeOptions, other: BakeOptions): Promise<Row[]> {
  const image = { layout: 'perspective', size: bench.scale(512), view: LAYER_VIEW, pictures: ANY_PICTURE } as const;
  const texels = image.size ** 2;
  const trials: (Trial<SkyImage> & { firsts: number[] })[] = [];
  for (const [label, layers] of [['no layer', []], ...LAYERS] as typeof LAYERS) {
    let sky: SkyDocument = { version: 2, layers };
    const expected = (await bake(sky, { ...image, ...other })).data;
    const run = (): Promise<SkyImage> => bake(sky, { ...image, ...own });
    const firsts: number[] = [];
    // A new name changes no texel, but no cache knows it. The timed bake then finds its lists and tables made.
    async function prepare(): Promise<void> {
      sky = { ...sky, layers: layers.map((layer) => ({ ...layer, name: `${firsts.length}` })) };
      const start = performance.now();
      await run();
      firsts.push(performance.now() - start);
    }
    trials.push({ label, firsts, prepare, run, device: own.device, check: ({ data }) => checkLight(data, expected) });
  }
  const rows = await bench.time(...trials);
  rows.slice(1).forEach((row, i) => {
    const setUp = Math.round(median(trials[i + 1].firsts) - row.median);
    row.ratios.push({ value: (1e6 * Math.max(workTime(row) - workTime(rows[0]), 0)) / texels, unit: 'ns a texel' });
    if (setUp > 0.2 * row.median) row.ratios.push({ value: setUp, unit: 'ms more the first time' });
  });
  return rows.toSorted((a, b) => workTime(b) - workTime(a));
}

const onCpu = { backend: 'cpu', threads: 1 } as const;
const onGpu = async (bench: Bench): Promise<BakeOptions> => ({ backend: 'gpu', device: await bench.device() });
const title =
  (backend: string): Case['title'] =>
  (scale) =>
    `Each layer alone, filling a view of ${scale(512)}×${scale(512)} and 55°, on ${backend}`;

export const cases: Case[] = [
  {
    name: 'layers/cpu',
    title: title('one CPU thread'),
    run: async (bench) => costs(bench, onCpu, bench.hasGpu ? await onGpu(bench) : { backend: 'cpu', threads: 2 }),
  },
  {
    name: 'layers/gpu',
    title: title('the GPU'),
    needsGpu: true,
    run: async (bench) => costs(bench, await onGpu(bench), onCpu),
  },
];
