// Holds the shaders to their limits, as Mesa's AMD driver compiles them. docs/benchmark.md has the method.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findCompiler, type Compiler, type Counts } from '../../bench/amd/compiler';
import { DrawRecorder, DRAWS } from '../../bench/amd/draws';
import { instructionsAdded, MOST_INSTRUCTIONS } from '../../bench/amd/haze';
import { KERNELS } from '../../bench/amd/kernels';
import { requestDevice } from '../support/gpu';

const NOTHING_SPILT = { spills: 0, scratchBytes: 0 };

let compiler: Compiler;

beforeAll(() => {
  const found = findCompiler();
  if (!found.compiler) throw new Error(`these tests need ${found.lack}`);
  compiler = found.compiler;
});

test.each(KERNELS)('$name spills nothing', (kernel) => {
  expect(compiler.count(kernel)).toMatchObject(NOTHING_SPILT);
});

test('clouds and their shadows each add to a material, within their limits', () => {
  const added = instructionsAdded(compiler);
  for (const name of ['clouds', 'shadows'])
    expect(added[name], name).toSatisfy((count) => count > 50 && count <= MOST_INSTRUCTIONS[name]);
});

describe('the draw', () => {
  const counts = new Map<string, Counts>();
  let device: GPUDevice;

  beforeAll(async () => {
    device = await requestDevice();
    const recorder = new DrawRecorder(device);
    for (const draw of DRAWS) counts.set(draw.label, compiler.count(await recorder.record(draw)));
  });
  afterAll(() => device?.destroy());

  test.each([
    ['A cube with stars', 900, 48],
    ['The real sky with air', 1600, 64],
    ['The real sky with clouds', 1900, 64],
  ])('%s takes at most %i instructions and %i registers', (label, instructions, registers) => {
    expect(counts.get(label)!.instructions).toBeLessThanOrEqual(instructions);
    expect(counts.get(label)!.registers).toBeLessThanOrEqual(registers);
  });

  test.each(DRAWS)('$label spills nothing', ({ label }) => {
    expect(counts.get(label)).toMatchObject(NOTHING_SPILT);
  });

  // A recorder that missed a sky's parts would meet any limit.
  test('grows with each thing that a frame shows', () => {
    const growing = [
      'A cube with stars',
      'With insets, such as a sun or a planet',
      'The real sky with air',
      'The same during a fade',
      'The whole draw, as in a render bundle',
    ].map((label) => counts.get(label)!.instructions);
    growing.slice(1).forEach((instructions, i) => expect(instructions).toBeGreaterThan(growing[i]));
  });
});

const kernelOf = (body: string) => `
  override IS_ON = false;
  @group(0) @binding(0) var<storage, read_write> data: array<f32>;
  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) { ${body} }`;

test('a kernel with more live values than registers is seen to spill', () => {
  const each = (line: (i: number) => string) => Array.from({ length: 300 }, (_, i) => line(i)).join('\n');
  const code = kernelOf(`
    ${each((i) => `var v${i} = data[id.x + ${i}u];`)}
    for (var round = 0u; round < id.y; round++) { ${each((i) => `v${i} *= v${(i + 1) % 300};`)} }
    ${each((i) => `data[id.x + ${i}u] = v${i};`)}`);
  const { spills, scratchBytes } = compiler.count({ code });
  expect(spills).toBeGreaterThan(0);
  expect(scratchBytes).toBeGreaterThan(0);
});

test("a pipeline's constants decide what is counted", () => {
  const code = kernelOf('if (IS_ON) { data[id.x] = atan2(data[id.y], data[id.z]); }');
  const [off, on] = [0, 1].map((IS_ON) => compiler.count({ code, constants: { IS_ON } }).instructions);
  expect(off).toBeLessThan(5);
  expect(on).toBeGreaterThan(20);
});
