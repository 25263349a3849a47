// What a visitor waits for, with nothing downloaded or compiled.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import { serveFiles } from '../../test/package/serve';
import { launchBrowser } from '../../test/support/launch';
import { speedUp } from '../harness/ratios';
import type { Bench, Case, Row, Trial } from '../harness/types';
import { bundleApp, usingBuild } from '../workloads/bundle';
import { inScratchFolder } from '../workloads/command';
import type { Visit } from '../workloads/first-cube-app';
import { checkPsnr, displayed } from '../workloads/pictures';
import { releasedBuild } from '../workloads/released';

const RELEASE = '47d1870';
/** The browser goes on setting up a new profile for a while, on the same cores. */
const SETTLING_MS = 600;

interface Comparison {
  app: string;
  /** Those of the app's `visit`. Both builds have the same rounds, from 0. */
  argumentsAt(round: number): number[];
  /** Takes one of a visit's values to how it is displayed. */
  shown(value: number): number;
  decibels: number;
  minSamples?: number;
  atLeast?: number;
}

async function visit(browser: Browser, origin: string, args: number[]): Promise<Visit> {
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.goto(`${origin}/index.html`);
    await pause(SETTLING_MS);
    return (await page.evaluate(`visit(${args})`)) as Visit;
  } finally {
    await context.close();
  }
}

const compare = (
  bench: Bench,
  { app, argumentsAt, shown, decibels, minSamples, atLeast }: Comparison,
): Promise<Row[]> =>
  inScratchFolder(async (folder) => {
    const folders = [RELEASE, 'today'].map((name) => join(folder, name));
    await bundleApp(folders[0], { app }, usingBuild(releasedBuild(RELEASE)));
    await bundleApp(folders[1], { app });
    const [browser, ...servers] = await Promise.all([launchBrowser({ webgpu: false }), ...folders.map(serveFiles)]);
    const trialOf = (label: string, origin: string, check: (values: number[]) => unknown): Trial<Visit> => {
      let round = 0;
      return {
        label,
        minSamples,
        run: () => visit(browser, origin, argumentsAt(round++)),
        duration: ({ milliseconds }) => milliseconds,
        check: ({ values }) => check(values.map(shown)),
      };
    };
    try {
      let earlier: number[];
      const [before, now] = await bench.time(
        trialOf(RELEASE, servers[0].origin, (values) => (earlier = values)),
        trialOf('warpsky', servers[1].origin, (values) => checkPsnr(values, earlier, decibels)),
      );
      speedUp(now, before, atLeast);
      return [before, now];
    } finally {
      await Promise.all([browser, ...servers].map((each) => each.close()));
    }
  });

export const cases: Case[] = [
  {
    name: 'first/cube',
    title: (scale) =>
      `A page's first \`composeSky\` as a cube of ${scale(512)}, on the CPU in Chromium, beside ${RELEASE}`,
    run: (bench) =>
      compare(bench, {
        app: 'bench/workloads/first-cube-app.ts',
        argumentsAt: (round) => [round, bench.scale(512)],
        shown: displayed,
        decibels: 45,
        minSamples: bench.quick ? 2 : 15,
        atLeast: 1.5,
      }),
  },
  {
    name: 'first/readme',
    title: (scale) =>
      `The README's three.js example at a size of ${scale(1024)}, from the call to a frame, on WebGL and the CPU, beside ${RELEASE}`,
    run: (bench) =>
      compare(bench, {
        app: 'bench/workloads/readme-app.ts',
        argumentsAt: () => [bench.scale(1024)],
        shown: (code) => code / 255,
        decibels: 35,
      }),
  },
];
