import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import sharp from 'sharp';
import { bake, type SkyDocument } from 'warpsky';
import type { Vec2 } from '../../src/math/vector';
import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Bench, Case, Ratio, Row } from '../harness/types';
import { buildTakramSite, TAKRAM_VERSION } from '../takram/site';
import type { TakramView } from '../takram/view';
import { bundleApp } from '../workloads/bundle';
import type { LiveView } from '../workloads/clouds-app';
import { timeFrames } from '../workloads/clouds-frames';
import { inScratchFolder } from '../workloads/command';
import type { Batch, Size } from '../workloads/paged-frames';
import { downloadsOf, inPage, patiently, withBrowser } from '../workloads/pages';
import { blockMeans, checkPsnr, displayed, type Picture } from '../workloads/pictures';

const APP = 'bench/workloads/clouds-app.ts';
const APIS = ['WebGPU', 'WebGL'] as const;
const VIEW = { look: [0, 20] as Vec2, fov: 60 };
const SUN: Vec2 = [160, 55];

/** Both show heaps under a thin high layer, with a sun, air and no stars. takram's layers are its defaults. */
const TAKRAM: TakramView = { ...VIEW, sun: SUN, altitude: 2, quality: 'medium', coverage: 0.3 };
const CLEAR: SkyDocument = { version: 2, seed: 1, layers: [{ type: 'sun', direction: SUN }, { type: 'air' }] };
const CLOUDY: SkyDocument = {
  ...CLEAR,
  layers: [
    ...CLEAR.layers,
    { type: 'clouds', kind: 'cirrus', cover: 0.15 },
    { type: 'clouds', kind: 'cumulus', cover: 0.35 },
  ],
};

/** The frames of a sample. takram marches each pixel once in 16, and we march a keyframe in at most 64 on a GPU. */
const FRAMES = { takram: 16, cloudy: 64, clear: 8 };
const BLOCK = 5;

async function pictureOf({ picture }: Batch): Promise<Picture> {
  const data = await sharp(Buffer.from(picture.split(',')[1], 'base64'))
    .removeAlpha()
    .raw()
    .toBuffer();
  return (texel, channel) => data[3 * texel + channel] / 255;
}

/** Of the upper half, where a clear sky is deep blue. */
function cloudShareOf(picture: Picture, { width, height }: Size): number {
  const texels = Array.from({ length: width * Math.floor(height / 2) }, (_, texel) => texel);
  return texels.filter((texel) => picture(texel, 0) > 0.8 * picture(texel, 2)).length / texels.length;
}

async function checkCloudsMove(batches: Batch[], canvas: Size): Promise<Ratio> {
  const shares = await Promise.all(batches.map(async (batch) => cloudShareOf(await pictureOf(batch), canvas)));
  if (shares.some((share) => share < 0.1 || share > 0.9)) throw new Error('the picture is not of clouds in a blue sky');
  if (new Set(batches.map(({ picture }) => picture)).size < batches.length) throw new Error('the clouds stood still');
  return { value: Math.round(100 * median(shares)), unit: '% cloud' };
}

async function checkAgainstBake(batch: Batch, sky: SkyDocument, canvas: Size): Promise<void> {
  const view = { direction: VIEW.look, fov: VIEW.fov, aspect: canvas.width / canvas.height };
  const then = { ...sky, time: batch.seconds };
  const { data } = await bake(then, { layout: 'perspective', size: canvas.width, view, backend: 'cpu' });
  const expected = blockMeans(canvas, BLOCK, (texel, channel) => displayed(data[3 * texel + channel]));
  checkPsnr(blockMeans(canvas, BLOCK, await pictureOf(batch)), expected, 30);
}

function rowOf(label: string, batches: Batch[], ratios: Ratio[]): Row {
  const samples = batches.map(({ milliseconds }) => milliseconds);
  return { label, samples, median: median(samples), ratios };
}

interface Stage {
  browser: Browser;
  canvas: Size;
  /** The first is a warm-up. */
  batches: number;
}

function takramRow({ browser, canvas, batches }: Stage, folder: string): Promise<Row> {
  return inPage(browser, folder, async (page) => {
    const started = `start(${JSON.stringify(canvas)}, ${JSON.stringify(TAKRAM)})`;
    const played = `${started}.then((animation) => play(animation, ${batches}, ${FRAMES.takram}))`;
    const timed = (await patiently<Batch[]>(page, played)).slice(1);
    const { other } = await downloadsOf(page, folder);
    return rowOf(`takram ${TAKRAM_VERSION}, medium, WebGL`, timed, [
      await checkCloudsMove(timed, canvas),
      { value: other / 1e6, unit: 'MB of textures fetched' },
    ]);
  });
}

async function ownRow({ browser, canvas, batches }: Stage, folder: string, view: LiveView): Promise<Row> {
  const isCloudy = view.sky === CLOUDY;
  const frames = isCloudy ? FRAMES.cloudy : FRAMES.clear;
  const [[, ...timed], texels] = await inPage(browser, folder, (page) =>
    patiently<[Batch[], number]>(
      page,
      `start(${JSON.stringify(canvas)}, ${JSON.stringify(view)}).then(async (animation) => {
        await animation.settle();
        return [await play(animation, ${batches}, ${frames}), animation.texels];
      })`,
    ),
  );
  for (const batch of timed) await checkAgainstBake(batch, view.sky, canvas);
  if (!isCloudy) return rowOf(`warpsky, clear, ${view.api}`, timed, []);
  const marched = Math.round(texels / (batches * frames));
  if (!marched) throw new Error('no clouds were marched');
  return rowOf(`warpsky, ${view.api}`, timed, [
    await checkCloudsMove(timed, canvas),
    { value: marched, unit: 'texels marched a frame' },
  ]);
}

