import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import sharp from 'sharp';
import { composeSky } from 'warpsky';
import { serveFiles } from '../../test/package/serve';
import { launchBrowser } from '../../test/support/launch';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { bundleApp } from '../workloads/bundle';
import { inScratchFolder, runCommand } from '../workloads/command';

const [SEED, STYLE, FILE] = ['orion', 'inside', 'sky.webp'] as const;
const LEAST_DECIBELS = 35;

interface Visit {
  /** Of every thread of every process of the browser. */
  milliseconds: number;
  frame: Buffer;
}

/** In seconds, by process. */
async function cpuTimes(browser: Browser): Promise<Map<number, number>> {
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return new Map(processInfo.map(({ id, cpuTime }) => [id, cpuTime]));
}

const spentSince = (before: Map<number, number>, now: Map<number, number>): number =>
  [...now].reduce((sum, [id, time]) => sum + time - (before.get(id) ?? 0), 0);

/** A new profile starts processes of its own, which are no part of a sky's cost. */
async function onceIdle(browser: Browser): Promise<Map<number, number>> {
  for (let before = await cpuTimes(browser); ;) {
    await setTimeout(200);
    const now = await cpuTimes(browser);
    if (spentSince(before, now) < 0.025) return now;
    before = now;
  }
}

/** Each visit has a profile of its own, so nothing is cached or compiled. */
async function visit(browser: Browser, origin: string, ...args: unknown[]): Promise<Visit> {
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.goto(`${origin}/index.html`);
    const before = await onceIdle(browser);
    await page.evaluate(`showSky(...${JSON.stringify(args)})`);
    const seconds = spentSince(before, await cpuTimes(browser));
    const png = Buffer.from(((await page.evaluate('shoot()')) as string).split(',')[1], 'base64');
    return { milliseconds: 1000 * seconds, frame: await sharp(png).removeAlpha().raw().toBuffer() };
  } finally {
    await context.close();
  }
}

const decibelsOf = (a: Buffer, b: Buffer): number =>
  10 * Math.log10((255 ** 2 * a.length) / a.reduce((sum, code, i) => sum + (code - b[i]) ** 2, 0));

export const cases: Case[] = [
  {
    name: 'first/prebaked',
    title: (scale) =>
      `CPU time of all of Chromium's threads in \`setSky\` of the style \`${STYLE}\`, sharp at ${scale(1024)}, in three.js on WebGL, in a new profile with no WebGPU`,
    run: (bench) =>
      inScratchFolder(async (folder) => {
        const size = bench.scale(1024);
        await bundleApp(folder, { app: 'bench/workloads/prebaked-app.ts' });
        runCommand(
          'prebake',
          '--seed',
          SEED,
          '--style',
          STYLE,
          '--size',
          size,
          '--backend',
          'cpu',
          '-o',
          join(folder, FILE),
        );
        const [server, browser] = await Promise.all([serveFiles(folder), launchBrowser({ webgpu: false })]);
        let [reference, decibels]: [Buffer?, number?] = [];
        const trial = (label: string, check: (visit: Visit) => void, ...file: string[]): Trial<Visit> => ({
          label,
          run: () => visit(browser, server.origin, composeSky(SEED, { style: STYLE }), size, ...file),
          duration: ({ milliseconds }) => milliseconds,
          check,
        });
        function keep({ frame }: Visit): void {
          if (decibelsOf(frame, Buffer.alloc(frame.length)) > 20) throw new Error('the frame is nearly black');
          reference = frame;
        }
        function compare({ frame }: Visit): void {
          decibels = decibelsOf(frame, reference!);
          if (decibels < (bench.quick ? 30 : LEAST_DECIBELS)) throw new Error(`the frame is at only ${decibels} dB`);
        }
        try {
          const [baked, prebaked] = await bench.time(trial('baked in place', keep), trial('prebaked', compare, FILE));
          cost(prebaked, baked, 'of the time in place', 0.2);
          prebaked.ratios.push(
            { value: statSync(join(folder, FILE)).size / 1e6, unit: 'MB', atMost: 3 },
            { value: decibels!, unit: 'dB against it', atLeast: LEAST_DECIBELS },
          );
          return [baked, prebaked];
        } finally {
          await browser.close();
          server.close();
        }
      }),
  },
];
