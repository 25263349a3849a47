// WebGPU's default limits, and the driver's watchdog.
import { describe, expect, test } from 'vitest';
import { bake, createSky, parseSky } from '../../src';
import { shaders } from '../../src/generated/shaders/all';
import { kernelPipeline } from '../../src/gpu/kernels';
import { ROW_WORDS } from '../../src/stars/catalogue';
import { resolveSky } from '../../src/planner/resolve';
import { planStarList } from '../../src/planner/star-list';
import { FEATURE_LEVELS, useDevice } from '../support/gpu';
import { camera, centroid, distance, draw, FLOAT, marker, markerSky, readTexture, skyOf } from './draw';
import { trackWork } from './spy';

describe.each(FEATURE_LEVELS)('a %s device with default limits', (level) => {
  const gpu = useDevice(level);

  test('has those limits', () => {
    expect(gpu.device.limits.maxStorageBufferBindingSize).toBe(2 ** 27);
    expect(gpu.device.limits.maxComputeInvocationsPerWorkgroup).toBe(level === 'core' ? 256 : 128);
  });

  test.each([1, 3, 33, 129])('bakes a cube of %i to the texels of `bake`', async (size) => {
    const { device } = gpu;
    const sky = await createSky(device, markerSky, { size });
    const { data } = await readTexture(device, sky.texture);
    const expected = await bake(markerSky, { layout: 'cube', size, backend: 'cpu', threads: 1 });
    const errors = expected.data.map((value, i) => Math.abs(value - data[4 * Math.floor(i / 3) + (i % 3)]));
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(2e-3);
    sky.destroy();
  });
});

describe('in compatibility mode', () => {
  const gpu = useDevice('compatibility');

  test('every kernel compiles', async () => {
    const kernels = shaders.filter(({ name }) => !name.startsWith('draw/'));
    expect(kernels.length).toBeGreaterThan(10);
    for (const kernel of kernels) await kernelPipeline(gpu.device, kernel);
  });
});

describe('large work', () => {
  const gpu = useDevice();

  test('the widest dome is baked in tiles, and a marker lands within a tenth of a texel', async () => {
    const { device } = gpu;
    const work = trackWork(device);
    const sky = await createSky(device, skyOf(marker([171.3, 33.7], '#ffffff', 0.3)), { layout: 'dome', size: 8192 });
    work.restore();
    expect(Math.max(...work.tiles)).toBeLessThanOrEqual(2 ** 18);
    const picture = await draw(device, sky.createRenderer(FLOAT), camera([171.3, 33.7], 0.8));
    const pixelsPerTexel = (360 / 8192) * (64 / 0.8);
    expect(distance(centroid(picture, 1), [32, 32]) / pixelsPerTexel).toBeLessThan(0.1);
    sky.destroy();
  });

  test('the most stars that a document may have fit one binding and one texture, and more clusters are refused', async () => {
    const clustered = { type: 'stars', count: 500_000, brightest: -2, openClusters: 75, globularClusters: 50 } as const;
    const layers = Array.from({ length: 6 }, () => clustered);
    const { catalogue } = await planStarList(await resolveSky(parseSky(skyOf(...layers))));
    // WebGL 2 on the oldest phones has textures of 4096.
    expect(catalogue.length / ROW_WORDS).toBeLessThanOrEqual(4096);
    expect(catalogue.byteLength).toBeLessThanOrEqual(gpu.device.limits.maxStorageBufferBindingSize);
    expect(() => parseSky(skyOf(...layers, { type: 'stars', count: 0 }))).toThrow(/^layers\[6\].*globularClusters/);
  });

  test('the iterations in one submit are bounded, however costly a texel may be', async () => {
    // Every point escapes at once, so that the test is quick; the plan cannot know that.
    const field = { kind: 'julia', c: [50, 0], maxIterations: 100_000, supersample: { k: 2 } } as const;
    const work = trackWork(gpu.device);
    await createSky(gpu.device, skyOf({ type: 'fractal', field } as never), { size: 128 });
    work.restore();
    const orbits = Math.max(...work.bySubmit.map((texels) => texels['warpsky field/kernels/escape'] ?? 0));
    expect(orbits).toBeGreaterThan(0);
    expect(orbits * field.maxIterations).toBeLessThan(2e9);
  });
});
