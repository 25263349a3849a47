import { leaves, zip } from './components';
import type { Emitter } from './emitter';
import { binary, convert, dot, select, unify } from './operators';
import { rateOf, type Scalar, type Value } from './values';

type Builtin = (out: Emitter, values: Value[]) => Value;

const floatInstruction =
  (name: string): Builtin =>
  (out, values) =>
    zip(out, values, (x) => out.scalar('f32', rateOf(x), `(f32x4.${name} ${convert(out, x, 'f32').code})`));

// pmin and pmax are single instructions; min and max spend several more on NaN.
const extreme =
  (name: 'min' | 'max'): Builtin =>
  (out, values) =>
    zip(out, values, (...operands: Scalar[]) => {
      const [a, b] = unify(out, ...operands);
      if (a.type !== 'f32' && rateOf(a, b) === 'uniform')
        return select(out, b, a, binary(out, name === 'min' ? '<' : '>', a, b));
      const instruction = a.type === 'f32' ? `f32x4.p${name}` : `i32x4.${name}_${a.type === 'u32' ? 'u' : 's'}`;
      return out.scalar(a.type, rateOf(a, b), `(${instruction} ${a.code} ${b.code})`);
    });

const fold =
  (operator: string): Builtin =>
  (out, [value]) =>
    leaves(out, value).reduce((a, b) => binary(out, operator, a, b));

/** Built-in functions that are single instructions. The rest are written in wgsl/cpu/builtins.wgsl. */
export const INSTRUCTIONS: Record<string, Builtin> = {
  floor: floatInstruction('floor'),
  ceil: floatInstruction('ceil'),
  trunc: floatInstruction('trunc'),
  round: floatInstruction('nearest'),
  sqrt: floatInstruction('sqrt'),
  min: extreme('min'),
  max: extreme('max'),
  any: fold('|'),
  all: fold('&'),
  abs: (out, values) =>
    zip(out, values, (x) => out.scalar(x.type, rateOf(x), `(${x.type === 'f32' ? 'f' : 'i'}32x4.abs ${x.code})`)),
  dot: (out, [a, b]) => dot(out, a, b),
  select: (out, values) => zip(out, values, (no, yes, condition) => select(out, no, yes, condition)),
};
