import { describeAdapter } from '../../src/check/gpu';
import { inReadingOrder } from './order';
import { withTimestamps } from './pass-clock';
import { runCase } from './run';
import type { Case, CaseResult, Platform } from './types';

const modules = import.meta.glob<{ cases: Case[] }>(['../cases/*.ts', '!../cases/*.node.ts']);

const requestAdapter = async (): Promise<GPUAdapter | null | undefined> =>
  navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });

export async function browserPlatform(): Promise<Platform & { adapter: string; hasTimestamps?: boolean }> {
  const adapter = await requestAdapter();
  return {
    adapter: adapter ? describeAdapter(adapter.info) : 'none',
    hasTimestamps: adapter?.features.has('timestamp-query'),
    readText: async (url) => (await fetch(url)).text(),
    // An adapter yields one device only.
    requestDevice: adapter ? async () => (await requestAdapter())!.requestDevice(withTimestamps(adapter)) : undefined,
  };
}

export async function loadCases(suffix = '.ts'): Promise<Case[]> {
  const paths = Object.keys(modules).filter((path) => path.endsWith(suffix));
  return inReadingOrder((await Promise.all(paths.map((path) => modules[path]()))).flatMap(({ cases }) => cases));
}

/** The command's way in, through headless Chromium. */
export async function runBrowserCase(name: string, quick: boolean): Promise<CaseResult> {
  const platform = await browserPlatform();
  const entry = (await loadCases('.browser.ts')).find((candidate) => candidate.name === name)!;
  return { ...(await runCase(entry, platform, quick)), adapter: platform.adapter };
}
