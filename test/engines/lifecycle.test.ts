import { expect, test } from 'vitest';
import { callInPage, useBrowser } from '../support/browser';
import { collectErrors } from '../support/launch';
import type { exercise } from './lifecycle-page';

const site = useBrowser();

async function expectLifecycle(page, engine, variant, ailment = undefined) {
  const { usage, ...seen } = await callInPage<Awaited<ReturnType<typeof exercise>>>(
    page,
    '/test/engines/lifecycle-page.ts',
    'exercise',
    engine,
    variant,
    ailment,
  );
  expect(seen, variant).toEqual({
    first: ['rgbr', 'rgbr'],
    results: [false, true],
    second: ['gbrg', 'gbrg'],
    destroyed: '----',
    isEmpty: true,
    error: 'Error: this sky has been destroyed; create another',
  });
  if (variant.startsWith('webgpu')) expect(usage.devices).toBe(1);
  if (variant === 'webgpu') expect(usage.bytesRead).toBe(0);
}

test.each([
  ['three', ['webgpu', 'webgl', 'fallback']],
  ['babylon', ['webgpu right-handed', 'webgl left-handed']],
])('%s is lit by the sky from the right sides, follows an update, and lets go', async (engine, variants) => {
  const page = await site.open();
  for (const variant of variants) await expectLifecycle(page, engine, variant);
});

test.each([
  ['three', 'shader', /layers\/sun\/sun did not compile/],
  ['three', 'memory for an update', /ran out of memory/],
  ['babylon', 'shader', /layers\/sun\/sun did not compile/],
  ['babylon', 'memory', /ran out of memory/],
  ['babylon', 'memory for an update', /ran out of memory/],
])('%s does the same on the CPU, with one warning, after a failure of %s', async (engine, ailment, cause) => {
  const page = await site.open(undefined, { allowErrors: /using the CPU instead/ });
  const logged = collectErrors(page);
  await expectLifecycle(page, engine, engine === 'three' ? 'webgpu' : 'webgpu right-handed', ailment);
  expect(logged).toEqual([expect.stringMatching(cause)]);
});
