// WGSL's built-in functions, as far as a layer may call them.
import type { Output } from './output';
import { fail } from './tokens';
import { BOOL, commonElement, concrete, elementOf, F32, isAbstract, isFloat, isScalarOrVector, matrix } from './types';
import { scalar, sizeOf, vector, withElement, type Type } from './types';
import { constantOf, converted, inElement, settled, type Value } from './values';

interface Call {
  out: Output;
  at: number;
  name: string;
  args: Value[];
}

type Builtin = [count: number, check: (call: Call) => Value];

/** About that of a polynomial or an exponential. */
const PORTABLE_OPERATIONS = 20;

function refuse({ at, name, args }: Call, wanted: string): never {
  return fail({ at }, `${name} takes ${wanted}, not (${args.map(({ type }) => concrete(type).name).join(', ')})`);
}

/** The arguments, in one type of scalar or vector. */
function alike(call: Call, args: Value[], kind: 'floats' | 'numbers' | 'values'): Value[] {
  const element = commonElement([...args.map(({ type }) => type), ...(kind === 'floats' ? [F32] : [])]);
  const values = element ? args.map((each) => inElement(each, element)) : [];
  const isAlike = values.every(({ type }) => isScalarOrVector(type) && type.code === values[0].type.code);
  if (element && isAlike && (element !== 'bool' || kind === 'values')) return values;
  return refuse(call, args.length > 1 ? `${kind} of one type and size` : `a scalar or vector of ${kind}`);
}

function native({ out, at, name }: Call, values: Value[], result = values[0].type): Value {
  const operands = values.map(settled);
  return out.computed(
    at,
    concrete(result),
    `${name}(${out.codesOf(operands).join(', ')})`,
    operands,
    2 * sizeOf(values[0].type),
  );
}

function replaced({ out, at }: Call, name: string, values: Value[]): Value {
  const [operands, type] = [values.map(settled), concrete(values[0].type)];
  return out.computed(at, type, out.perComponent(name, operands, type), operands, PORTABLE_OPERATIONS * sizeOf(type));
}

const floats = (call: Call): Value[] => alike(call, call.args, 'floats');
const plain = (call: Call): Value => native(call, floats(call));
const measure = (call: Call): Value => native(call, floats(call), F32);
const portable = (call: Call): Value => replaced(call, `portable_${call.name}`, floats(call));

/** One that takes integers too. Whole constants stay so, since they may size an array or meet any type. */
const numeric =
  (fold: (...numbers: number[]) => number, otherwise: (call: Call, values: Value[]) => Value = native) =>
  (call: Call): Value => {
    const values = alike(call, call.args, 'numbers');
    const constants = values.map(({ constant }) => constant);
    if (!constants.every((each) => typeof each === 'number')) return otherwise(call, values);
    return constantOf(call.at, values[0].type, fold(...constants));
  };

const isOf = ({ type }: Value, element: string): boolean => elementOf(concrete(type)) === element;

function clamp(call: Call, values: Value[]): Value {
  const [x, low, high] = values;
  return native({ ...call, name: 'min' }, [native({ ...call, name: 'max' }, [x, low]), high]);
}

function mix(call: Call): Value {
  const [a, b, share] = call.args;
  if (share.type.kind !== 'scalar') return plain(call);
  return native(call, [...alike(call, [a, b], 'floats'), converted(share, F32, "mix's third argument")]);
}

function select(call: Call): Value {
  const [no, yes, condition] = call.args;
  const values = alike(call, [no, yes], 'values');
  const mask = condition.type.kind === 'vector' ? withElement(values[0].type, 'bool') : BOOL;
  const chooser = converted(condition, mask, "select's third argument");
  return typeof chooser.constant === 'number' ? values[chooser.constant] : native(call, [...values, chooser]);
}

function ofVectors(call: Call, values: Value[], result?: Type): Value {
  return values[0].type.kind === 'vector' ? native(call, values, result) : refuse(call, 'vectors');
}

function dot(call: Call): Value {
  const values = alike(call, call.args, 'numbers');
  return ofVectors(call, values, scalar(elementOf(values[0].type)!));
}

function cross(call: Call): Value {
  const values = floats(call);
  return values[0].type.code === vector(3, F32).code ? native(call, values) : refuse(call, 'two vec3f');
}

