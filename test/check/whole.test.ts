import { expect, test } from 'vitest';
import { layerTypes } from '../../src/layers';
import { useFolder } from '../cli/run';
import { gpuEnvironment } from '../support/gpu';

const folder = useFolder();

// A software adapter compiles every kernel for it.
test('the whole check passes on this adapter, at sizes that suit it', { timeout: 600_000 }, async () => {
  const report = await folder.succeeds('check -q', { env: gpuEnvironment() });
  for (const type of Object.keys(layerTypes)) expect(report).toMatch(new RegExp(`^\\| layers/${type}[ /].* dB`, 'm'));
  for (const frame of ['stars', 'insets', 'air', 'world', 'orbit', 'jump'])
    expect(report).toMatch(new RegExp(`^\\| frames/${frame} .* dB`, 'm'));
  for (const work of ['escape', 'fbm', 'bake', 'frame']) {
    expect(report).toMatch(new RegExp(`^\\| speed/${work} .* ms .* ms .*[CG]PU [\\d.]+× as fast`, 'm'));
  }
  expect(report).toMatch(/A plain cube background \(the frame takes [\d.]+× its time\) +\| [\d.]+ ms/);
  expect(report).toContain(
    report.includes('(software)')
      ? '480×270 (on a GPU, from a cube of 256'
      : '1920×1080 (on a GPU, from a cube of 1024',
  );
  expect(report).toMatch(/\n(\d+) of \1 steps agree with the CPU\.\n$/);
});