/** The clouds have as many texels to a pixel as the default `size` gives them at 1920×1080. */
function frameCase(name: string, shrink: number): Case {
  const sizesOf = (scale: Bench['scale']): number[] => [1920, 1080, 1024].map((edge) => scale(edge / shrink));
  return {
    name,
    full: shrink === 1,
    needsGpu: true,
    title(scale) {
      const [width, height, size] = sizesOf(scale);
      return `A whole frame of ${width}×${height} with moving clouds, in three.js in Chromium, with a \`size\` of ${size}`;
    },
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const [theirs, ours] = [join(folder, 'takram'), join(folder, 'warpsky')];
        await buildTakramSite(theirs);
        await bundleApp(ours, { app: APP });
        const [width, height, size] = sizesOf(bench.scale);
        return withBrowser(async (browser) => {
          const stage = { browser, canvas: { width, height }, batches: bench.quick ? 3 : 4 };
          const rows = [await takramRow(stage, theirs)];
          for (const sky of [CLOUDY, CLEAR]) {
            for (const api of APIS) {
              const row = await ownRow(stage, ours, { ...VIEW, api, sky, options: { size } });
              cost(row, rows[0], "× takram's time", sky === CLOUDY ? 1 / 3 : undefined);
              rows.push(row);
            }
          }
          return rows;
        });
      }),
  };
}

const WEBGL_RENDERER = `((gl) => gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL))(
  document.createElement('canvas').getContext('webgl2'))`;

/** Chromium's WebGPU keeps to SwiftShader, but its WebGL and Dawn in Node both take the driver of `VK_DRIVER_FILES`. */
const dawnCase: Case = {
  name: 'clouds/dawn',
  full: true,
  needsGpu: true,
  title: (scale) => `A whole frame of ${scale(960)}×${scale(540)} with moving clouds, ours through Dawn in Node`,
  run: (bench) =>
    inScratchFolder(async (folder) => {
      const [width, height, size] = [960, 540, 512].map((edge) => bench.scale(edge));
      const [canvas, batches] = [{ width, height }, bench.quick ? 3 : 4];
      await buildTakramSite(folder);
      const theirs = await withBrowser(
        async (browser) => {
          const row = await takramRow({ browser, canvas, batches }, folder);
          return { ...row, label: `${row.label}, on ${await (await browser.newPage()).evaluate(WEBGL_RENDERER)}` };
        },
        { swiftShader: false },
      );
      const view = { direction: VIEW.look, fov: VIEW.fov };
      const rows = [theirs];
      for (const sky of [CLOUDY, CLEAR]) {
        const samples = await timeFrames(
          await bench.device(),
          { sky, ...view },
          { ...canvas, size },
          batches,
          FRAMES.cloudy,
        );
        const label = sky === CLOUDY ? 'warpsky, raw WebGPU' : 'warpsky, clear, raw WebGPU';
        rows.push({ label, samples, median: median(samples), ratios: [] });
        cost(rows.at(-1)!, theirs, "× takram's time", sky === CLOUDY ? 1 / 3 : undefined);
      }
      return rows;
    }),
};

/** In MB, what the page holds once its sky has been drawn, and the most that it held; and its downloads. */
function footprintOf(
  browser: Browser,
  folder: string,
  view: LiveView,
): Promise<Record<'now' | 'peak' | 'code' | 'other', number>> {
  const canvas = { width: 160, height: 90 };
  return inPage(browser, folder, async (page) => {
    const [[batch], held] = await patiently<[Batch[], { now: number; peak: number }]>(
      page,
      `import('./memory.js').then(async ({ watchMemory, megabytes }) => {
        watchMemory();
        const animation = await start(${JSON.stringify(canvas)}, ${JSON.stringify(view)});
        return [await play(animation, 1, 2), megabytes()];
      })`,
    );
    const showsClouds = cloudShareOf(await pictureOf(batch), canvas) > 0.1;
    if (showsClouds !== (view.sky === CLOUDY)) throw new Error('the picture does not show the sky that was set');
    return { ...held, ...(await downloadsOf(page, folder)) };
  });
}

const memoryCase: Case = {
  name: 'clouds/memory',
  title: (scale) => `What clouds add to a sharp sky with a \`size\` of ${scale(1024)}, in three.js`,
  needsGpu: true,
  run: (bench) =>
    inScratchFolder(async (folder) => {
      await bundleApp(folder, { app: APP, memory: 'test/engines/rig/memory.ts' });
      return withBrowser(async (browser) => {
        const rows: Row[] = [];
        for (const api of APIS) {
          for (const aerialPerspective of [false, true]) {
            const options = { size: bench.scale(1024), aerialPerspective, toneMapping: 'sky' } as const;
            const clear = await footprintOf(browser, folder, { ...VIEW, api, options, sky: CLEAR });
            const cloudy = await footprintOf(browser, folder, { ...VIEW, api, options, sky: CLOUDY });
            const ratios = [
              { value: cloudy.now - clear.now, unit: 'MB of GPU memory', atMost: 64 },
              { value: cloudy.peak - clear.peak, unit: 'MB more at the peak', atMost: 64 },
              { value: cloudy.other, unit: 'bytes of textures fetched', atMost: 0 },
              { value: (cloudy.code - clear.code) / 1e3, unit: 'KB of code' },
            ];
            rows.push({ label: aerialPerspective ? `${api}, with haze` : api, samples: [], median: 0, ratios });
          }
        }
        return rows;
      });
    }),
};

export const cases: Case[] = [frameCase('clouds/frame', 2), frameCase('clouds/1080p', 1), dawnCase, memoryCase];
