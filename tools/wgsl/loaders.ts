// Writes the WGSL that reads a struct from the draw's state texture, in which it lies as it would in a buffer.
import type { ArrayInfo, MemberInfo, StructInfo, TypeInfo } from 'wgsl_reflect';
import { shapeOf } from '../../src/simd/values';

export const TEXEL_BYTES = 16;

/** The path by which a module can name a struct without importing it. */
export type Qualify = (struct: string) => string;

const structOf = (type: TypeInfo): StructInfo | undefined => (type.isStruct ? (type as StructInfo) : undefined);

/** An expression for the value at a byte offset. It adds the texels that it reads to `texels`. */
function valueAt(type: TypeInfo, offset: number, qualify: Qualify, texels: Set<number>): string {
  const members = structOf(type)?.members.map((each) => valueAt(each.type, offset + each.offset, qualify, texels));
  if (members) return `${qualify(type.name)}(${members.join(', ')})`;
  const shape = shapeOf(type);
  if (type.isArray || (shape.kind === 'list' && shape.item.kind !== 'scalar'))
    throw new Error(`a draw's state cannot hold ${type.name} here; use scalars, vectors, and arrays at its top level`);
  const texel = Math.floor(offset / TEXEL_BYTES);
  const first = (offset % TEXEL_BYTES) / 4;
  const components = 'xyzw'.slice(first, first + (shape.kind === 'list' ? shape.count : 1));
  texels.add(texel);
  return `bitcast<${type.getTypeName()}>(texel${texel}.${components})`;
}

interface Loader {
  name: string;
  type: TypeInfo;
  /** In bytes from the start of the row. */
  offset: number;
  /** In bytes, for an item of an array. */
  stride?: number;
}

function loaderCode({ name, type, offset, stride }: Loader, qualify: Qualify): string {
  if (stride && stride % TEXEL_BYTES)
    throw new Error(`${name}: an array's items must fill whole texels; give their first member @align(${TEXEL_BYTES})`);
  const texels = new Set<number>();
  const value = valueAt(type, offset, qualify, texels);
  const step = stride ? ` + ${stride / TEXEL_BYTES} * index` : '';
  const loads = [...texels].map(
    (texel) => `  let texel${texel} = package::draw::state::stateTexel(${texel}${step}, row);\n`,
  );
  const result = type.isStruct ? qualify(type.name) : type.getTypeName();
  return `fn ${name}(row: i32${stride ? ', index: i32' : ''}) -> ${result} {\n${loads.join('')}  return ${value};\n}\n`;
}

function memberLoader({ name, type, offset }: MemberInfo, start: number): Loader {
  const loader = { name: `load${name[0].toUpperCase()}${name.slice(1)}`, type, offset: start + offset };
  if (!type.isArray) return loader;
  const { format, stride } = type as ArrayInfo;
  return { ...loader, type: format, stride };
}

/** A module of `package::loaders`, as wgsl/draw/state.wgsl describes them, for a struct that starts at `column`. */
export function loadersOf(struct: StructInfo, column: number, qualify: Qualify): string {
  const offset = column * TEXEL_BYTES;
  const loaders = struct.members.map((member) => memberLoader(member, offset));
  // An array is read an item at a time, since loading all of it would take a register for each word.
  if (!struct.members.some(({ type }) => type.isArray)) loaders.push({ name: 'loadState', type: struct, offset });
  return loaders.map((loader) => loaderCode(loader, qualify)).join('');
}
