import { expect, test, vi } from 'vitest';
import { exportSky } from 'warpsky/formats';
import { bakeFaces } from '../../src/runtime/faces';
import { markerSky } from './markers';

const spy = vi.hoisted(() => ({ spoils: false, held: 0, given: 0 }));

// A released strip is left alone or overwritten at once, so a reader that still needs it gives different results.
vi.mock('../../src/bake/strips', async (original) => {
  const { bakeStrips } = await original();
  async function* watched(strips) {
    for await (const strip of strips) {
      spy.given++;
      spy.held++;
      const release = () => {
        spy.held--;
        if (spy.spoils) strip.data.fill(77);
      };
      yield { ...strip, release };
    }
  }
  return {
    async bakeStrips(document, options) {
      const image = await bakeStrips(document, { ...options, backend: 'cpu', threads: 1 });
      return { ...image, strips: watched(image.strips) };
    },
  };
});

async function expectReleases(makeParts) {
  const results = [];
  for (const spoils of [false, true]) {
    Object.assign(spy, { spoils, held: 0, given: 0 });
    results.push(Buffer.from(await new Blob(await makeParts()).arrayBuffer()));
    expect(spy.given).toBeGreaterThan(1);
    expect(spy.held).toBe(0);
  }
  expect(results[0].equals(results[1])).toBe(true);
}

test.each([
  { format: 'png', size: 1024 },
  { format: 'png', layout: 'cube', depth: 16, size: 50 },
  { format: 'exr', size: 400 },
  { format: 'hdr', size: 64 },
  { format: 'npy', size: 64 },
  { format: 'ktx2', size: 32 },
  { format: 'dds', size: 32 },
  { format: 'jpg', layout: 'cube', size: 50 },
  { format: 'webp', size: 64 },
  { gainMap: true, size: 64 },
  { compress: 'bc6h', size: 32 },
  { compress: 'zstd', size: 32 },
  { format: 'env', size: 16 },
  { format: 'dds', depth: 16, size: 32 },
])('an export of %j hands back each strip once it is done with it', (options) =>
  expectReleases(() => exportSky(markerSky, options)),
);

test('so does a cube that is uploaded to an engine', () =>
  expectReleases(() => bakeFaces(markerSky, { size: 32, mirror: [-1, 1, 1] }, {})));
