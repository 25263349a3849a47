// Calls of types, such as `vec3f(0.5)`, `f32(i)` and `array(1, 2)`.
import type { Output } from './output';
import { MEDIUM } from './prelude';
import { fail } from './tokens';
import { array, commonElement, concrete, elementOf, isScalarOrVector, partsOf, scalar, sizeOf } from './types';
import { vector, withElement, type Type } from './types';
import { cast, codeOf, constantOf, converted, mapped, settled, zeroOf, type Value } from './values';

/** The CPU keeps each in a register of its own. */
const MOST_NUMBERS = 256;
const LARGEST_FLOAT_IN: Record<string, number> = { i32: 2 ** 31 - 128, u32: 2 ** 32 - 256 };

export function withinLimit(at: number, type: Type): Type {
  const size = type.kind === 'array' ? type.count * sizeOf(type.item) : sizeOf(type);
  return size <= MOST_NUMBERS ? type : fail({ at }, `a value can hold ${MOST_NUMBERS} numbers at most, not ${size}`);
}

function assembled(out: Output, at: number, type: Type, parts: Value[]): Value {
  const constants = parts.map(({ constant }) => constant!);
  if (parts.every(({ constant }) => constant !== undefined))
    return constantOf(at, type, type.kind === 'vector' ? constants.flat() : constants);
  return out.computed(at, type, `${type.code}(${parts.map(codeOf).join(', ')})`, parts, 0);
}

function conversion(out: Output, at: number, type: Type, value: Value): Value {
  const [from, to] = [elementOf(value.type)!, elementOf(type)!];
  if (from === to) return value;
  // WebAssembly would go on to the largest integer.
  const limit = from === 'f32' ? LARGEST_FLOAT_IN[to] : undefined;
  if (value.constant !== undefined) {
    const constant = mapped(value.constant, (number) => cast(Math.min(number, limit ?? Infinity), from, to));
    return constantOf(at, type, constant);
  }
  const [code] = out.codesOf([value]);
  const limited = limit ? `min(${code}, ${value.type.code}(${limit}.0f))` : code;
  return out.computed(at, type, `${type.code}(${limited})`, [value]);
}

function vectorOf(out: Output, at: number, type: Type, args: Value[]): Value {
  const [count, element, [first]] = [sizeOf(type), elementOf(type)!, args];
  const given = args.reduce((sum, each) => sum + sizeOf(each.type), 0);
  if (!args.every((each) => isScalarOrVector(each.type)) || (given !== count && given !== 1))
    fail({ at }, `${concrete(type).name} takes ${count > 1 ? `${count} numbers, or one` : 'one number'}, not ${given}`);
  if (args.length === 1 && given === count) return conversion(out, at, type, first);
  const parts = args.map((each) =>
    converted(each, withElement(each.type, element), `a part of ${concrete(type).name}`),
  );
  return assembled(out, at, type, given === 1 && first.constant !== undefined ? Array(count).fill(parts[0]) : parts);
}

const isGrey = ({ constant, isSplat }: Value): boolean =>
  Array.isArray(constant) ? constant.every((part) => part === constant[0]) : Boolean(isSplat);

export function construct(out: Output, at: number, type: Type, args: Value[]): Value {
  if (!args.length) return constantOf(at, type, zeroOf(type));
  if (isScalarOrVector(type))
    return { ...vectorOf(out, at, type, args), isSplat: args.length === 1 && args[0].type.kind === 'scalar' };
  const parts = partsOf(type);
  if (type.kind === 'matrix' && args.length === 1) return converted(args[0], type, 'the argument');
  if (type.kind === 'matrix' && args.length === sizeOf(type)) {
    const rows = sizeOf(type.item);
    const columns = parts.map((column, i) => vectorOf(out, at, column, args.slice(i * rows, (i + 1) * rows)));
    return assembled(out, at, type, columns);
  }
  if (args.length !== parts.length) fail({ at }, `${type.name} takes ${parts.length} values, not ${args.length}`);
  const roleOf = (i: number): string => (type.kind === 'struct' ? type.members[i].name : `item ${i}`);
  const values = args.map((each, i) => converted(each, parts[i], roleOf(i)));
  if (type === MEDIUM && !isGrey(values[1])) out.uses.add('Medium.transmittance');
  return assembled(out, at, type, values);
}

/** The type of `vec3(…)` or `array(…)`, which their arguments give. */
export function inferred(at: number, name: string, args: Value[]): Type {
  const types = args.map(({ type }) => type);
  if (name === 'array' && !args.length) fail({ at }, 'an empty array needs a type, as in array<f32, 4>()');
  if (name === 'array' && !elementOf(types[0])) return withinLimit(at, array(args.length, types[0]));
  const element = args.length ? commonElement(types) : 'int';
  if (!element) {
    const names = args.map((each) => settled(each).type.name);
    return fail({ at }, `${name} cannot mix ${[...new Set(names)].join(' and ')}; convert them, as with f32(…)`);
  }
  if (name === 'array') return withinLimit(at, array(args.length, withElement(types[0], element)));
  return vector(Number(name[3]), scalar(element));
}
