// WGSL's operators: the types that they take and give, and their results for constants.
import type { Output } from './output';
import { fail } from './tokens';
import { commonElement, concrete, elementOf, isFloat, isInteger, isScalarOrVector, matrix, sizeOf } from './types';
import { withElement, type ScalarName, type Type } from './types';
import { codeOf, constantOf, converted, inElement, mapped, settled, type Constant, type Value } from './values';

/** They serve BigInts too. */
const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&&': (a, b) => a & b,
  '||': (a, b) => a | b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const isArithmetic = (operator: string): boolean => /^[-+*/%]$/.test(operator);
const isComparison = (operator: string): boolean => /^([<>]=?|[=!]=)$/.test(operator);
const isShift = (operator: string): boolean => operator === '<<' || operator === '>>';

function folded(operator: string, element: ScalarName, a: Constant, b: Constant): Constant {
  if (Array.isArray(a)) return a.map((part, i) => folded(operator, element, part, Array.isArray(b) ? b[i] : b));
  if (Array.isArray(b)) return b.map((part) => folded(operator, element, a, part));
  if (!isInteger(element) || isComparison(operator)) return Number(OPERATIONS[operator](a, b));
  const exact = OPERATIONS[operator](BigInt(a) as never, BigInt(b) as never) as unknown as bigint;
  return Number(element === 'int' ? exact : (element === 'u32' ? BigInt.asUintN : BigInt.asIntN)(32, exact));
}

function takes(operator: string, element: ScalarName): boolean {
  if (operator === '==' || operator === '!=') return true;
  if (operator === '&&' || operator === '||') return element === 'bool';
  if (operator === '&' || operator === '|') return !isFloat(element);
  return operator === '^' || isShift(operator) ? isInteger(element) : element !== 'bool';
}

function matrixResult(operator: string, a: Type, b: Type): Type | undefined {
  if (operator === '+' || operator === '-') return a.code === b.code ? a : undefined;
  if (operator !== '*') return undefined;
  if (a.kind === 'scalar' || b.kind === 'scalar') return a.kind === 'matrix' ? a : b;
  if (a.kind === 'matrix' && b.kind === 'vector') return a.count === b.count ? a.item : undefined;
  if (b.kind !== 'matrix') return undefined;
  if (a.kind === 'vector') return a.code === b.item.code ? (matrix(2, b.count) as typeof b).item : undefined;
  return a.kind === 'matrix' && a.count === sizeOf(b.item) ? matrix(b.count, sizeOf(a.item)) : undefined;
}

function resultOf(operator: string, element: ScalarName, a: Type, b: Type): Type | undefined {
  if ([a, b].some(({ kind }) => kind === 'array' || kind === 'struct')) return undefined;
  if (a.kind === 'matrix' || b.kind === 'matrix') return matrixResult(operator, a, b);
  if (!takes(operator, element) || (/&&|\|\|/.test(operator) && a.kind === 'vector')) return undefined;
  if (a.code === b.code) return isComparison(operator) ? withElement(a, 'bool') : a;
  return isArithmetic(operator) && a.kind !== b.kind ? (a.kind === 'vector' ? a : b) : undefined;
}

function mismatch(at: number, operator: string, left: Value, right: Value): never {
  const [a, b] = [concrete(left.type), concrete(right.type)];
  const differ = elementOf(a) !== elementOf(b) && isScalarOrVector(a) && isScalarOrVector(b);
  const wider = a.kind === 'vector' ? a : b;
  const splat = a.kind !== b.kind && wider.kind === 'vector' ? `; write ${wider.name}(…) round the scalar` : '';
  const remedy = differ ? '; convert one, as with f32(…)' : splat;
  return fail({ at }, `"${operator}" cannot take ${a.name} and ${b.name}${remedy}`);
}

function operandsOf(at: number, operator: string, left: Value, right: Value): [Value, Value, Type] {
  if (isShift(operator)) {
    if (!isScalarOrVector(left.type) || !isInteger(elementOf(left.type))) mismatch(at, operator, left, right);
    const bits = converted(right, withElement(left.type, 'u32'), 'the number of bits');
    if (bits.constant !== undefined) mapped(bits.constant, (n) => (n < 32 ? n : fail(bits, 'shift by 31 at most')));
    return [left, bits, left.type];
  }
  const element = commonElement([left.type, right.type]) ?? mismatch(at, operator, left, right);
  const [a, b] = [inElement(left, element), inElement(right, element)];
  return [a, b, resultOf(operator, element, a.type, b.type) ?? mismatch(at, operator, left, right)];
}

/** Those that wgsl/custom/builtins.wgsl replaces. */
const PORTABLE: Record<string, string> = {
  'i32 /': 'integer_quotient',
  'i32 %': 'integer_remainder',
  'f32 %': 'float_remainder',
};

export function binary(out: Output, at: number, operator: string, left: Value, right: Value): Value {
  const [a, b, type] = operandsOf(at, operator, left, right);
  const isKnown = a.constant !== undefined && b.constant !== undefined;
  if ((operator === '/' || operator === '%') && b.constant !== undefined)
    mapped(b.constant, (n) => n || fail(b, 'this divides by zero'));
  if (isKnown && isScalarOrVector(a.type) && isScalarOrVector(b.type))
    return constantOf(at, type, folded(operator, elementOf(a.type)!, a.constant!, b.constant!));
  const [operands, result] = [[settled(a), settled(b)], concrete(type)];
  const portable = PORTABLE[`${elementOf(operands[0].type)} ${operator}`];
  const code = portable
    ? out.perComponent(portable, operands, result)
    : `(${out.codesOf(operands).join(` ${operator} `)})`;
  return out.computed(at, result, code, operands, Math.max(sizeOf(a.type), sizeOf(b.type)));
}

export function unary(out: Output, at: number, operator: string, value: Value): Value {
  const { type, constant } = value;
  const element = elementOf(type);
  const fits = { '-': element !== 'bool' && element !== 'u32', '!': element === 'bool', '~': isInteger(element) };
  if (!isScalarOrVector(type) || !fits[operator as '-'])
    fail({ at }, `"${operator}" cannot take ${concrete(type).name}`);
  if (constant === undefined) return out.computed(at, type, `(${operator}${codeOf(value)})`, [value]);
  const ones = { '-': 0, '!': 1, '~': element === 'u32' ? 2 ** 32 - 1 : -1 }[operator]!;
  return constantOf(at, type, folded('-', element!, ones, constant));
}
