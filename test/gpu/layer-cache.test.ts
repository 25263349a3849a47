import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSky, type Sky, type SkyDocument } from '../../src';
import { requestDevice, useDevice } from '../support/gpu';
import { largestDifference, marker, readTexture, skyOf } from './draw';
import { spyOn, trackResources } from './spy';
import { untilStalled } from './stalls';

const gpu = useDevice();
const CACHED = { size: 36, cacheLayers: true, bakeStars: true };
const STARS = { type: 'stars', count: 2000, openClusters: 0, globularClusters: 0 } as const;
const BAND = { type: 'band' } as const;
const nebula = (size: number, seed = 0) => ({ type: 'nebula', size, seed }) as const;
const texelsOf = (sky: Sky) => readTexture(gpu.device, sky.texture);

/** The kernels that a device runs during `work`. */
async function kernelsRun(work: () => Promise<unknown>) {
  const names = new Set<string>();
  const spy = spyOn(gpu.device, /^createCommandEncoder$/, (_, encoder) =>
    spyOn(encoder as object, /^beginComputePass$/, (_name, pass) =>
      spyOn(pass as object, /^setPipeline$/, (_call, _result, [pipeline]) =>
        names.add((pipeline as GPUComputePipeline).label.split('/').at(-1)),
      ),
    ),
  );
  await work();
  spy.restore();
  return names;
}

test.each(['cube', 'equirect'] as const)(
  'any run of edits to a %s ends in a fresh cached sky, within rounding of an uncached one',
  async (layout) => {
    const direction = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));
    const placed = (type) => fc.record({ type: fc.constant(type), direction, size: fc.integer({ min: 10, max: 90 }) });
    const layer = fc.oneof(
      placed('nebula'),
      placed('galaxy'),
      direction.map((angles) => marker(angles, '#ffffff', 40)),
      fc.constantFrom(STARS, BAND, { type: 'deep-field' }, { type: 'fractal', field: { kind: 'fbm' } }),
    );
    const layers = [BAND, STARS, nebula(80)] as SkyDocument['layers'];
    const options = { ...CACHED, layout };
    const sky = await createSky(gpu.device, skyOf(...layers), options);
    for (const [index, next] of fc.sample(fc.tuple(fc.nat(2), layer), { seed: 3, numRuns: 12 })) {
      layers[index] = next as never;
      const document = skyOf(...layers);
      await sky.update(document);
      const fresh = await createSky(gpu.device, document, options);
      const plain = await createSky(gpu.device, document, { ...options, cacheLayers: false });
      const [edited, cached, uncached] = await Promise.all([sky, fresh, plain].map(texelsOf));
      expect(largestDifference(edited, cached)).toBe(0);
      const errors = Array.from(uncached.data, (value, i) => Math.abs(edited.data[i] - value) / (value + 1e-4));
      expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.004);
      for (const each of [fresh, plain]) each.destroy();
    }
    sky.destroy();
  },
);

test('light far beyond a half float survives until it is exposed', async () => {
  const document = { ...skyOf({ type: 'galaxy', size: 90, bulge: 4, brightness: 10_000 }, STARS), exposure: -12 };
  const [cached, plain] = await Promise.all(
    [true, false].map(async (cacheLayers) =>
      texelsOf(await createSky(gpu.device, document, { size: 129, cacheLayers })),
    ),
  );
  const brightest = Array.from(plain.data).reduce((a, b) => Math.max(a, b));
  expect(brightest * 2 ** 12).toBeGreaterThan(65504);
  expect(largestDifference(cached, plain)).toBeLessThan(0.002 * brightest);
});

test('an edit runs only the layer that changed, and a new exposure runs none', async () => {
  const sky = await createSky(gpu.device, skyOf(BAND, STARS, nebula(80)), CACHED);
  const edited = skyOf(BAND, STARS, nebula(80, 1));
  expect(await kernelsRun(() => sky.update(edited))).toEqual(
    new Set(['directions', 'nebula', 'recordLayer', 'replayLayer', 'finish']),
  );
  expect(await kernelsRun(() => sky.update({ ...edited, exposure: 1 }))).toEqual(new Set(['replayLayer', 'finish']));
  sky.destroy();
});

test('the cache holds the layers shown and no more, even after an update that was superseded', async () => {
  const resources = trackResources(gpu.device);
  const tables = () => resources.labels().filter((label) => label === 'warpsky table');
  const sky = await createSky(gpu.device, skyOf(BAND, nebula(80), nebula(5)), CACHED);
  for (let seed = 1; seed < 4; seed++) {
    const stalled = sky.update(skyOf(BAND, nebula(70, seed)), { budget: 64 });
    await untilStalled();
    sky.step();
    await sky.update(skyOf(BAND, nebula(80, seed), nebula(5)));
    expect(await stalled).toBe(false);
    expect(tables()).toHaveLength(2);
  }
  sky.destroy();
  resources.restore();
  expect(resources.labels()).toEqual([]);
});

test('a layer that grows into the cache compiles nothing', async () => {
  const device = await requestDevice();
  const sky = await createSky(device, skyOf(nebula(5)), CACHED);
  const spy = spyOn(device, /^create(ShaderModule|.*Pipeline(Async)?)$/);
  await sky.update(skyOf(nebula(90)));
  expect(spy.calls).toEqual([]);
  device.destroy();
});

test('a size whose layers the device cannot bind is refused by name, and leaves nothing', async () => {
  const resources = trackResources(gpu.device);
  await expect(createSky(gpu.device, skyOf(BAND), { size: 2048, cacheLayers: true })).rejects.toThrow(
    /^cacheLayers: .* lower size/,
  );
  resources.restore();
  expect(resources.calls).toEqual([]);
});
