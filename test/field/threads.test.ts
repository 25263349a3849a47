import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { computeField, type FieldSpec } from 'warpsky';
import { withoutLimitNotices } from '../support/dawn';
import { gpuEnvironment, noGpuEnvironment } from '../support/gpu';
import { repository } from '../support/paths';

const spec: FieldSpec = { kind: 'julia', c: [-0.1, 0.651], warp: [[-0.3, 0]], turbulence: {}, value: 'smooth' };
const options = { width: 333, height: 217, backend: 'cpu' } as const;
const bytes = async (field: FieldSpec, threads: number) =>
  Buffer.from((await computeField(field, { ...options, threads })).data.buffer);

test.each([2, 3])('%i threads give the same bytes as one', async (threads) => {
  expect((await bytes(spec, threads)).equals(await bytes(spec, 1))).toBe(true);
});

test.each([1, 2])('fields that share %i thread(s) do not disturb each other', async (threads) => {
  const specs: FieldSpec[] = [spec, { kind: 'fbm' }, { kind: 'julia', c: [-0.12, 0.75] }];
  const together = await Promise.all(specs.map((field) => bytes(field, threads)));
  for (const [i, field] of specs.entries()) expect(together[i].equals(await bytes(field, 1))).toBe(true);
});

test.each([1, 2])('a field on %i thread(s) stops when aborted, and the next is sound', async (threads) => {
  const controller = new AbortController();
  const progress: number[] = [];
  const onProgress = (fraction: number) => {
    progress.push(fraction);
    controller.abort();
  };
  const aborted = computeField(spec, { ...options, threads, signal: controller.signal, onProgress });
  await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
  expect(progress).toEqual([expect.toSatisfy((fraction: number) => fraction < 1)]);
  expect((await bytes(spec, threads)).equals(await bytes(spec, 1))).toBe(true);
});

/** Runs a script against the built package, and fails if Node does not end by itself. */
function outputOf(script: string, env: NodeJS.ProcessEnv): string {
  const source = `import { computeField } from 'warpsky';
    const field = (options) => computeField(${JSON.stringify(spec)}, { width: 64, height: 64, ...options });
    ${script}`;
  const child = spawnSync(process.execPath, ['--input-type=module', '-e', source], {
    cwd: repository,
    env,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect({ status: child.status, stderr: withoutLimitNotices(child.stderr) }).toEqual({ status: 0, stderr: '' });
  return child.stdout.trim();
}

test('a busy pool keeps Node alive, and an idle one does not', () => {
  const script = `let workers = 0;
    process.on('worker', () => workers++);
    await field({ backend: 'cpu', threads: 2 });
    await new Promise((resolve) => process.once('beforeExit', resolve));
    const { data } = await field({ backend: 'cpu', threads: 2 });
    console.log(workers, data.length);`;
  expect(outputOf(script, process.env)).toBe('2 4096');
});

test('only the kernels in use are compiled, each once', () => {
  const script = `const { compile } = WebAssembly;
    let modules = 0;
    WebAssembly.compile = (bytes) => (modules++, compile(bytes));
    await Promise.all([1, 2].map((threads) => field({ backend: 'cpu', threads })));
    console.log(modules);`;
  // Domain, fBm, warp, escape and reduce.
  expect(outputOf(script, process.env)).toBe('5');
});

test("an idle device of the library's own does not keep Node alive", () => {
  expect(outputOf(`console.log((await field({ backend: 'gpu' })).backend);`, gpuEnvironment())).toBe('gpu');
});

test.runIf(process.platform === 'linux')('without a GPU, `auto` takes the CPU and `gpu` refuses', () => {
  const script = `console.log((await field({})).backend, await field({ backend: 'gpu' }).catch((error) => error.name));`;
  expect(outputOf(script, noGpuEnvironment())).toBe('cpu InputError');
});
