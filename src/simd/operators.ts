import { leaves, open, zip } from './components';
import { LANES, type Emitter } from './emitter';
import { composite, rateOf, type Rate, type Scalar, type ScalarType, type Value } from './values';

const ARITHMETIC: Record<string, string> = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };
const COMPARISONS: Record<string, string> = { '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge', '==': 'eq', '!=': 'ne' };
const BITWISE: Record<string, string> = { '&': 'and', '&&': 'and', '|': 'or', '||': 'or', '^': 'xor' };
const FOLDED: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const signedness = (type: ScalarType): string => (type === 'u32' ? '_u' : '_s');

/** Gives abstract integers the type of the other operands. */
export function unify(out: Emitter, ...scalars: Scalar[]): Scalar[] {
  const type = scalars.find((scalar) => scalar.type !== 'int')?.type ?? 'i32';
  if (scalars.some((scalar) => scalar.type !== 'int' && scalar.type !== type)) {
    throw new Error(`mixed types ${scalars.map((scalar) => scalar.type).join(', ')}`);
  }
  return scalars.map((scalar) => convert(out, scalar, type));
}

export function convert(out: Emitter, value: Scalar, type: ScalarType): Scalar {
  if (value.type === type) return value;
  if (value.type === 'int') return out.constant(type, value.constant!);
  if (value.type === 'bool')
    return out.scalar(type, value.rate, `(v128.and ${value.code} ${out.constant(type, 1).code})`);
  if (type === 'bool') return binary(out, '!=', value, out.constant('int', 0));
  if (type === 'f32')
    return out.scalar(type, rateOf(value), `(f32x4.convert_i32x4${signedness(value.type)} ${value.code})`);
  if (value.type === 'f32')
    return out.scalar(type, rateOf(value), `(i32x4.trunc_sat_f32x4${signedness(type)} ${value.code})`);
  return { ...value, type };
}

/** For integer operations that WebAssembly has only as scalars. */
function laneByLane(out: Emitter, operation: string, a: Scalar, b: Scalar): Scalar {
  let code = a.code;
  for (const lane of LANES) {
    const [x, y] = [a, b].map((operand) => `(i32x4.extract_lane ${lane} ${operand.code})`);
    // WGSL divides by 1 where WebAssembly would trap on 0.
    const right = operation.startsWith('sh') ? y : `(select ${y} (i32.const 1) ${y})`;
    code = `(i32x4.replace_lane ${lane} ${code} (i32.${operation} ${x} ${right}))`;
  }
  return out.scalar(a.type, rateOf(a, b), code);
}

function shift(out: Emitter, operator: string, value: Scalar, amount: Scalar): Scalar {
  const [a] = unify(out, value);
  const operation = operator === '<<' ? 'shl' : `shr${signedness(a.type)}`;
  if (amount.rate !== 'uniform') return laneByLane(out, operation, a, amount);
  const bits = out.wordOf(amount);
  if (a.rate === 'uniform') return out.fromWord(a.type, a.rate, `(i32.${operation} ${out.wordOf(a)} ${bits})`);
  return out.scalar(a.type, rateOf(a), `(i32x4.${operation} ${a.code} ${bits})`);
}

