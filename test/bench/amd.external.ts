// Holds the shaders to their limits, as Mesa's AMD driver compiles them. docs/performance.md has the method.
import { beforeAll, expect, test } from 'vitest';
import { findCompiler, type Compiler } from '../../bench/amd/compiler';
import { KERNELS } from '../../bench/amd/kernels';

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
