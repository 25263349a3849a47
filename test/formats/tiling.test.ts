import { expect, test } from 'vitest';
import { parseSky, presets } from 'warpsky';
import { exportSky } from 'warpsky/formats';
import { TILE_TEXELS } from '../../src/cpu/memory';
import { kernelsNamed } from '../../src/cpu/kernels';
import { hire } from '../../src/cpu/pool';
import { runOnCpu } from '../../src/cpu/run';
import { collect } from '../../src/job/collect';
import { geometryOf } from '../../src/sky/layouts';
import { planSky } from '../../src/sky/plan';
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
  const active = job.passes.filter(({ idle }) => !idle);
  const tables = new Map();
  for (const { table } of active) {
    if (table) tables.set(table.key, table.data ?? (await collect(table.job, runOnCpu(table.job, 1))));
  }
  const passes = active.map(({ kernel, onCpu = kernel.name, params, table }) => ({
    kernel: onCpu,
    params,
    table: table?.key,
  }));
  const [thread] = await hire(1);
  const work = { program: { ...job, passes }, kernels: await kernelsNamed(passes.map(({ kernel }) => kernel)), tables };
  return new Float32Array((await thread.run(work, { y: 0, rows: job.height })).buffer);
}

test.each([
  ['dome', 120],
  ['equirect', 62],
])('a %s baked in strips equals the untiled one', async (layout, size) => {
  const { data } = readNpy(await exported({ layout, size, format: 'npy', threads: 3 }));
  expect(largestDifference(data, await bakeUntiled({ layout, size }))).toBe(0);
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
