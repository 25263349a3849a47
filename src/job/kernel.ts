/** Where a value's parts lie, in words: a float, an integer, a list's [stride, item], or a struct's [offset, member]s. */
export type Packing = 'f' | 'i' | [number, Packing] | { [member: string]: [number, Packing] };

/** A WGSL uniform struct, as the build reflected it. */
export interface Struct<Values> {
  words: number;
  packing: Packing;
  /** Only carries the type. */
  values?: Values;
}

/** A linked WGSL module with the packing of its `params`. */
export interface Shader<Params = unknown> extends Struct<Params> {
  name: string;
  /** A declaration to a line. Where two have one name, the later counts. */
  sources: string[];
}

/** Writes a value `at` so many words into two views of the same memory. */
export function packInto(integers: Uint32Array, floats: Float32Array, at: number, part: Packing, value: unknown): void {
  if (part === 'f') floats[at] = value as number;
  else if (part === 'i') integers[at] = value as number;
  else if (Array.isArray(part)) {
    const items = value as ArrayLike<unknown>;
    for (let i = 0; i < items.length; i++) packInto(integers, floats, at + i * part[0], part[1], items[i]);
  } else {
    const members = value as Record<string, unknown>;
    for (const name in part) packInto(integers, floats, at + part[name][0], part[name][1], members[name]);
  }
}

export function pack<Values>({ words, packing }: Struct<Values>, values: Values): Uint32Array<ArrayBuffer> {
  const integers = new Uint32Array(words);
  packInto(integers, new Float32Array(integers.buffer), 0, packing, values);
  return integers;
}
