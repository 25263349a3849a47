// What the scripts that photograph an example for the manual have in common.
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import sharp from 'sharp';
import { drawOnDemand, frames } from '../test/hosts/screen';
import { launchBrowser } from '../test/support/launch';
import { startServer } from '../test/support/server';

const [WIDTH, HEIGHT, COLUMNS] = [720, 405, 3];

/** Opens a page of demo/examples, with `hidden` out of sight. It resolves once the page has drawn its sky. */
export type OpenExample = (path: string, prepare: (page: Page) => Promise<unknown>, hidden?: string) => Promise<Page>;

export const reducingMotion = (page: Page): Promise<void> =>
  page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);

export const drawSoon = (page: Page): Promise<unknown> => setTimeout(300).then(() => frames(page, 1));

export async function withExamples(work: (open: OpenExample) => Promise<void>): Promise<void> {
  const server = await startServer();
  const browser = await launchBrowser();
  try {
    await work(async (path, prepare, hidden = 'footer, #panel') => {
      const page = await browser.newPage();
      await page.setViewport({ width: WIDTH, height: HEIGHT });
      await prepare(page);
      await drawOnDemand(page);
      await page.goto(`${server.origin}/demo/examples/${path}`, { timeout: 0 });
      await page.addStyleTag({ content: `${hidden} { opacity: 0 }` });
      while (!(await page.$('#readout:not(:empty)'))) await drawSoon(page);
      return page;
    });
  } finally {
    await browser.close();
    await server.close();
  }
}

export async function saveSheet(path: string, pictures: Buffer[], quality = 85): Promise<void> {
  await sharp(pictures, { join: { across: COLUMNS, shim: 4 } })
    .webp({ quality, smartSubsample: true })
    .toFile(path);
  console.log(path);
}
