// Writes the pictures of the two examples whose invented skies move, at six moments each, for the manual.
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import sharp from 'sharp';
import { drawOnDemand, frames } from '../test/hosts/screen';
import { launchBrowser } from '../test/support/launch';
import { startServer } from '../test/support/server';

const [WIDTH, HEIGHT, COLUMNS] = [720, 405, 3];

/** A visit to a page: its query, and a script for each of its pictures. */
type Visit = [query: string, scripts: string[]];

const at = (day: number, hour: number): string => `day.value = ${day}; hour.value = ${hour}`;
const EXAMPLES: Record<string, Visit[]> = {
  moons: [
    ['heading=108', [at(0, 16.2), at(0, 17.8)]],
    ['heading=132', [at(0, 19.9)]],
    ['heading=122', [at(9, 6.1)]],
    ['heading=226', [at(14, 18.1), at(14, 19.2)]],
  ],
  voyage: [['', [0.152, 0.37, 0.64, 0.965, 1.475, 1.66].map((share) => `voyage.value = ${share}; voyage.oninput()`)]],
};

async function photograph(browser: Browser, origin: string, name: string, [query, scripts]: Visit): Promise<Buffer[]> {
  const page = await browser.newPage();
  await page.setViewport({ width: WIDTH, height: HEIGHT });
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await drawOnDemand(page);
  await page.goto(`${origin}/demo/examples/${name}.html?webgl&${query}`, { timeout: 0 });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  const drawSoon = (): Promise<unknown> => setTimeout(300).then(() => frames(page, 1));
  while (!(await page.$('#readout:not(:empty)'))) await drawSoon();
  const pictures: Buffer[] = [];
  for (const script of scripts) {
    await page.evaluate(script);
    await frames(page, 1);
    while (await page.evaluate(`import('/demo/examples/${name}/main.ts').then(({ sky }) => sky.changing)`))
      await drawSoon();
    await frames(page, 2);
    pictures.push(Buffer.from(await page.screenshot()));
  }
  await page.close();
  return pictures;
}

const server = await startServer();
const browser = await launchBrowser();
try {
  for (const [name, visits] of Object.entries(EXAMPLES)) {
    const [out, pictures] = [`docs/images/${name}.webp`, [] as Buffer[]];
    for (const visit of visits) pictures.push(...(await photograph(browser, server.origin, name, visit)));
    await sharp(pictures, { join: { across: COLUMNS, shim: 4 } })
      .webp({ quality: 85, smartSubsample: true })
      .toFile(out);
    console.log(out);
  }
} finally {
  await browser.close();
  await server.close();
}
