import { createSky, parseSky, type SkyDocument } from 'warpsky';
import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Case, Row, Trial } from '../harness/types';
import { displayed, pictureCheck } from '../workloads/pictures';
import { readTexture } from '../workloads/readback';
import { defaultSky, withoutStars } from '../workloads/skies';

/** The default sky's layers, cut short or repeated to make six. */
function sixLayers(): SkyDocument {
  const sky = parseSky(defaultSky);
  const repeatable = withoutStars(sky).layers;
  const extras = Array.from({ length: 6 }, (_, i) => ({ ...repeatable[i % repeatable.length], seed: `extra ${i}` }));
  return { ...sky, layers: [...sky.layers, ...extras].slice(0, 6) };
}

/** A full bake of one sky, then an edit of each of its layers. */
async function editTrials(
  device: GPUDevice,
  options: { layout: 'cube'; size: number; cacheLayers?: boolean },
  suffix: string,
): Promise<Trial[]> {
  let document = sixLayers();
  let edits = 0;
  const sky = await createSky(device, document, options);
  const update = (label: string, edit: (seed: string) => SkyDocument): Trial => ({
    label: label + suffix,
    prepare: () => (document = edit(`edit ${edits++}${suffix}`)),
    async run() {
      await sky.update(document);
      await device.queue.onSubmittedWorkDone();
    },
    async check() {
      const radiance = await readTexture(device, sky.texture);
      const check = await pictureCheck(document, { layout: 'cube', size: options.size, stars: false });
      check((texel, channel) => displayed(radiance(texel, channel)));
    },
  });
  const editLayer = (index: number) => (seed: string) => ({
    ...document,
    layers: document.layers.map((layer, i) => (i === index ? { ...layer, seed } : layer)),
  });
  return [
    update('full bake', (seed) => ({ ...document, seed })),
    ...document.layers.map(({ type }, index) => update(`layer ${index + 1}: ${type}`, editLayer(index))),
  ];
}

function meanOf(label: string, rows: Row[]): Row {
  const samples = rows[0].samples.map((_, i) => rows.reduce((sum, row) => sum + row.samples[i], 0) / rows.length);
  return { label, samples, median: median(samples), ratios: [] };
}

const editCase: Case = {
  name: 'sky/edit',
  title: (scale) => `Reseeding one layer of six with \`sky.update\`, cube of ${scale(512)}`,
  needsGpu: true,
  async run(bench) {
    const cube = { layout: 'cube', size: bench.scale(512) } as const;
    const device = await bench.device();
    const rows = await bench.time(
      ...(await editTrials(device, cube, '')),
      ...(await editTrials(device, { ...cube, cacheLayers: true }, ', cacheLayers')),
    );
    const [full, ...plain] = rows.slice(0, rows.length / 2);
    const [cachedFull, ...cached] = rows.slice(rows.length / 2);
    const means = [meanOf('mean of the six', plain), meanOf('mean of the six, cacheLayers', cached)];
    // Filling the cache slows a full bake, so every ratio is to the full bake without it.
    for (const row of [...plain, cachedFull, ...cached, ...means]) cost(row, full, 'of a full bake');
    return [full, ...plain, means[0], cachedFull, ...cached, means[1]];
  },
};

export const cases: Case[] = [editCase];
