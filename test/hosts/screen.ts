import { decode } from 'fast-png';
import type { Page } from 'puppeteer-core';
import { vi } from 'vitest';
import type { Picture } from '../gpu/draw';

/** What the page shows. */
export async function screenshot(page: Page): Promise<Picture> {
  const { width, height, data, channels } = decode(await page.screenshot());
  const rgba = (_: unknown, i: number) => (i % 4 < channels ? data[channels * (i >> 2) + (i % 4)] / 255 : 1);
  return { width, height, data: Float32Array.from({ length: 4 * width * height }, rgba) };
}

export const frames = (page: Page, count: number) =>
  page.evaluate(`(async () => {
    for (let i = 0; i < ${count}; i++) await (window.nextFrame?.() ?? new Promise(requestAnimationFrame));
  })()`);

function holdFrames() {
  const { requestAnimationFrame: request } = window;
  const waiting = new Map();
  let count = 0;
  window.requestAnimationFrame = (callback) => (waiting.set(++count, callback), count);
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
  Reflect.set(window, 'nextFrame', async () => {
    const time = await new Promise(request);
    const due = [...waiting.values()];
    waiting.clear();
    for (const callback of due) callback(time);
  });
}

/**
 * For `prepare`: the page draws only in `frames` and `framesUntil`. Left to itself, it keeps a software adapter so
 * busy that its bake and our screenshots wait.
 */
export const drawOnDemand = (page: Page) => page.evaluateOnNewDocument(holdFrames);

export const framesUntil = (page: Page, condition: string) =>
  vi.waitUntil(async () => (await page.evaluate(condition)) || void (await frames(page, 1)), {
    interval: 300,
    timeout: 120_000,
  });
