// Checked expressions. Constants are worked out here, so that neither back end does so in a way of its own.
import { fail } from './tokens';
import { becomes, concrete, elementOf, isFloat, partsOf, withElement, type ScalarName, type Type } from './types';

/** A bool is 0 or 1. */
export type Constant = number | Constant[];

export interface Value {
  at: number;
  type: Type;
  /** WGSL that needs no brackets round it. A value that has a `constant` may have none. */
  code?: string;
  constant?: Constant;
  /** Whether WGSL counts it as a constant expression, though it may be left for the kernel to work out. */
  isConst?: boolean;
  /** Whether it is a vector that was made from one number. */
  isSplat?: boolean;
}

const RANGES: Partial<Record<ScalarName, [number, number]>> = {
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
  int: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
};

export function constantOf(at: number, type: Type, given: Constant): Value {
  function fitted(value: Constant, own: Type): Constant {
    const parts = partsOf(own);
    if (Array.isArray(value)) return value.map((part, i) => fitted(part, parts[i]));
    const rounded = own.name === 'f32' ? Math.fround(value) : value;
    const [low, high] = RANGES[own.name as ScalarName] ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
    if (!(rounded >= low && rounded <= high)) fail({ at }, `${value} does not fit in ${concrete(own).name}`);
    return rounded;
  }
  return { at, type, constant: fitted(given, type), isConst: true };
}

export const zeroOf = (type: Type): Constant => (type.kind === 'scalar' ? 0 : partsOf(type).map(zeroOf));

export const mapped = (constant: Constant, change: (value: number) => number): Constant =>
  Array.isArray(constant) ? constant.map((part) => mapped(part, change)) : change(constant);

function literalOf(constant: Constant, type: Type): string {
  const parts = partsOf(type);
  if (Array.isArray(constant))
    return `${type.code}(${constant.map((part, i) => literalOf(part, parts[i])).join(', ')})`;
  if (type.name === 'bool') return constant ? 'true' : 'false';
  if (type.name === 'u32') return `${constant}u`;
  if (constant === -(2 ** 31) && type.name === 'i32') return '(-2147483647i - 1i)';
  const size = Math.abs(constant);
  const text = type.name === 'i32' ? `${size}i` : `${Number.isInteger(size) && size < 1e21 ? `${size}.0` : size}f`;
  return constant < 0 ? `(-${text})` : text;
}

/** The value in a type that it converts to unasked. `role` names it in the error. */
export function converted(value: Value, type: Type, role: string): Value {
  if (value.type.code === type.code) return value;
  if (becomes(value.type, type)) return constantOf(value.at, type, value.constant!);
  const shown = concrete(value.type);
  const isCast = type.kind !== 'array' && type.kind !== 'struct' && elementOf(shown);
  const fits = isCast && (shown.kind === 'scalar' || withElement(shown, elementOf(type)!).code === type.code);
  return fail(
    value,
    `${role} must be ${type.name}, not ${shown.name}${fits ? `; write ${type.name}(…) round it` : ''}`,
  );
}

export const inElement = (value: Value, element: ScalarName): Value =>
  converted(value, withElement(value.type, element), 'this');

export const settled = (value: Value): Value => converted(value, concrete(value.type), 'this');

export function codeOf(value: Value): string {
  const { code, constant, type } = settled(value);
  return constant === undefined ? code! : literalOf(constant, type);
}

export function literal(at: number, text: string): Value {
  const typed = (name: ScalarName, value: number): Value => constantOf(at, { kind: 'scalar', name, code: name }, value);
  if (text === 'true' || text === 'false') return typed('bool', Number(text === 'true'));
  const [, whole, sign] = /^(0[xX][\da-fA-F]+|0|[1-9]\d*)([iu]?)$/.exec(text) ?? [];
  if (whole) return typed(sign ? (`${sign}32` as ScalarName) : 'int', Number(whole));
  const [, digits, suffix] = /^(?!0\d+f?$)([\d.]+(?:[eE][+-]?\d+)?)(f?)$/.exec(text) ?? [];
  if (digits) return typed(suffix ? 'f32' : 'float', Number(digits));
  return fail({ at }, `"${text}" is not a number that a layer can use; write one such as 2, 2u or 2.0`);
}

/** As WGSL's `f32(x)`, `u32(x)` and the others convert a number. */
export function cast(value: number, from: ScalarName, to: ScalarName): number {
  if (to === 'bool') return Number(value !== 0);
  if (isFloat(to) || from === 'int') return value;
  if (!isFloat(from)) return to === 'u32' ? value >>> 0 : value | 0;
  const [low, high] = RANGES[to]!;
  return Math.min(Math.max(Math.trunc(value), low), high);
}
