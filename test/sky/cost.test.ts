import { afterEach, describe, expect, test, vi } from 'vitest';
import { bake, composeSky, computeField, estimateBake, InputError, parseSky, skyLighting } from 'warpsky';
import { exportSky } from 'warpsky/formats';
import { allPresets } from '../../demo/studio/work/presets';
import { slownessOf } from '../../demo/studio/work/slowness';
import { skyOf as skyIn, workFrom } from '../../demo/studio/work/work';
import { STYLES } from '../../src/compose/options';
import { LAYER_NAMES } from '../../src/layers/built-in';
import { geometryOf } from '../../src/planner/layouts';
import { planView } from '../../src/planner/plan';
import { resolveSky } from '../../src/planner/resolve';
import { ANY_PICTURE } from '../../src/check/pictures';
import { CostWatch } from '../../src/planner/slow';
import { decibels, SAME_LOOK_DECIBELS } from '../release/pins';
import { bareLayer, display, forEachLit, skyOf } from './support';

const CPU = { backend: 'cpu', threads: 1 };
const VOLUME = { type: 'volume', resolution: 256 };
const DEEP = { type: 'deep-field', count: 20_000, size: 10 };
const MANDELBROT = { kind: 'mandelbrot', maxIterations: 100_000, supersample: { k: 16 } };
const FRACTAL = { type: 'fractal', size: 359, field: MANDELBROT };
const panorama = (size) => geometryOf({ layout: 'equirect', size });

afterEach(() => void vi.restoreAllMocks());

async function tableBytes(layer, size) {
  const sky = await resolveSky(parseSky(skyOf(layer)), { pictures: ANY_PICTURE });
  const { passes } = await planView(sky, panorama(size), { encoding: 'float', stars: true });
  const tables = new Map(passes.flatMap(({ table }) => (table ? [[table.key, table]] : [])));
  const bytesOf = ({ data, job, parts }) =>
    parts?.reduce((sum, part) => sum + bytesOf(part), 0) ?? data?.byteLength ?? 4 * job.width * job.height * job.words;
  return [...tables.values()].reduce((sum, table) => sum + bytesOf(table), 0);
}

async function flux(layer, size, channel) {
  let sum = 0;
  forEachLit(await bake(skyOf(layer), { size, ...CPU }), 'equirect', (_, own) => (sum += own), channel);
  return sum;
}

describe('a table follows the picture', () => {
  test("a volume's, which is whole once the ball spans more than 16 texels", async () => {
    // The ball is a ninth of the panorama's width.
    const bytes = await Promise.all([16, 128, 160, 4096].map((size) => tableBytes(VOLUME, size)));
    expect(bytes).toEqual([64, 128, 256, 256].map((cells) => 4 * cells ** 3));
  });

  test('and the picture is the same on either side of that step', async () => {
    const [coarse, fine] = [39.9999, 40.0001].map((size) => ({ ...VOLUME, size }));
    expect(await tableBytes(fine, 144)).toBe(8 * (await tableBytes(coarse, 144)));
    const shown = async (layer) => Array.from((await bake(skyOf(layer), { size: 144, ...CPU })).data, display);
    expect(decibels(await shown(coarse), await shown(fine))).toBeGreaterThan(SAME_LOOK_DECIBELS);
  });

  test("a deep field's, whose merged galaxies give the same light in each colour", async () => {
    expect(await tableBytes(DEEP, 16)).toBeLessThan((await tableBytes(DEEP, 64)) / 5);
    for (const channel of [0, 2]) {
      expect(Math.abs((await flux(DEEP, 24, channel)) / (await flux(DEEP, 64, channel)) - 1)).toBeLessThan(0.02);
    }
  });
});

