// A step that fails is reported, and the next one still runs.
import { expect, onTestFinished, test } from 'vitest';
import { openGpu } from '../../src/check/gpu';
import { formatPart, formatVerdict } from '../../src/check/report';
import { hasFailed, runStep } from '../../src/check/step';
import { allSteps } from '../../src/check/steps';
import { breakShader, exhaustMemory } from '../gpu/sabotage';
import { loadDawn } from '../support/gpu';

const run = (name, gpu) =>
  runStep(
    allSteps('small').find((step) => step.name === name),
    gpu,
  );

async function open(webgpu?) {
  const gpu = await openGpu(webgpu ?? (await loadDawn()));
  onTestFinished(() => gpu.destroy());
  return gpu;
}

test('a kernel that does not compile fails its layer, with no fall to the CPU', async () => {
  const gpu = await open();
  breakShader(await gpu.device(), 'layers/deepField');
  const findings = [await run('layers/deep-field', gpu), await run('layers/backdrop', gpu)];
  expect(findings.map(hasFailed)).toEqual([true, false]);
  expect(formatPart('layers', findings)).toMatch(/layers\/deep-field +\| \*\*Failed\*\*.*\n\| layers\/backdrop .* dB/);
  expect(formatVerdict(findings, 5)).toMatch(
    /1 of 2 steps failed: layers\/deep-field\. The other 3 were not run\.\n\n- layers\/deep-field: `the shader layers\/deepField did not compile/,
  );
});

test('a frame that cannot be allocated says so', async () => {
  const gpu = await open();
  exhaustMemory(await gpu.device(), (label) => label === 'check');
  expect((await run('frames/stars', gpu)).error).toMatch(/ran out of memory/);
});

test('a device that is lost in one step is replaced for the next', async () => {
  const gpu = await open();
  const device = await gpu.device();
  Object.defineProperty(device.queue, 'submit', { value: () => device.destroy() });
  expect((await run('layers/deep-field', gpu)).error).toMatch(/device was lost|destroyed/);
  expect((await run('layers/deep-field', gpu)).agreement.isRight).toBe(true);
  expect(await gpu.device()).not.toBe(device);
});

test("another adapter's results do not pass for the first one's", async () => {
  const dawn = await loadDawn();
  const offers = [{ info: { vendor: 'acme', description: 'Card 9' } }];
  const gpu = await open({ requestAdapter: async () => offers.pop() ?? dawn.requestAdapter() });
  expect(gpu).toMatchObject({ description: 'acme Card 9 (hardware)', isSoftware: false });
  expect((await run('layers/deep-field', gpu)).error).toMatch(/^the adapter has gone, and WebGPU now offers \w/);
});

test("a wrong result has no speed, and a driver's words are not markup", () => {
  const agreement = { isRight: false, text: '12 dB' };
  const wrong = { name: 'speed/bake', title: 'A bake', gpuTime: 7, cpuTime: 140, agreement };
  expect(formatPart('speed', [{ ...wrong, agreement: { isRight: true, text: '50 dB' } }])).toMatch(
    /7 ms.*GPU 20× as fast/,
  );
  expect(formatPart('speed', [wrong])).toMatch(/\| A bake +\| 140 ms +\| \*\*Wrong\*\*: 12 dB/);
  const failed = { name: 'speed/bake', title: 'A bake', error: 'a `b`\n<i>\x1b[2J' };
  expect(formatVerdict([failed], 1)).toContain("- speed/bake: `a 'b' <i> [2J`");
});
