import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { describeAdapter } from '../../src/check/gpu';
import { loadDawn, requestDevice } from '../../test/support/dawn';
import { collectErrors, launchBrowser } from '../../test/support/launch';
import { startServer } from '../../test/support/server';
import { inReadingOrder } from './order';
import { withTimestamps } from './pass-clock';
import { runCase, titleOf } from './run';
import type { Case, CaseResult, Platform, Report } from './types';

export interface RunnableCase extends Pick<Case, 'name' | 'title' | 'full'> {
  run(quick: boolean): Promise<CaseResult>;
}

const requestAdapter = async (): Promise<GPUAdapter | null> => (await loadDawn()).requestAdapter();

const platform: Platform = {
  readText: (url) => readFile(url, 'utf8'),
  requestDevice: async () => requestDevice('core', withTimestamps((await requestAdapter())!)),
};

export function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const cores = `${availableParallelism()} logical cores`;
  return [
    cpus()[0]?.model.trim(),
    cores,
    memory,
    `${process.platform} ${process.arch}`,
    `Node ${process.versions.node}`,
  ].join(', ');
}

export async function describeDawnAdapter(): Promise<Pick<Report, 'adapter' | 'hasTimestamps'>> {
  const adapter = await requestAdapter();
  return {
    adapter: adapter ? describeAdapter(adapter.info) : 'none',
    hasTimestamps: adapter?.features.has('timestamp-query'),
  };
}

async function runInBrowser(entry: Case, quick: boolean): Promise<CaseResult> {
  const [name, title] = [entry.name, titleOf(entry, quick)];
  const server = await startServer();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const errors = collectErrors(page);
    await page.setViewport({ width: 1920, height: 1080 });
    await page.goto(`${server.origin}/test/support/blank.html`);
    const call = `import('/bench/harness/browser.ts').then((m) => m.runBrowserCase(${JSON.stringify(name)}, ${quick}))`;
    const result = (await page.evaluate(call)) as CaseResult;
    return errors.length > 0 ? { name, title, rows: [], error: errors[0] } : result;
  } catch (error) {
    return { name, title, rows: [], error: (error as Error).message };
  } finally {
    await browser.close();
    await server.close();
  }
}

/** Every case in bench/cases/. */
export async function loadCases(): Promise<RunnableCase[]> {
  const folder = new URL('../cases/', import.meta.url);
  const found: RunnableCase[] = [];
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .sort()) {
    const { cases }: { cases: Case[] } = await import(new URL(file, folder).href);
    for (const entry of cases) {
      const run = (quick: boolean): Promise<CaseResult> =>
        file.endsWith('.browser.ts') ? runInBrowser(entry, quick) : runCase(entry, platform, quick);
      found.push({ ...entry, run });
    }
  }
  return inReadingOrder(found);
}
