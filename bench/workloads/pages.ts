import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'puppeteer-core';
import { serveFiles } from '../../test/package/serve';
import { collectErrors, launchBrowser } from '../../test/support/launch';

/** Without a hardware GPU, its WebGL and its WebGPU both run on SwiftShader, so that their times can be compared. */
export async function withBrowser<Result>(
  work: (browser: Browser) => Promise<Result>,
  { swiftShader = true } = {},
): Promise<Result> {
  const browser = await launchBrowser({ swiftShader });
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

/** Works in a folder's index.html, and fails if the page logs an error. */
export async function inPage<Result>(
  browser: Browser,
  folder: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const [server, page] = await Promise.all([serveFiles(folder), browser.newPage()]);
  try {
    const errors = collectErrors(page);
    await page.goto(`${server.origin}/index.html`);
    const result = await work(page);
    if (errors.length > 0) throw new Error(errors[0]);
    return result;
  } finally {
    await page.close();
    server.close();
  }
}

/** Evaluates a promise that may take longer than the browser's protocol waits for an answer. */
export async function patiently<Result>(page: Page, expression: string): Promise<Result> {
  await page.evaluate(`globalThis.ended = false; void (globalThis.work = ${expression}).finally(() => (ended = true))`);
  while (!(await page.evaluate('ended'))) await new Promise((resolve) => setTimeout(resolve, 500));
  return page.evaluate('work') as Promise<Result>;
}

/** The bytes that a page has fetched from its folder, gzipped: scripts, and everything else. */
export async function downloadsOf(page: Page, folder: string): Promise<{ code: number; other: number }> {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const bytes = { code: 0, other: 0 };
  for (const url of new Set(urls.filter((each) => each.startsWith('http')))) {
    const file = join(folder, new URL(url).pathname);
    bytes[file.endsWith('.js') ? 'code' : 'other'] += gzipSync(readFileSync(file)).length;
  }
  return bytes;
}
