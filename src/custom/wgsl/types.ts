// WGSL's types, as the checker of users' code sees them.

/** `int` and `float` are WGSL's abstract types: those of literals, which take the type of whatever they meet. */
export type ScalarName = 'bool' | 'i32' | 'u32' | 'f32' | 'int' | 'float';

export interface Member {
  name: string;
  code: string;
  type: Type;
}

/** `name` is how a user writes it, and `code` how the kernel does. Types with equal `code` are the same. */
export type Type = { name: string; code: string } & (
  | { kind: 'scalar'; name: ScalarName }
  | { kind: 'vector' | 'matrix' | 'array'; item: Type; count: number }
  | { kind: 'struct'; members: Member[] }
);

export const scalar = (name: ScalarName): Type => ({ kind: 'scalar', name, code: name });

export const [BOOL, I32, U32, F32] = (['bool', 'i32', 'u32', 'f32'] as const).map(scalar);

export function vector(count: number, item: Type): Type {
  const name = item.name.endsWith('32') ? `vec${count}${item.name[0]}` : `vec${count}<${item.name}>`;
  return { kind: 'vector', name, code: name, item, count };
}

export function matrix(columns: number, rows: number): Type {
  const name = `mat${columns}x${rows}f`;
  return { kind: 'matrix', name, code: name, item: vector(rows, F32), count: columns };
}

export const array = (count: number, item: Type): Type => ({
  kind: 'array',
  name: `array<${item.name}, ${count}>`,
  code: `array<${item.code}, ${count}>`,
  item,
  count,
});

/** The types of its items or members. */
export function partsOf(type: Type): Type[] {
  if (type.kind === 'scalar') return [];
  return type.kind === 'struct' ? type.members.map((member) => member.type) : Array(type.count).fill(type.item);
}

/** How many numbers it holds. */
export const sizeOf = (type: Type): number =>
  type.kind === 'scalar' ? 1 : partsOf(type).reduce((sum, part) => sum + sizeOf(part), 0);

export function elementOf(type: Type): ScalarName | undefined {
  if (type.kind === 'struct') return undefined;
  return type.kind === 'scalar' ? type.name : elementOf(type.item);
}

export function withElement(type: Type, element: ScalarName): Type {
  if (type.kind === 'scalar') return scalar(element);
  if (type.kind === 'vector') return vector(type.count, scalar(element));
  return type.kind === 'array' ? array(type.count, withElement(type.item, element)) : type;
}

export const isScalarOrVector = ({ kind }: Type): boolean => kind === 'scalar' || kind === 'vector';
export const isInteger = (element?: ScalarName): boolean => ['i32', 'u32', 'int'].includes(element!);
export const isFloat = (element?: ScalarName): boolean => element === 'f32' || element === 'float';
export const isAbstract = (element?: ScalarName): boolean => element === 'int' || element === 'float';

/** What it becomes where nothing asks for another type. */
export function concrete(type: Type): Type {
  const element = elementOf(type);
  return isAbstract(element) ? withElement(type, element === 'int' ? 'i32' : 'f32') : type;
}

/** Whether WGSL converts the one to the other unasked. */
export function becomes(from: Type, to: Type): boolean {
  if (from.code === to.code) return true;
  const [source, target] = [elementOf(from), elementOf(to)];
  const widens = source === 'int' ? target && target !== 'bool' : source === 'float' && target === 'f32';
  return Boolean(widens) && withElement(from, target!).code === to.code;
}

/** The element type that all these convert to, if there is one. */
export function commonElement(types: Type[]): ScalarName | undefined {
  const elements = types.map(elementOf);
  return elements.find((to) => to && elements.every((from) => from && becomes(scalar(from), scalar(to))));
}
