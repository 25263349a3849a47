// Writes the picture of the clouds example, at six places on its circuit, for the manual.
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import sharp from 'sharp';
import { drawOnDemand, frames } from '../test/hosts/screen';
import { launchBrowser } from '../test/support/launch';
import { startServer } from '../test/support/server';

const OUT = 'docs/images/climb.webp';
const [WIDTH, HEIGHT, COLUMNS] = [720, 405, 3];
/** How far round the circuit each picture is, by weather. */
const SHARES = { broken: [0, 0.15, 0.3, 0.58], overcast: [0.68], scattered: [0.92] };
const IS_CHANGING = `import('/demo/examples/clouds.ts').then(({ sky }) => sky.changing)`;

async function photograph(browser: Browser, address: string, shares: number[]): Promise<Buffer[]> {
  const page = await browser.newPage();
  await page.setViewport({ width: WIDTH, height: HEIGHT });
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await drawOnDemand(page);
  await page.goto(address, { timeout: 0 });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  while (!(await page.$('#readout:not(:empty)'))) await setTimeout(300).then(() => frames(page, 1));
  const pictures: Buffer[] = [];
  for (const share of shares) {
    await page.evaluate(`circuit.value = ${share}; circuit.oninput()`);
    await frames(page, 1);
    while (await page.evaluate(IS_CHANGING)) await setTimeout(300);
    await frames(page, 1);
    pictures.push(Buffer.from(await page.screenshot()));
  }
  await page.close();
  return pictures;
}

const server = await startServer();
const browser = await launchBrowser();
try {
  const pictures: Buffer[] = [];
  for (const [weather, shares] of Object.entries(SHARES)) {
    const address = `${server.origin}/demo/examples/clouds.html?webgl&weather=${weather}`;
    pictures.push(...(await photograph(browser, address, shares)));
  }
  await sharp(pictures, { join: { across: COLUMNS, shim: 4 } })
    .webp({ quality: 85, smartSubsample: true })
    .toFile(OUT);
  console.log(OUT);
} finally {
  await browser.close();
  await server.close();
}
