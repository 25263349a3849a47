import { readFileSync } from 'node:fs';
import binaryen from 'binaryen';
import { CONSTANTS_SECTION } from '../../src/cpu/constants';
import { PARAMETERS, translate } from '../../src/simd/translate';
import { withConstants } from '../wgsl/syntax';

const builtins = readFileSync(new URL('../../wgsl/cpu/builtins.wgsl', import.meta.url), 'utf8');

/** Compiles a linked WGSL compute shader to a WebAssembly SIMD module that exports it as `run`. */
export function compileKernel(source: string): Uint8Array<ArrayBuffer> {
  const { locals, wordLocals, body, constants } = translate(withConstants(source), builtins);
  const declarations = [
    ...PARAMETERS.map((name) => `(param ${name} i32)`),
    ...locals.map((name) => `(local ${name} v128)`),
    ...wordLocals.map((name) => `(local ${name} i32)`),
  ];
  const run = `(func (export "run") ${declarations.join(' ')} ${body})`;
  const module = binaryen.parseText(`(module (import "env" "memory" (memory 1)) ${run})`);
  module.addCustomSection(CONSTANTS_SECTION, constants);
  module.setFeatures(binaryen.Features.SIMD128);
  if (!module.validate()) throw new Error('the translated kernel is not valid WebAssembly');
  binaryen.setTrapsNeverHappen(true);
  module.runPasses([
    'dce',
    'remove-unused-brs',
    'remove-unused-names',
    'simplify-locals-nostructure',
    'vacuum',
    'reorder-locals',
    'coalesce-locals',
    'simplify-locals',
    'vacuum',
    'reorder-locals',
  ]);
  const binary = module.emitBinary().slice();
  module.dispose();
  return binary;
}
