// Makes a kernel of a user's WGSL.
import type { LayerSpec } from '../document/custom-spec';
import { InputError } from '../errors';
import { library } from '../generated/shaders/custom/library';
import { customParams } from '../generated/shaders/custom/params';
import type { Shader } from '../job/kernel';
import { hashSeeds } from '../math/hash';
import { readerOf } from './options';
import { checkProgram, type Program } from './wgsl/check';
import { WgslError } from './wgsl/tokens';

export type CustomKernel = Shader<NonNullable<typeof customParams.values>>;

/** Of a line, on each side of the fault. */
const MOST_QUOTED = 100;
export const QUOTED_LINE = ' | in: ';

function located(source: string, { at, message }: WgslError): InputError {
  const before = source.slice(0, at).split('\n');
  const [start, [end]] = [before.at(-1)!, source.slice(at).split('\n')];
  const line = (start.slice(-MOST_QUOTED) + end.slice(0, MOST_QUOTED)).trim().replace(/\s+/g, ' ');
  return new InputError(`wgsl line ${before.length}, column ${start.length + 1}: ${message}${QUOTED_LINE}${line}`);
}

export function programOf({ wgsl, options = {}, size }: LayerSpec): Program {
  const readers = new Map(Object.entries(options).map(([name, option], i) => [name, readerOf(option, i)]));
  try {
    return checkProgram(wgsl, readers, size !== undefined);
  } catch (error) {
    // A chain of thousands of operators or calls fills the stack.
    if (error instanceof RangeError)
      throw new InputError('wgsl: is nested too deeply; split up its longest expression');
    throw error instanceof WgslError ? located(wgsl, error) : error;
  }
}

export function kernelOf(name: string, program: Program): CustomKernel {
  const code = `${library}\n${program.code}`;
  let compiling: Promise<WebAssembly.Module> | undefined;
  return {
    ...customParams,
    // Pipelines, threads and baked tiles all know a kernel by its name.
    name: `custom/${name}-${hashSeeds(program.code)}-${program.code.length}`,
    code,
    async toWasm() {
      // Only the CPU needs the compiler. A download that failed is tried again.
      const { compile } = await import('./wasm/compile');
      return (compiling ??= WebAssembly.compile(compile(code)));
    },
  };
}
