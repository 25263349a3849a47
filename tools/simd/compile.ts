import { readFileSync } from 'node:fs';
import binaryen from 'binaryen';
import type { Function as WgslFunction, Node } from 'wgsl_reflect';
import { WgslParser, WgslReflect } from '../wgsl/parser';
import { withConstants } from '../wgsl/syntax';
import { CONSTANTS_SECTION } from '../../src/cpu/constants';
import { ConstantPool, Emitter } from './emitter';
import type { Scope } from './expressions';
import { Flow } from './flow';
import { Translator, type Program } from './statements';
import { composite, shapeOf } from './values';

const BINDINGS = 5;

const functionsOf = (nodes: Node[]): Map<string, WgslFunction> =>
  new Map(
    nodes.filter((node): node is WgslFunction => node.astNodeType === 'function').map((node) => [node.name, node]),
  );

const builtins = functionsOf(
  new WgslParser().parse(readFileSync(new URL('../../wgsl/cpu/builtins.wgsl', import.meta.url), 'utf8')),
);

function parse(source: string): Program {
  const nodes = new WgslParser().parse(withConstants(source));
  const reflection = new WgslReflect();
  reflection.updateAST(nodes);
  const globals: Scope = new Map();
  for (const { name, binding, type, access } of [...reflection.uniforms, ...reflection.storage]) {
    globals.set(name, {
      kind: 'reference',
      type: shapeOf(type),
      base: `(local.get $binding${binding})`,
      offset: 0,
      writable: access === 'read_write',
    });
  }
  return { functions: functionsOf(nodes), builtins, globals, shape: (type) => shapeOf(reflection.getTypeInfo(type)) };
}

/** One row of invocations, four at a time. A call a row lets V8 swap in optimised code early. */
function translate(program: Program, pool: ConstantPool): string {
  const varying = new Set<number>();
  for (;;) {
    const known = varying.size;
    const out = new Emitter(pool);
    const x = { ...out.fromWord('u32', 'linear', '(local.get $x)'), isColumn: true };
    const y = out.fromWord('u32', 'uniform', '(local.get $y)');
    new Translator(out, new Flow(out, varying), program).call('main', [composite([x, y, out.constant('u32', 0)])]);
    if (varying.size > known) continue;
    const bindings = Array.from({ length: BINDINGS }, (_, i) => `(param $binding${i} i32)`).join(' ');
    return `(func (export "run") ${bindings} (param $width i32) (param $y i32) (param $constants i32) (local $x i32)
      ${out.locals.map((local) => `(local ${local} v128)`).join(' ')}
      ${out.wordLocals.map((local) => `(local ${local} i32)`).join(' ')}
      ${out.prologue.join('\n')}
      (loop $row
        ${out.lines.join('\n')}
        (br_if $row (i32.lt_u (local.tee $x (i32.add (local.get $x) (i32.const 4))) (local.get $width)))))`;
  }
}

/** Compiles a linked WGSL compute shader to a WebAssembly SIMD module that exports it as `run`. */
export function compileKernel(source: string): Uint8Array<ArrayBuffer> {
  const pool = new ConstantPool();
  const run = translate(parse(source), pool);
  const constants = new Uint8Array(Uint32Array.from(pool.words.flatMap((word) => [word, word, word, word])).buffer);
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
