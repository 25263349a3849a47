import type { ArrayInfo, StructInfo, TemplateInfo, TypeInfo } from 'wgsl_reflect';

/** `int` is WGSL's abstract integer: a literal that takes the type of whatever it meets. */
export type ScalarType = 'f32' | 'i32' | 'u32' | 'bool' | 'int';

/** How a value differs across the four lanes: not at all, by +1 a lane, or freely. */
export type Rate = 'uniform' | 'linear' | 'varying';

/** One WGSL scalar for four invocations, held in a v128. */
export interface Scalar {
  kind: 'scalar';
  type: ScalarType;
  rate: Rate;
  code: string;
  constant?: number;
  /** The first lane as an i32, for a uniform or linear integer, or as 0 or 1 for a bool. Addresses and branches use it. */
  word?: string;
  /** Set for `global_invocation_id.x`, whose four lanes differ in their lowest two bits alone. */
  isColumn?: boolean;
  /** Set where an index is another plus a small constant, so that neighbouring reads can share an address. */
  sum?: [Scalar, number];
}

/** A vector, matrix, array or (with `names`) struct, split into its parts. */
export interface Composite {
  kind: 'composite';
  items: Value[];
  names?: string[];
}

/** A place in a bound buffer: `base + offset + 4 × words`. */
export interface Reference {
  kind: 'reference';
  type: Shape;
  base: string;
  offset: number;
  words?: Scalar;
  writable: boolean;
}

export type Value = Scalar | Composite | Reference;

export type Shape =
  | { kind: 'scalar'; type: ScalarType }
  | { kind: 'list'; item: Shape; count: number; stride: number }
  | { kind: 'struct'; members: { name: string; offset: number; shape: Shape }[] };

const SUFFIXES: Record<string, ScalarType> = { f: 'f32', i: 'i32', u: 'u32' };

export const composite = (items: Value[], names?: string[]): Composite => ({ kind: 'composite', items, names });

export const rateOf = (...scalars: Scalar[]): Rate =>
  scalars.every((scalar) => scalar.rate === 'uniform') ? 'uniform' : 'varying';

export function shapeOf(info: TypeInfo): Shape {
  if (info.isStruct) {
    const members = (info as StructInfo).members.map(({ name, offset, type }) => ({
      name,
      offset,
      shape: shapeOf(type),
    }));
    return { kind: 'struct', members };
  }
  if (info.isArray) {
    const { format, count, stride } = info as ArrayInfo;
    return { kind: 'list', item: shapeOf(format), count, stride };
  }
  const [, family, count, rows, suffix] = /^(vec|mat)(\d)(?:x(\d))?([fiu])?$/.exec(info.name) ?? [];
  if (!family) return { kind: 'scalar', type: (info.name === 'x32' ? 'int' : info.name) as ScalarType };
  const element: Shape = suffix ? { kind: 'scalar', type: SUFFIXES[suffix] } : shapeOf((info as TemplateInfo).format!);
  const vector = (length: string): Shape => ({ kind: 'list', item: element, count: Number(length), stride: 4 });
  return family === 'vec'
    ? vector(count)
    : { kind: 'list', item: vector(rows), count: Number(count), stride: rows === '2' ? 8 : 16 };
}

/** Builds a value of the given shape, leaf by leaf. */
export function build(shape: Shape, leaf: (type: ScalarType) => Scalar): Value {
  if (shape.kind === 'scalar') return leaf(shape.type);
  if (shape.kind === 'list') return composite(Array.from({ length: shape.count }, () => build(shape.item, leaf)));
  return composite(
    shape.members.map((member) => build(member.shape, leaf)),
    shape.members.map((member) => member.name),
  );
}
