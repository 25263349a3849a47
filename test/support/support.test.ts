import { describe, expect, test } from 'vitest';
import { useBrowser } from './browser';
import { FEATURE_LEVELS, useDevice } from './gpu';
import { collectErrors } from './launch';
import { devicesAnswered, shareDevices } from './shared-devices';

describe.each(FEATURE_LEVELS)('a %s device', (level) => {
  const gpu = useDevice(level);

  test('has default limits', () => {
    expect(gpu.device.limits.maxTextureDimension2D).toBe(level === 'core' ? 8192 : 4096);
    expect(gpu.device.limits.maxStorageBufferBindingSize).toBe(128 * 2 ** 20);
  });

  test.fails('fails a test that leaves a validation error', () => {
    gpu.device.createBuffer({ size: 4, usage: 0 });
  });
});

describe('a browser with WebGPU', () => {
  const site = useBrowser();

  test('has reported a validation error by the time its device answers', async () => {
    const page = await site.open(undefined, { allowErrors: /CreateBuffer/, prepare: shareDevices });
    const errors = collectErrors(page);
    await page.evaluate(async () => {
      const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
      device.createBuffer({ size: 4, usage: 0 });
    });
    await devicesAnswered(page);
    expect(errors.join()).toMatch(/CreateBuffer/);
  });
});

describe('a browser without WebGPU', () => {
  const site = useBrowser({ webgpu: false });

  test('has no adapter, but has WebGL', async () => {
    const page = await site.open();
    expect(await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter()))).toBe(false);
    expect(await page.evaluate(() => Boolean(document.createElement('canvas').getContext('webgl2')))).toBe(true);
  });

  test('reaches its server under no other name', async () => {
    const page = await site.open(undefined, { allowErrors: /ERR_NAME_NOT_RESOLVED/ });
    const errors = collectErrors(page);
    const url = `http://other.localhost:${new URL(site.origin).port}/test/support/blank.html`;
    await page.evaluate((address) => fetch(address, { mode: 'no-cors' }).catch(() => {}), url);
    await expect.poll(() => errors.join()).toMatch(/ERR_NAME_NOT_RESOLVED/);
  });

  test.fails('fails a test whose page logs an error', async () => {
    await (await site.open()).evaluate(() => console.error('on purpose'));
  });
});
