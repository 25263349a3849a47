// Translates a linked WGSL compute shader to the text of a WebAssembly SIMD function.
import type { Function as WgslFunction, Node } from 'wgsl_reflect';
import { ConstantPool, Emitter } from './emitter';
import type { Scope } from './expressions';
import { Flow } from './flow';
import { WgslParser, WgslReflect } from './parser';
import { Translator, type Program } from './statements';
import { composite, shapeOf } from './values';

/** Those of `run`, which are all i32. */
export const PARAMETERS: string[] = [0, 1, 2, 3, 4].map((i) => `$binding${i}`).concat('$width', '$y', '$constants');

export interface Translation {
  /** The names of the v128 locals, and of the i32 ones. */
  locals: string[];
  wordLocals: string[];
  /** Folded instructions. */
  body: string;
  /** The contents of the module's section of constants. */
  constants: Uint8Array<ArrayBuffer>;
}

const functionsOf = (nodes: Node[]): Map<string, WgslFunction> =>
  new Map(
    nodes.filter((node): node is WgslFunction => node.astNodeType === 'function').map((node) => [node.name, node]),
  );

function parse(source: string, builtins: string): Program {
  const nodes = new WgslParser().parse(source);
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
  return {
    functions: functionsOf(nodes),
    builtins: functionsOf(new WgslParser().parse(builtins)),
    globals,
    shape: (type) => shapeOf(reflection.getTypeInfo(type)),
  };
}

/**
 * One row of invocations, four at a time. A call a row lets V8 swap in optimised code early. `builtins` is the text of
 * wgsl/cpu/builtins.wgsl.
 */
export function translate(source: string, builtins: string): Translation {
  const [program, pool, varying] = [parse(source, builtins), new ConstantPool(), new Set<number | string>()];
  for (;;) {
    const known = varying.size;
    const out = new Emitter(pool);
    const x = { ...out.fromWord('u32', 'linear', '(local.get $x)'), isColumn: true };
    const y = out.fromWord('u32', 'uniform', '(local.get $y)');
    new Translator(out, new Flow(out, varying), program).call('main', [composite([x, y, out.constant('u32', 0)])]);
    if (varying.size > known) continue;
    const body = `${out.prologue.join('\n')}
      (loop $row
        ${out.lines.join('\n')}
        (br_if $row (i32.lt_u (local.tee $x (i32.add (local.get $x) (i32.const 4))) (local.get $width))))`;
    const constants = new Uint8Array(Uint32Array.from(pool.words.flatMap((word) => [word, word, word, word])).buffer);
    return { locals: out.locals, wordLocals: ['$x', ...out.wordLocals], body, constants };
  }
}
