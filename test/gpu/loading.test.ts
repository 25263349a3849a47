// createSky loads a layer's code when a document first has one.
import { beforeEach, expect, test, vi } from 'vitest';
import { parseSky } from '../../src';
import { useDevice } from '../support/gpu';
import { skyOf } from './draw';

const gpu = useDevice();
beforeEach(() => void vi.resetModules());

/** With nothing loaded yet. */
async function create(document) {
  const { createSky } = await import('../../src/hosts/webgpu/sky');
  return { creating: createSky(gpu.device, document, { size: 8 }) };
}
const refusalOf = (document) => {
  try {
    parseSky(document);
  } catch (error) {
    return error.message;
  }
};

test('it reads any spelling as parseSky does', async () => {
  const typed = { version: 1, layers: [{ Type: 'SUN', tint: 'teal', size: '3' }, { type: 'Deep Field' }] };
  const sky = await (await create(typed)).creating;
  expect(sky.document).toEqual(parseSky(typed));
  sky.destroy();
});

test.each([
  { version: 1, layers: [{ type: 'son' }] },
  { version: 1, layers: [{ type: 'stars' }, { type: 'sun', tint: 'tael' }] },
  { version: 1, layers: [null] },
  { version: 1, layers: [{}] },
  { version: 1, layers: 'none' },
  { version: 99, layers: [{ type: 'comet' }] },
])('it refuses %j as parseSky does', async (document) => {
  await expect((await create(document)).creating).rejects.toMatchObject({ message: refusalOf(document) });
});

test('the caller may change its document while code loads, and updates keep their order', async () => {
  const sun = { type: 'sun' as const, size: 3 };
  const { creating } = await create(skyOf(sun));
  sun.size = 5;
  const sky = await creating;
  expect(sky.document.layers).toMatchObject([{ size: 3 }]);
  expect(await Promise.all([sky.update(skyOf({ type: 'galaxy' })), sky.update(skyOf(sun))])).toEqual([false, true]);
  expect(sky.document.layers).toMatchObject([{ size: 5 }]);
  sky.destroy();
});