function reduction(call: Call): Value {
  const [{ type }] = call.args;
  if (type.code === 'bool') return call.args[0];
  return type.kind === 'vector' && isOf(call.args[0], 'bool') ? native(call, call.args, BOOL) : refuse(call, 'bools');
}

function transpose(call: Call): Value {
  const { out, at, args } = call;
  const [{ type }] = args;
  if (type.kind !== 'matrix') return refuse(call, 'a matrix');
  const [rows, result] = [sizeOf(type.item), matrix(sizeOf(type.item), type.count)];
  const itemsOf = (name: string): string[] =>
    Array.from({ length: sizeOf(type) }, (_, i) => `${name}[${i % type.count}][${Math.floor(i / type.count)}]`);
  const code = out.through(args, result, ([name]) => `${result.code}(${itemsOf(name).join(', ')})`);
  return out.computed(at, result, code, args, rows);
}

const all = (names: string, builtin: Builtin): Record<string, Builtin> =>
  Object.fromEntries(names.split(' ').map((name) => [name, builtin]));

export const BUILTINS: Record<string, Builtin> = {
  ...all('floor ceil trunc round fract saturate', [1, plain]),
  ...all('sin cos tan asin acos atan sinh cosh tanh radians degrees', [1, portable]),
  ...all('exp exp2 log log2 sqrt inverseSqrt', [1, portable]),
  ...all('atan2 pow', [2, portable]),
  ...all('smoothstep fma', [3, portable]),
  ...all('any all', [1, reduction]),
  step: [2, plain],
  length: [1, measure],
  distance: [2, measure],
  normalize: [1, (call) => ofVectors(call, floats(call))],
  min: [2, numeric(Math.min)],
  max: [2, numeric(Math.max)],
  clamp: [3, numeric((x, low, high) => Math.min(Math.max(x, low), high), clamp)],
  abs: [1, numeric(Math.abs, (call, values) => (isOf(values[0], 'u32') ? values[0] : native(call, values)))],
  sign: [
    1,
    numeric(Math.sign, (call, values) => {
      if (isOf(values[0], 'u32')) refuse(call, 'numbers that have a sign');
      return isOf(values[0], 'i32') ? replaced(call, 'integer_sign', values) : native(call, values);
    }),
  ],
  mix: [3, mix],
  select: [3, select],
  dot: [2, dot],
  cross: [2, cross],
  transpose: [1, transpose],
};

export function bitcast(out: Output, at: number, type: Type, given: Value): Value {
  const element = elementOf(given.type);
  // A literal such as 0xffffffff is no i32.
  const value =
    isAbstract(element) && !isFloat(element) && Number(given.constant) > 0 ? inElement(given, 'u32') : settled(given);
  const isNumbers = (each: Type): boolean => isScalarOrVector(each) && elementOf(each) !== 'bool';
  if (!isNumbers(type) || !isNumbers(value.type) || sizeOf(type) !== sizeOf(value.type))
    fail({ at }, `bitcast cannot make ${type.name} from ${value.type.name}`);
  const code = out.through([value], type, ([name]) => `bitcast<${type.code}>(${name})`);
  return out.computed(at, type, code, [value]);
}

const FOOTPRINT = 'a layer has no derivatives; use ray.footprint';

/** What to write in place of names that people bring from GLSL, or from the rest of WGSL. */
export function remedyFor(name: string): string | undefined {
  if (/^(dpd[xy]|dFd[xy]|fwidth)/.test(name)) return FOOTPRINT;
  if (/^(texture|sampler)/.test(name)) return 'a layer has no textures; use an image layer for pictures';
  if (/^(f16|(vec|mat)[\dx]+h)$/.test(name)) return 'a layer cannot use f16; use f32';
  if (/^(float|int|uint)$/.test(name)) return `it is ${name[0]}32 in WGSL`;
  if (/^mat\d$/.test(name)) return `it is ${name}x${name[3]}f in WGSL`;
  if (name === 'mod') return 'write x - y * floor(x / y)';
  const isRare =
    /^(a(sin|cos|tan)h|determinant|faceForward|frexp|ldexp|modf|quantizeToF16|(un)?pack\d.*|atomic.*|\w+Bits?|count\w+Zeros|arrayLength)$/;
  return isRare.test(name)
    ? 'a layer cannot call this built-in function; write it out as a function of your own'
    : undefined;
}
