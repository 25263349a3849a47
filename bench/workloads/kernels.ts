import { readFileSync } from 'node:fs';
import { constantsOf } from '../../src/cpu/constants';
import { ADDRESS } from '../../src/cpu/memory';
import { linkWgsl, readWgsl } from '../../tools/wgsl/link';
import type { ShaderRun } from '../baselines/shader';

/** A file of bench/kernels/, linked against wgsl/. */
export function linkKernel(name: string): Promise<string> {
  const source = readFileSync(new URL(`../kernels/${name}.wgsl`, import.meta.url), 'utf8');
  return linkWgsl('benchmark.wgsl', { ...readWgsl(), 'benchmark.wgsl': source });
}

/** `shaderRunner` for one CPU thread, through the compiler that makes the library's own kernels. */
export async function simdRunner({ code, params, width, height }: ShaderRun): Promise<() => Float32Array> {
  const { compileKernel } = await import('../../tools/simd/compile');
  const [uniform, constants, output] = [ADDRESS.tile, ADDRESS.lists, ADDRESS.planes];
  const memory = new WebAssembly.Memory({ initial: Math.ceil((output + 4 * width * height) / 0x10000) + 1 });
  const { instance, module } = await WebAssembly.instantiate(compileKernel(code), { env: { memory } });
  const row = instance.exports.run as (...bindingsWidthRowAndConstants: number[]) => void;
  new Float32Array(memory.buffer, uniform).set(params);
  new Uint32Array(memory.buffer, constants).set(constantsOf(module));
  return () => {
    for (let y = 0; y < height; y++) row(uniform, output, 0, 0, 0, width, y, constants);
    return new Float32Array(memory.buffer, output, width * height).slice();
  };
}
