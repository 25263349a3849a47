// Whatever works beside an engine's own background works beside a sky.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decibels, shotOfUrl } from '../engines/rig';
import { callInPage, useBrowser, type BrowserFixture } from '../support/browser';
import { importedIn } from '../support/engines';
import { collectErrors } from '../support/launch';
import { shareDevices } from '../support/shared-devices';

/** In decibels. A sharp sky's dither alone would give about 54. */
const ALIKE = 48;

const PACKAGES = { three: /^(three|@react-three|react|postprocessing)(\/|$)/, babylon: /^@babylonjs/ };

/** It has a server of its own, since no other test should wait for all of this to be bundled. */
export function useBrowserFor(engine: keyof typeof PACKAGES) {
  const include = importedIn(['src/hosts', 'test/engines', 'test/passes'], PACKAGES[engine]);
  return useBrowser({ vite: { optimizeDeps: { include } } });
}

/** Draws each pass before the engine's own background, a plain sky, a sharp one and a hazed one. `kit` names a kit and a back end. */
export function compareEach(site: BrowserFixture, kit: string, passes: string[]) {
  describe(kit, () => {
    let page, errors, bare;
    const picture = async (pass, background) =>
      shotOfUrl(await callInPage<string>(page, '/test/passes/page.ts', 'picture', kit, pass, background));

    beforeAll(async () => {
      page = await site.browser.newPage();
      errors = collectErrors(page);
      await shareDevices(page);
      await page.goto(`${site.origin}/test/support/blank.html`);
      bare = await picture(null, 'own');
    });
    afterAll(() => page.close());

    test.each(passes)('%s', async (pass) => {
      const own = await picture(pass, 'own');
      const [plain, sharp] = [await picture(pass, 'plain'), await picture(pass, 'sharp')];
      expect.soft(decibels(own, bare), 'what the pass changes').toBeLessThan(ALIKE);
      expect.soft(decibels(plain, own), 'a plain sky').toBeGreaterThan(ALIKE);
      expect.soft(decibels(sharp, own), 'a sharp sky').toBeGreaterThan(ALIKE);
      expect.soft(decibels(await picture(pass, 'hazed'), own), 'with haze').toBeGreaterThan(ALIKE);
      expect(errors.splice(0), 'errors in the page').toEqual([]);
    });
  });
}
