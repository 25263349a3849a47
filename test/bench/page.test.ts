import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser';

describe.each([
  { webgpu: true, group: 'fbm', bars: 3, adapter: /Adapter: .+ \((soft|hard)ware\)/ },
  { webgpu: false, group: 'escape', bars: 18, adapter: /Adapter: none/ },
])('the benchmark page, with WebGPU $webgpu', ({ webgpu, group, bars, adapter }) => {
  const site = useBrowser({ webgpu });

  test('charts a run, and copies it with the name of the adapter', async () => {
    await site.browser
      .defaultBrowserContext()
      .overridePermissions(site.origin, ['clipboard-read', 'clipboard-sanitized-write']);
    const page = await site.open('/demo/benchmark.html', { viewport: { width: 900, height: 700 } });
    const statusSays = (text: string) =>
      page.waitForFunction((start) => document.getElementById('status')!.textContent!.startsWith(start), {}, text);
    await page.waitForSelector('#run:enabled');
    expect(await page.$eval('select', ({ value }) => value)).toBe(webgpu ? 'device' : '');
    await page.select('#group', group);
    await page.click('#quick');
    await page.click('#run');
    await statusSays('Done');
    expect(await page.$$eval('.error', (errors) => errors.map((error) => error.textContent))).toEqual([]);
    expect(await page.$$('.bar')).toHaveLength(bars);

    await page.click('#copy');
    await statusSays('Copied');
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toMatch(adapter);
    expect(copied.includes('GPU time: by timestamp queries')).toBe(webgpu);
    expect(copied).toMatch(/\| warpsky .* ms ±/);
  });
});
