// Writes the picture of the flight example, at six moments of one day, for the README and the manual.
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import sharp from 'sharp';
import { drawOnDemand, frames } from '../test/hosts/screen';
import { launchBrowser } from '../test/support/launch';
import { startServer } from '../test/support/server';

const OUT = 'docs/images/flight.webp';
const [WIDTH, HEIGHT, COLUMNS] = [720, 405, 3];
/** The Moon is full. Times are local. */
const [DAY, ZONE] = ['2027-09-15', '+02:00'];
/** The light is read back, so it is a frame or two behind the camera. */
const SETTLING_FRAMES = 4;

const MOMENTS: ({ time: string } & Record<string, string>)[] = [
  { time: '15:00', height: '620', heading: '235', pitch: '15' },
  { time: '15:00', height: '620', heading: '235', pitch: '15', bloom: '' },
  { time: '15:00', height: '10668', heading: '60', pitch: '-12' },
  { time: '19:15', height: '7000', heading: '272', pitch: '-6' },
  { time: '19:50', height: '10668', heading: '275', pitch: '-6' },
  { time: '23:00', height: '10668', heading: '150', pitch: '8' },
];

async function photograph(browser: Browser, address: string): Promise<Buffer> {
  const page = await browser.newPage();
  await page.setViewport({ width: WIDTH, height: HEIGHT });
  await drawOnDemand(page);
  await page.evaluateOnNewDocument('performance.now = () => 0');
  await page.goto(address, { timeout: 0 });
  await page.addStyleTag({ content: 'footer, #panel, #labels { opacity: 0 }' });
  while (!(await page.$('#readout:not(:empty)'))) await setTimeout(300).then(() => frames(page, 1));
  await frames(page, SETTLING_FRAMES);
  const png = Buffer.from(await page.screenshot());
  await page.close();
  return png;
}

const server = await startServer();
const browser = await launchBrowser();
try {
  const pictures: Buffer[] = [];
  for (const { time, ...view } of MOMENTS) {
    const query = new URLSearchParams({ webgl: '', date: `${DAY}T${time}${ZONE}`, ...view });
    pictures.push(await photograph(browser, `${server.origin}/demo/examples/flight.html?${query}`));
  }
  await sharp(pictures, { join: { across: COLUMNS, shim: 4 } })
    .webp({ quality: 88, smartSubsample: true })
    .toFile(OUT);
  console.log(OUT);
} finally {
  await browser.close();
  await server.close();
}
