import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { bake, type SkyDocument, type SkyImage } from 'warpsky';
import { cost } from '../harness/ratios';
import type { Bench, Case, Row, Trial } from '../harness/types';
import { scatteredIndices } from '../workloads/checks';
import { bakePng, inScratchFolder, notePeakMemory, readPicture, runCommand } from '../workloads/command';
import { escapeTrials } from '../workloads/escape';
import { checkPsnr, displayed } from '../workloads/pictures';
import { SETS } from '../workloads/sets';
import { defaultSky } from '../workloads/skies';

type Layers = SkyDocument['layers'];

const CPU = ['--backend', 'cpu'];

/** Times the command at each step of a series, in processes of its own so that peak memory can be told. */
function series(
  bench: Bench,
  steps: number[],
  trialAt: (step: number, folder: string) => Trial<number> | Promise<Trial<number>>,
): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const trials: Trial<number>[] = [];
    for (const step of steps) trials.push(await trialAt(step, folder));
    const rows = await bench.time(...trials);
    for (const row of rows.slice(1)) cost(row, rows[0], '× the time');
    for (const row of rows) notePeakMemory(row);
    return rows;
  });
}

function fieldTrial(bench: Bench, maxIterations: number, folder: string): Trial<number> {
  const [width, height] = [6144, 4096].map(bench.scale);
  const [specFile, output] = [join(folder, `${maxIterations}.json`), join(folder, 'counts.npy')];
  const { spec, check } = escapeTrials(bench, { ...SETS.boundary, maxIterations }, width, height);
  writeFileSync(specFile, JSON.stringify(spec));
  return {
    label: `warpsky field, N = ${maxIterations}`,
    run: () => runCommand('field', specFile, '--size', `${width}x${height}`, ...CPU, '-o', output),
    // The values end the file.
    check: () => check(new Float32Array(new Uint8Array(readFileSync(output).subarray(-4 * width * height)).buffer)),
    work: (megabytes) => ({ texels: width * height, megabytes }),
  };
}

const widthFor = (times: number, height: number): number => 2 * Math.round(height * Math.sqrt(times));

const CLOUDY: Layers = [
  { type: 'sun', direction: [150, 50] },
  { type: 'clouds', kind: 'cumulus' },
];

/** The default sky's layers, each copy dimmed and with a seed of its own. */
const repeated = (times: number): Layers =>
  Array.from({ length: times }, (_, seed) =>
    defaultSky.layers.map((layer) => ({ ...layer, seed, brightness: 1 / times })),
  ).flat();

interface Step {
  label: string;
  layers: Layers;
  size: number;
}

/** A panorama with a photograph's grain, as a file in `folder`. */
async function pictureStep(times: number, scale: Bench['scale'], folder: string): Promise<Step> {
  const width = widthFor(times, scale(1024));
  const [src, noise] = [`${width}.png`, { type: 'gaussian', mean: 100, sigma: 8 }] as const;
  await sharp({ create: { width, height: width / 2, channels: 3, background: 'black', noise } })
    .png({ compressionLevel: 1 })
    .toFile(join(folder, src));
  return {
    label: `${width}×${width / 2}, both picture and sky`,
    layers: [{ type: 'image', src, layout: 'equirect' }],
    size: width,
  };
}

function panoramaStep(layers: Layers, times: number, height: number): Step {
  const size = widthFor(times, height);
  return { label: `${size}×${size / 2}`, layers, size };
}

/** The time is that of `bake` alone, since the command's start-up would flatter the ratio. The memory is the command's. */
function tenfold(
  name: string,
  what: string,
  stepAt: (times: number, scale: Bench['scale'], folder: string) => Step | Promise<Step>,
): Case {
  async function trialAt(bench: Bench, times: number, folder: string): Promise<Trial<SkyImage>> {
    const { label, layers, size } = await stepAt(times, bench.scale, folder);
    // Each bake gets new bytes, and so decodes them.
    const pictures = (src: string): Uint8Array<ArrayBuffer> => new Uint8Array(readFileSync(join(folder, src)));
    const [document, picture] = [join(folder, 'sky.json'), join(folder, 'sky.png')];
    writeFileSync(document, JSON.stringify({ ...defaultSky, layers }));
    const megabytes = runCommand('bake', document, '--size', size, ...CPU, '-o', picture);
    const expected = await readPicture(picture);
    const probes = scatteredIndices((3 * size * size) / 2, 60_000);
    let runs = 0;
    // A new name changes no texel, but no cache knows it.
    const renamed = (): Layers => layers.map((layer) => ({ ...layer, name: `${runs++}` }));
    return {
      label,
      run: () => bake({ ...defaultSky, layers: renamed() }, { layout: 'equirect', size, backend: 'cpu', pictures }),
      work: () => ({ megabytes }),
      check: ({ data }) =>
        checkPsnr(
          probes.map((i) => displayed(data[i])),
          probes.map((i) => expected(Math.floor(i / 3), i % 3)),
          40,
        ),
    };
  }
  return {
    name: `growth/${name}`,
    title: `Ten times the ${what}, in a panorama on the CPU`,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const [one, ten] = await bench.time(await trialAt(bench, 1, folder), await trialAt(bench, 10, folder));
        cost(ten, one, '× the time', 11);
        for (const row of [one, ten]) notePeakMemory(row);
        ten.ratios.push({ value: ten.work!.megabytes! / one.work!.megabytes!, unit: '× the memory', atMost: 11 });
        return [one, ten];
      }),
  };
}

const threadCounts = [1, 2, 4, 8, 16].filter((threads) => threads <= Math.max(2, availableParallelism()));

export const cases: Case[] = [
  tenfold('stars', 'stars', (times, scale) => ({
    label: `${300_000 * times} stars`,
    layers: [{ type: 'stars', count: 300_000 * times }],
    size: scale(1024),
  })),
  tenfold('layers', 'layers', (times, scale) => ({
    label: `${6 * times} layers`,
    layers: repeated(times),
    size: scale(1024),
  })),
  tenfold('texels', 'texels', (times, scale) => panoramaStep(defaultSky.layers, times, scale(1024))),
  tenfold('clouds', 'texels of a layer of clouds', (times, scale) => panoramaStep(CLOUDY, times, scale(384))),
  tenfold('picture', 'pixels of a picture', pictureStep),
  {
    name: 'growth/iterations',
    title: (scale) =>
      `Growth with iterations: the yardstick's set at ${scale(6144)}×${scale(4096)} to .npy, on the CPU`,
    run: (bench) => series(bench, [60, 600, 6000], (maxIterations, folder) => fieldTrial(bench, maxIterations, folder)),
  },
  {
    name: 'growth/threads',
    title: (scale) => `Growth with threads: the default sky to a ${scale(4096)}×${scale(2048)} PNG`,
    run: (bench) =>
      series(bench, threadCounts, (threads, folder) =>
        bakePng(folder, bench.scale(4096), [...CPU, '--threads', String(threads)], `--threads ${threads}`),
      ),
  },
];
