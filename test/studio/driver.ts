// Works the built studio as a user would, finding controls by their labels.
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { beforeAll, vi } from 'vitest';
import { parseSky } from 'warpsky';
import { useBrowser } from '../support/browser';
import { repository } from '../support/paths';
import { buildPages, useTemporaryFolder } from './site';

/** The desktop layout, with few pixels to paint. */
const VIEWPORT = { width: 1200, height: 900, deviceScaleFactor: 0.2 };
const SUB_PATH = '/some/sub-path';

// Links are made and read here from their description in docs/studio.md, not with the studio's code.
export const linkTo = (sky) => `#sky=1.${deflateSync(JSON.stringify(sky)).toString('base64url')}`;
const skyIn = (link) => parseSky(inflateSync(Buffer.from(/#sky=1\.([\w-]+)/.exec(link)[1], 'base64url')));

export const viewIn = (link) => link.split('&view=')[1].split(',').map(Number);

/** A thumbnail is baked as it comes into sight, which would keep a core busy through every test. */
function keepThumbnailsOutOfSight() {
  const { observe } = IntersectionObserver.prototype;
  IntersectionObserver.prototype.observe = function (target) {
    if (!target.matches('.thumbnail')) observe.call(this, target);
  };
}

function drive(page, browser, folder) {
  const find = (label) =>
    page.waitForSelector(`[aria-label=${JSON.stringify(label)}]:not([role=group], dialog, [inert] *)`);
  const studio = {
    page,
    find,
    press: async (label) => (await find(label)).click(),
    pressText: (text) => page.click(`:is(button, a, summary)::-p-text(${text})`),
    valueOf: async (label) => (await find(label)).evaluate((input) => input.value),
    textOf: async (selector) => (await page.waitForSelector(selector)).evaluate((node) => node.textContent),
    choose: async (label, value) => (await find(label)).select(value),
    layers: () => page.$$eval('#layers li', (items) => items.map((item) => item.textContent)),

    async chord(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },

    async type(label, text) {
      await (await find(label)).evaluate((input) => (input.focus(), input.select()));
      await (text ? page.keyboard.sendCharacter(text) : page.keyboard.press('Backspace'));
      await page.keyboard.press('Enter');
    },

    /** For a date or a slider, which take no text. */
    async enter(label, value, event) {
      const set = (input, text, name) => Object.assign(input, { value: text }).dispatchEvent(new Event(name));
      await (await find(label)).evaluate(set, value, event);
    },

    async drag([x, y], [dx, dy]) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy, { steps: 3 });
      await page.mouse.up();
    },

    async centreOf(handle) {
      const { x, y, width, height } = await (await handle).boundingBox();
      return [x + width / 2, y + height / 2];
    },

    async link() {
      await studio.pressText('Share');
      const link = await studio.valueOf('Link');
      await studio.press('Close');
      await page.waitForSelector('dialog', { hidden: true });
      return link;
    },

    sky: async () => skyIn(await studio.link()),

    /** The sky's canvas, once it is sharp. */
    async picture() {
      await page.waitForSelector('#backend[data-final=true]');
      return page.$eval('#canvas', (canvas) => canvas.toDataURL());
    },

    /** The lab's canvases, once they are sharp. */
    async panes() {
      await page.waitForFunction(
        `document.querySelector('.pane[aria-busy]') && !document.querySelector('[aria-busy=true]')`,
      );
      return page.$$eval('.pane canvas', (canvases) => canvases.map((canvas) => canvas.toDataURL()));
    },

    async download(start) {
      const downloadPath = mkdtempSync(join(folder, 'download-'));
      const session = await browser.target().createCDPSession();
      await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
      const done = () => readdirSync(downloadPath).filter((name) => !/^\.|crdownload$/.test(name));
      await start();
      await vi.waitUntil(() => done().length && readdirSync(downloadPath).length === 1, { timeout: 150_000 });
      const path = join(downloadPath, done()[0]);
      return { name: done()[0], path, bytes: readFileSync(path) };
    },
  };
  return studio;
}

/** Builds the site once for a test file. Returns a function that gives a `describe` a browser for it. */
export function useBuiltSite(...otherPages) {
  const folder = useTemporaryFolder();
  const publicDir = join(folder, 'public');
  beforeAll(() => buildPages(join(repository, 'demo'), ['index.html', ...otherPages], join(publicDir, SUB_PATH)));

  return ({ webgpu }) => {
    const site = useBrowser({ webgpu, vite: { publicDir } });
    /** Opens the studio with nothing saved, unless it `keepsStorage` as another tab does. */
    return async (
      ending = '',
      {
        viewport = VIEWPORT,
        prepare = undefined,
        thumbnails = false,
        keepsStorage = false,
        allowErrors = undefined,
      } = {},
    ) => {
      const page = await site.open(`${SUB_PATH}/index.html${ending}`, {
        viewport,
        allowErrors,
        async prepare(blank) {
          if (!keepsStorage) {
            const session = await blank.createCDPSession();
            await session.send('Storage.clearDataForOrigin', {
              origin: site.origin,
              storageTypes: 'local_storage,indexeddb',
            });
          }
          if (!thumbnails) await blank.evaluateOnNewDocument(keepThumbnailsOutOfSight);
          await prepare?.(blank);
        },
      });
      await page.waitForSelector('a[aria-current]');
      return drive(page, site.browser, folder);
    };
  };
}
