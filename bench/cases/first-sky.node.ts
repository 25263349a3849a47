import type { Browser } from 'puppeteer-core';
import { bake, randomSky } from 'warpsky';
import type { ThreeSkyOptions } from 'warpsky/three';
import { serveFiles } from '../../test/package/serve';
import { launchBrowser } from '../../test/support/launch';
import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Case, Trial } from '../harness/types';
import { bundleApp } from '../workloads/bundle';
import { inScratchFolder } from '../workloads/command';
import { yardstick } from '../workloads/escape';
import { VIEW, type FirstSky } from '../workloads/first-sky-app';
import { blockMeans, checkPsnr, displayed } from '../workloads/pictures';
import { withLongestTask, type LongestTask } from '../workloads/tasks';

type Visit = FirstSky & LongestTask;

/** A preview is coarse, and has no stars. */
async function checkPreview(seed: number, { pixels }: FirstSky): Promise<void> {
  const { size, ...view } = VIEW;
  const { data } = await bake(randomSky(seed), {
    layout: 'perspective',
    size,
    view: { ...view, aspect: 1 },
    stars: false,
    backend: 'cpu',
    threads: 1,
  });
  const means = (value: (texel: number, channel: number) => number): number[] =>
    blockMeans({ width: size, height: size }, 8, value);
  const upright = (texel: number): number => (size - 1 - Math.floor(texel / size)) * size + (texel % size);
  checkPsnr(
    means((texel, channel) => pixels[4 * upright(texel) + channel] / 255),
    means((texel, channel) => displayed(data[3 * texel + channel])),
    35,
  );
}

/** Each visit has a profile of its own, so nothing is cached or compiled. */
function visits(
  browser: Browser,
  origin: string,
  label: string,
  options: ThreeSkyOptions,
): Trial<Visit> & { all: Visit[] } {
  const all: Visit[] = [];
  return {
    label,
    all,
    minSamples: 7,
    async run() {
      const context = await browser.createBrowserContext();
      try {
        const page = await context.newPage();
        await page.goto(`${origin}/index.html`);
        const call = `firstSky(${all.length}, ${JSON.stringify(options)})`;
        all.push(await withLongestTask(page, () => page.evaluate(call) as Promise<FirstSky>));
        return all.at(-1)!;
      } finally {
        await context.close();
      }
    },
    duration: ({ drawn }) => drawn,
    check: (visit) => checkPreview(all.length - 1, visit),
  };
}

export const cases: Case[] = [
  {
    name: 'first/three-webgl',
    title: 'From `setSky` with `preview` to a frame with a sky, in three.js on WebGL, in a new profile with no WebGPU',
    run: (bench) =>
      inScratchFolder(async (folder) => {
        await bundleApp(folder, { app: 'bench/workloads/first-sky-app.ts' });
        const [server, browser] = await Promise.all([serveFiles(folder), launchBrowser({ webgpu: false })]);
        try {
          const size = bench.scale(1024);
          const trials = [
            visits(browser, server.origin, 'warpsky', { size }),
            visits(browser, server.origin, 'warpsky, sharp', { size, sharp: true }),
          ];
          const [unit, ...rows] = await bench.time(yardstick(bench), ...trials);
          rows.forEach((row, i) => {
            const typical = (key: keyof Omit<Visit, 'pixels'>): number =>
              median(trials[i].all.map((visit) => visit[key]));
            cost(row, unit, 'yardsticks', 2);
            row.ratios.push(
              { value: typical('inScene') / unit.median, unit: 'until it is in the scene' },
              { value: typical('whole') / unit.median, unit: 'until the full sky is' },
              { value: typical('running'), unit: 'ms in the longest task', atMost: 16 },
              { value: typical('elapsed'), unit: 'ms with its waits' },
            );
          });
          return [unit, ...rows];
        } finally {
          await browser.close();
          server.close();
        }
      }),
  },
];