export function binary(out: Emitter, operator: string, left: Scalar, right: Scalar): Scalar {
  if (operator === '<<' || operator === '>>') return shift(out, operator, left, right);
  const [a, b] = unify(out, left, right);
  const operands = `${a.code} ${b.code}`;
  const float = a.type === 'f32';
  const isWord = !float && rateOf(a, b) === 'uniform';
  const onWords = (type: ScalarType, name: string, rate: Rate = 'uniform'): Scalar =>
    out.fromWord(type, rate, `(i32.${name} ${out.wordOf(a)} ${out.wordOf(b)})`);
  if (operator in BITWISE) {
    const dropsLane = operator === '&' && a.isColumn && b.constant !== undefined && b.constant % 4 === 0;
    if (isWord || dropsLane) return onWords(a.type, BITWISE[operator]);
    return out.scalar(a.type, rateOf(a, b), `(v128.${BITWISE[operator]} ${operands})`);
  }
  if (operator in COMPARISONS) {
    const ordering = float || operator === '==' || operator === '!=' ? '' : signedness(a.type);
    if (isWord) return onWords('bool', COMPARISONS[operator] + ordering);
    return out.scalar(
      'bool',
      rateOf(a, b),
      `(${float ? 'f' : 'i'}32x4.${COMPARISONS[operator]}${ordering} ${operands})`,
    );
  }
  if (float && operator === '%') {
    return out.scalar(
      'f32',
      rateOf(a, b),
      `(f32x4.sub ${a.code} (f32x4.mul ${b.code} (f32x4.trunc (f32x4.div ${operands}))))`,
    );
  }
  if (float && a.constant !== undefined && b.constant !== undefined)
    return out.constant('f32', Math.fround(FOLDED[operator](Math.fround(a.constant), Math.fround(b.constant))));
  if (float) return out.scalar('f32', rateOf(a, b), `(f32x4.${ARITHMETIC[operator]} ${operands})`);
  if (operator === '+' && a.constant !== undefined && b.constant !== undefined)
    return out.constant(a.type, a.type === 'u32' ? (a.constant + b.constant) >>> 0 : (a.constant + b.constant) | 0);
  if (operator === '/' || operator === '%')
    return laneByLane(out, (operator === '/' ? 'div' : 'rem') + signedness(a.type), a, b);
  if (operator === '*' && b.constant && Number.isInteger(Math.log2(b.constant))) {
    return shift(out, '<<', a, out.constant('u32', Math.log2(b.constant)));
  }
  const staysLinear = ['linear+uniform', 'uniform+linear', 'linear-uniform'].includes(a.rate + operator + b.rate);
  const result =
    isWord || staysLinear
      ? onWords(a.type, ARITHMETIC[operator], staysLinear ? 'linear' : 'uniform')
      : out.scalar(a.type, 'varying', `(i32x4.${ARITHMETIC[operator]} ${operands})`);
  const [start, added] = a.sum ?? [a, 0];
  const isStep = operator === '+' && a.type === 'u32' && b.constant !== undefined;
  return isStep ? { ...result, sum: [start, added + b.constant!] } : result;
}

export function unary(out: Emitter, operator: string, a: Scalar): Scalar {
  if (operator === '~' && a.constant !== undefined) return out.constant(a.type, ~a.constant >>> 0);
  if (operator === '!' && a.word) return out.fromWord('bool', 'uniform', `(i32.eqz ${a.word})`);
  if (operator === '!' || operator === '~') return out.scalar(a.type, rateOf(a), `(v128.not ${a.code})`);
  if (operator !== '-') throw new Error(`unary ${operator} is not supported`);
  if (a.constant !== undefined) return out.constant(a.type, -a.constant);
  return out.scalar(a.type, rateOf(a), `(${a.type === 'f32' ? 'f' : 'i'}32x4.neg ${a.code})`);
}

export function select(out: Emitter, otherwise: Scalar, chosen: Scalar, condition: Scalar): Scalar {
  const [no, yes] = unify(out, otherwise, chosen);
  if (Object.is(no.constant, 0) && condition.rate !== 'uniform')
    return out.scalar(no.type, 'varying', `(v128.and ${yes.code} ${condition.code})`);
  if (no.type !== 'f32' && rateOf(no, yes, condition) === 'uniform')
    return out.fromWord(no.type, 'uniform', `(select ${[yes, no, condition].map((x) => out.wordOf(x)).join(' ')})`);
  return out.scalar(no.type, rateOf(no, yes, condition), `(v128.bitselect ${yes.code} ${no.code} ${condition.code})`);
}

export function dot(out: Emitter, a: Value, b: Value): Scalar {
  const products = zip(out, [a, b], (x, y) => binary(out, '*', x, y));
  return leaves(out, products).reduce((sum, term) => binary(out, '+', sum, term));
}

/** A binary operator on whole values, with WGSL's matrix-vector products. */
export function operate(out: Emitter, operator: string, left: Value, right: Value): Value {
  const [a, b] = [open(out, left), open(out, right)];
  if (operator === '*' && a.kind === 'composite' && b.kind === 'composite') {
    if (isMatrix(b.items))
      return composite(
        b.items.map((column) => (isMatrix(a.items) ? operate(out, '*', a, column) : dot(out, a, column))),
      );
    if (isMatrix(a.items)) {
      return a.items
        .map((column, i) => operate(out, '*', column, b.items[i]))
        .reduce((sum, term) => operate(out, '+', sum, term));
    }
  }
  return zip(out, [a, b], (x, y) => binary(out, operator, x, y));
}

const isMatrix = ([first]: Value[]): boolean =>
  (first.kind === 'reference' ? first.type.kind : first.kind) !== 'scalar';
