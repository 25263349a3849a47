// Draws takram's clouds and ours, to look at side by side. The JSON file has a `TakramView` for each picture's name, with
// our document as its `ours`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import type { SkyDocument } from 'warpsky';
import { render } from '../../tools/gallery-pictures';
import { launchBrowser } from '../../test/support/launch';
import { inScratchFolder } from '../workloads/command';
import type { Batch } from '../workloads/paged-frames';
import { inPage, patiently } from '../workloads/pages';
import { buildTakramSite } from './site';
import type { TakramView } from './view';

const CANVAS = { width: 960, height: 540 };
/** It marches each pixel once in 16. */
const FRAMES = 32;

const [file, output] = new Command('npx tsx bench/takram/pictures.ts').arguments('<views.json> <folder>').parse().args;
const views: Record<string, TakramView & { ours: SkyDocument }> = JSON.parse(readFileSync(file, 'utf8'));
mkdirSync(output, { recursive: true });

await inScratchFolder(async (site) => {
  await buildTakramSite(site);
  const browser = await launchBrowser();
  try {
    for (const [name, { ours, ...view }] of Object.entries(views)) {
      const own = await render(ours, CANVAS.width, { view: { direction: view.look, fov: view.fov } });
      await own.toFile(join(output, `${name}-warpsky.png`));
      const played = `start(${JSON.stringify(CANVAS)}, ${JSON.stringify(view)}).then((each) => play(each, 1, ${FRAMES}))`;
      const [{ picture }] = await inPage(browser, site, (page) => patiently<Batch[]>(page, played));
      writeFileSync(join(output, `${name}-takram.png`), picture.split(',')[1], 'base64');
    }
  } finally {
    await browser.close();
  }
});
