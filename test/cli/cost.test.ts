import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createSky } from 'warpsky';
import { useDevice } from '../support/gpu';
import { COMMAND, useFolder } from './run';

const folder = useFolder();
const gpu = useDevice();
const VOLUMES = { version: 2, layers: [{ type: 'sun' }, ...Array(63).fill({ type: 'volume', resolution: 256 })] };
const REFUSAL = /layers\[1\]: the sky's tables would take 4032 MiB, of at most 1024, .* lower its resolution/;

test('the command and createSky refuse a sky that is past a total, and nothing is lost', async () => {
  folder.write('sky.json', VOLUMES);
  await folder.fails('bake sky.json -o sky.png', REFUSAL);
  expect(folder.list()).toEqual(['sky.json']);
  expect(JSON.parse(await folder.succeeds('init sky.json')).layers).toHaveLength(64);

  const sky = await createSky(gpu.device, { version: 2, name: 'Empty', layers: [] }, { size: 256 });
  await expect(sky.update(VOLUMES)).rejects.toThrow(REFUSAL);
  expect(sky.document.name).toBe('Empty');
  sky.destroy();
});

test('the command says on standard error how long a slow sky will take', async () => {
  const field = { kind: 'mandelbrot', maxIterations: 100_000, supersample: { k: 16 } };
  folder.write('sky.json', { version: 2, layers: [{ type: 'fractal', size: 359, field }] });
  const args = 'bake sky.json -o sky.png --backend cpu --threads 1 --quiet'.split(' ');
  const { child, done } = folder.start(process.execPath, [COMMAND, ...args]);
  const [line] = await once(child.stderr, 'data').finally(() => child.kill('SIGKILL'));
  await done;
  expect(line).toMatch(/^warpsky: sky\.png: layers\[0\]: the sky will take about \d+ hours on 1 CPU thread, .*\n$/);
});