describe('the estimate', () => {
  const crowded = { ...DEEP, count: 2000, size: 1, spread: 1, direction: [0, 90] };
  test.each([...LAYER_NAMES.map(bareLayer), VOLUME, DEEP, crowded])('knows the tables of %j', async (layer) => {
    const [planned, { bytes }] = [await tableBytes(layer, 512), estimateBake(skyOf(layer), { size: 512 })];
    // Tables of a fixed size, which no document can multiply to a total, need not be declared.
    expect(bytes).toBeGreaterThan(planned / 2 - 2e6);
    expect(bytes).toBeLessThan(2 * planned + 1e5);
  });

  test('counts the iterations that orbits take, and not their limit', () => {
    const secondsAt = (center) => {
      const field = { ...MANDELBROT, domain: { type: 'rect', center, size: [0.1, 0.1] } };
      return estimateBake(skyOf({ ...FRACTAL, field })).seconds;
    };
    // Every orbit near 0 is bounded, and every one near 2 leaves at once.
    expect(secondsAt([0, 0]) / secondsAt([2, 0])).toBeGreaterThan(500);
  });

  test('leaves every preset and composed sky far below the totals, at the largest size', () => {
    const composed = STYLES.flatMap((style) => [1, 2, 3].map((seed) => composeSky(seed, { style })));
    for (const sky of [...Object.values(allPresets), ...composed]) {
      const { seconds, bytes } = estimateBake(sky, { layout: 'cube', size: 16_384 });
      expect(seconds).toBeLessThan(10 * 3600);
      expect(bytes).toBeLessThan(2 ** 30 / 10);
    }
  });
});

describe('past a total', () => {
  const volumes = skyOf({ type: 'band' }, ...Array(17).fill(VOLUME));

  test('a bake is refused by the name of a layer, and the document still parses', async () => {
    const message =
      /^layers\[1\]: the sky's tables would take 1088 MiB, of at most 1024, .*volume.*lower its resolution/;
    await expect(bake(volumes, CPU)).rejects.toThrow(message);
    await expect(exportSky(volumes, CPU)).rejects.toThrow(InputError);
    const wide = skyOf(...Array(17).fill({ ...VOLUME, size: 170 }));
    await expect(skyLighting(wide, CPU)).rejects.toThrow(/^layers\[0\]: the sky's tables/);
    const fractals = skyOf({ type: 'sun' }, ...Array(63).fill(FRACTAL));
    await expect(bake(fractals, { size: 8192, ...CPU })).rejects.toThrow(/^layers\[1\]: .* hours, of at most 1000,/);
    expect(parseSky(volumes).layers).toHaveLength(18);
  });

  test('hidden layers and small pictures count for what they take', () => {
    const hiding = { ...volumes, layers: volumes.layers.with(1, { ...VOLUME, hidden: true }) };
    const estimates = [estimateBake(volumes), estimateBake(hiding), estimateBake(volumes, { size: 16 })];
    expect(estimates.map(({ isRefused }) => isRefused)).toEqual([true, false, false]);
  });
});

describe('a slow sky', () => {
  const slow = skyOf({ type: 'band' }, FRACTAL);
  const SKY = /layers\[1\]: the sky will take about \d+ hours on 1 CPU thread, .*fractal.*field\.maxIterations/;

  test.each([
    ['bake', (options) => bake(slow, options), SKY],
    ['exportSky', (options) => exportSky(slow, options), SKY],
    [
      'computeField',
      (options) => computeField(MANDELBROT, { width: 999, height: 999, ...options }),
      /about \d+ minutes/,
    ],
  ])('is announced by %s before any of it is baked', async (_, start, message) => {
    const stop = new AbortController();
    const onProgress = vi.fn();
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => stop.abort());
    await expect(start({ ...CPU, signal: stop.signal, onProgress })).rejects.toThrow(/abort/i);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
    expect(onProgress).not.toHaveBeenCalled();
  });

  test('warns once in a run of updates', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const watch = new CostWatch();
    const counts = [slow, slow, skyOf(), slow].map((sky) => {
      watch.check(parseSky(sky), panorama(4096), 'gpu');
      return warn.mock.calls.length;
    });
    expect(counts).toEqual([1, 1, 1, 2]);
  });

  test('opens in the studio with only its slow layers hidden, and no preset is one', () => {
    const screen = { layout: 'perspective', size: 3840 };
    const work = workFrom(skyOf(FRACTAL, { type: 'band' }, FRACTAL));
    const { layers } = skyIn(slownessOf(work, screen, 8).lightened);
    expect(layers).toEqual(skyIn(work).layers.map((layer) => ({ ...layer, hidden: layer.type === 'fractal' })));
    for (const sky of Object.values(allPresets)) expect(slownessOf(workFrom(sky), screen, 1)).toBeUndefined();
  });
});
