import type { Browser, Page, Viewport } from 'puppeteer-core';
import type { InlineConfig } from 'vite';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { collectErrors, launchBrowser } from './launch';
import { startServer, type Server } from './server';

export interface PageOptions {
  /** Default 320×240. */
  viewport?: Viewport;
  /** Errors that the test provokes on purpose. */
  allowErrors?: RegExp;
  /** Runs before the page loads. */
  prepare?(page: Page): Promise<unknown>;
}

export interface BrowserFixture {
  browser: Browser;
  origin: string;
  /** Opens a path of the repository, or a whole URL. The page closes when the test ends. */
  open(path?: string, options?: PageOptions): Promise<Page>;
}

/**
 * A browser for the enclosing file or `describe`, with a server of its own if `vite` is given. A test whose pages log
 * an error fails.
 */
export function useBrowser({
  webgpu = true,
  swiftShader = false,
  vite = undefined as InlineConfig | undefined,
} = {}): BrowserFixture {
  let server: Server | undefined;
  const opened: { page: Page; errors: string[]; allowErrors?: RegExp }[] = [];
  const fixture = {
    async open(path = '/test/support/blank.html', { viewport, allowErrors, prepare } = {}) {
      const page = await fixture.browser.newPage();
      opened.push({ page, errors: collectErrors(page), allowErrors });
      page.setDefaultTimeout(120_000);
      await page.setViewport(viewport ?? { width: 320, height: 240 });
      await prepare?.(page);
      await page.goto(new URL(path, fixture.origin).href);
      return page;
    },
  } as BrowserFixture;

  beforeAll(async () => {
    server = vite && (await startServer(vite));
    fixture.origin = server?.origin ?? inject('origin');
    fixture.browser = await launchBrowser({ webgpu, swiftShader });
  });
  afterEach(async () => {
    const unexpected: string[] = [];
    for (const { page, errors, allowErrors } of opened.splice(0)) {
      if (!page.isClosed()) await page.close();
      unexpected.push(...errors.filter((error) => !allowErrors?.test(error)));
    }
    expect(unexpected, 'errors in the page').toEqual([]);
  });
  afterAll(async () => {
    await fixture.browser?.close();
    await server?.close();
  });
  return fixture;
}

/**
 * Calls an export of a module in the page, with JSON arguments, and returns its JSON result. `path` starts at the
 * repository's top. An `import()` inside `page.evaluate` cannot do this, because vitest rewrites it.
 */
export function callInPage<Result>(page: Page, path: string, name: string, ...args: unknown[]): Promise<Result> {
  const call = `import(${JSON.stringify(path)}).then((module) => module.${name}(...${JSON.stringify(args)}))`;
  return page.evaluate(call) as Promise<Result>;
}
