import { expect, test } from 'vitest';
import { parseSky, presets } from 'warpsky';
import { exportSky } from 'warpsky/formats';
import { TILE_TEXELS } from '../../src/cpu/memory';
import { hire } from '../../src/cpu/pool';
import { workOf } from '../../src/cpu/run';
import { geometryOf } from '../../src/planner/layouts';
import { planSky } from '../../src/planner/plan';
import { largestDifference, readNpy } from './decoders';

const sky = parseSky(presets.andromeda);

async function exported(options) {
  const [file] = await exportSky(sky, { backend: 'cpu', ...options });
  return Buffer.from(await file.arrayBuffer());
}

/** Bakes the whole image as a single tile, from which no layer is culled. */
async function bakeUntiled(sampling) {
  const job = await planSky(sky, geometryOf(sampling), { encoding: 'float', stars: true });
  expect(job.width * job.height).toBeLessThanOrEqual(TILE_TEXELS);
  return inStrips({ ...job, passes: job.passes.map((pass) => ({ ...pass, bounds: undefined })) }, job.height);
}

async function inStrips(job, rows) {
  const [[thread], work] = await Promise.all([hire(1), workOf(job, 1)]);
  const strips = [];
  for (let y = 0; y < job.height; y += rows)
    strips.push(...new Float32Array((await thread.run(work, { y, rows: Math.min(rows, job.height - y) })).buffer));
  return Float32Array.from(strips);
}

test.each([
  ['dome', 120],
  ['equirect', 62],
])('a %s baked in strips equals the untiled one', async (layout, size) => {
  const { data } = readNpy(await exported({ layout, size, format: 'npy', threads: 3 }));
  expect(largestDifference(data, await bakeUntiled({ layout, size }))).toBe(0);
});

test.each([1, 2, 3, 5, 7])('stars are the same in strips of %i rows, which cut through their blocks', async (rows) => {
  const document = parseSky({ version: 2, layers: [{ type: 'stars', count: 30_000, spikes: 1 }] });
  for (const sampling of [
    { layout: 'equirect', size: 44 },
    { layout: 'perspective', size: 44, view: { direction: [0, 20], fov: 4, aspect: 2 } },
  ]) {
    const job = await planSky(document, geometryOf(sampling), { encoding: 'float', stars: true });
    const [whole, cut] = [await inStrips(job, job.height), await inStrips(job, rows)];
    expect(Math.max(...whole)).toBeGreaterThan(0);
    expect(largestDifference(cut, whole)).toBe(0);
  }
});

// The number of threads sets the height of the strips, and with it the width of the tiles.
test.each([
  ['png', 601],
  ['exr', 601],
  ['ktx2', 75],
])('a %s does not depend on where tiles meet', async (format, size) => {
  const [few, many] = [await exported({ format, size, threads: 1 }), await exported({ format, size, threads: 3 })];
  expect(few.equals(many)).toBe(true);
});
