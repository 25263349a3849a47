import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser';

async function openPage(site, options = {}) {
  await site.browser
    .defaultBrowserContext()
    .overridePermissions(site.origin, ['clipboard-read', 'clipboard-sanitized-write']);
  const page = await site.open('/demo/benchmark.html', { viewport: { width: 900, height: 700 }, ...options });
  await page.waitForSelector('#run:enabled');
  const says = (id, text) =>
    page.waitForFunction((at, part) => document.getElementById(at).textContent.includes(part), {}, id, text);
  return {
    page,
    says,
    texts: (selector) => page.$$eval(selector, (found) => found.map(({ textContent }) => textContent)),
    async runQuickly(choice) {
      if (choice) await page.select('#choice', choice);
      await page.$eval('#quick', (box) => (box.checked = true));
      await page.click('#run');
    },
    async copy() {
      await page.click('#copy');
      await says('copied', 'Copied');
      return page.evaluate(() => navigator.clipboard.readText());
    },
  };
}

/** As a bad driver might, the browser's compiler takes exp for exp2 in the nebula's kernel. */
function miscompileNebula() {
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function ({ label, code }) {
    const spoilt = label === 'warpsky layers/nebula/nebula' ? code.replace(/\bexp\(/g, 'exp2(') : code;
    return createShaderModule.call(this, { label, code: spoilt });
  };
}

describe('the benchmark page with WebGPU', () => {
  const site = useBrowser();

  test('compares the GPU with the CPU at its first click, and goes on to find a wrong layer', async () => {
    const prepare = (page) => page.evaluateOnNewDocument(miscompileNebula);
    const { page, says, texts, copy } = await openPage(site, { prepare });
    const isSoftware = (await texts('#adapter'))[0].endsWith('(software)');
    expect((await texts('#notice'))[0].includes('software')).toBe(isSoftware);
    await page.click('#run');
    // test/check/whole.test.ts runs the rest.
    await page.waitForSelector('.pictures .error');
    await page.click('#run');
    await says('status', 'Stopped');

    const headings = await texts('h2');
    expect(headings[0]).toBe(`A bake of a cube of ${isSoftware ? 256 : 1024}`);
    expect(headings[1]).toContain(isSoftware ? '480×270' : '1920×1080');
    const { sentence, labels, widths } = await page.$eval('section:nth-child(3)', (chart) => ({
      sentence: chart.querySelector('.ratio').textContent,
      labels: [...chart.querySelectorAll('.label')].map(({ textContent }) => textContent),
      widths: [...chart.querySelectorAll('.bar')].map(({ style }) => parseFloat(style.width)),
    }));
    const [, faster, ratio, slower] = /^The (.+) counts escapes ([\d.]+)× as fast as the (.+)\.$/.exec(sentence);
    const gpuName = isSoftware ? 'software GPU' : 'GPU';
    expect(labels).toEqual([`On the ${gpuName}`, expect.stringMatching(/^On \d+ CPU threads$/)]);
    const widthOf = { [gpuName]: widths[0], 'CPU fallback': widths[1] };
    expect(widthOf[slower] / widthOf[faster] / Number(ratio)).toBeCloseTo(1, 1);

    // The timed sky has a nebula too, and a wrong bake has no speed.
    expect((await texts('section:first-child'))[0]).toMatch(/\d+Wrong: [\d.]+ dB[^×]*$/);
    expect((await texts('.pictures .error'))[0]).toMatch(/^nebulaWrong: [\d.]+ dB/);
    expect(await texts('.pictures .met')).not.toHaveLength(0);
    expect((await texts('#status'))[0]).toMatch(/steps failed: .*layers\/nebula.* were not run/);
    expect(await copy()).toMatch(/^## warpsky check[^]*- Browser: [^]*layers\/nebula +\| \*\*Wrong\*\*/);
  });

  test('runs one case, under the size that it used', async () => {
    const { says, texts, copy, runQuickly } = await openPage(site);
    await runQuickly('fbm/gpu');
    await says('status', 'Done');
    expect(await texts('.error')).toEqual([]);
    expect(await texts('h2')).toEqual(['2D fBm of 5 octaves at 384×256 on the GPU']);
    expect(await texts('.bar')).toHaveLength(3);
    expect(await copy()).toMatch(
      /Adapter: .+ \((soft|hard)ware\)\n- GPU time: by timestamp queries[^]*\| warpsky .* ms ±/,
    );
  });
});

describe('the benchmark page without WebGPU', () => {
  const site = useBrowser({ webgpu: false });

  test('says so, and times the CPU at its first click', async () => {
    const { page, says, texts, copy, runQuickly } = await openPage(site, { viewport: { width: 360, height: 700 } });
    expect((await texts('#notice'))[0]).toMatch(/no WebGPU.*CPU fallback/);
    await runQuickly();
    await says('status', 'Done. No GPU result was compared');
    expect(await texts('.ratio')).toEqual(Array(4).fill(expect.stringMatching(/^The CPU fallback .* in [\d.]+ ms\.$/)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await copy()).toMatch(/Adapter: none[^]*\| speed\/bake +\| A bake of a cube of 256 +\| [\d.]+ ms +\|\n/);
  });

  test('runs a group of cases', async () => {
    const { says, texts, copy, runQuickly } = await openPage(site);
    await runQuickly('escape');
    await says('status', 'Done');
    expect(await texts('.error')).toEqual([]);
    expect(await texts('.bar')).toHaveLength(18);
    const copied = await copy();
    expect(copied).toMatch(/Adapter: none[^]*\| warpsky .* ms ±/);
    expect(copied).not.toContain('GPU time');
  });

  test('offers the report to select where the clipboard is refused', async () => {
    const { page, says, runQuickly } = await openPage(site);
    await runQuickly('fbm/gpu');
    await says('status', 'Done');
    await site.browser.defaultBrowserContext().overridePermissions(site.origin, []);
    await page.click('#copy');
    await says('copied', 'refused');
    const selected = await page.$eval('textarea:focus', (box) => box.value.slice(box.selectionStart, box.selectionEnd));
    expect(selected).toContain('Not run: needs WebGPU');
  });
});
