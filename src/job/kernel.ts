/**
 * Where a value's parts lie, in words: floats or integers in a row, a list's [stride, item], or a struct's
 * [offset, member]s. A member of floats is just its offset.
 */
export type Packing = 'f' | 'i' | [number, Packing] | { [member: string]: number | [number, Packing] };

/** A WGSL uniform struct, as the build reflected it. */
export interface Struct<Values> {
  words: number;
  packing: Packing;
  /** Only carries the type. */
  values?: Values;
}

/** A linked WGSL module with the packing of its `params`. */
export interface Shader<Params = unknown> extends Struct<Params> {
  /** Its path under wgsl/, without `.wgsl`, so no two are alike. */
  name: string;
  code: string;
  /** For a kernel that the build has not seen, which is a user's. Its name then changes with its code. */
  toWasm?(): Promise<WebAssembly.Module>;
}

/** Writes a value `at` so many words into two views of the same memory. */
export function packInto(integers: Uint32Array, floats: Float32Array, at: number, part: Packing, value: unknown): void {
  if (typeof part === 'string') {
    const view = part === 'f' ? floats : integers;
    if (typeof value !== 'object') view[at] = value as number;
    else for (let i = 0; i < (value as number[]).length; i++) view[at + i] = (value as number[])[i];
  } else if (Array.isArray(part)) {
    const items = value as ArrayLike<unknown>;
    for (let i = 0; i < items.length; i++) packInto(integers, floats, at + i * part[0], part[1], items[i]);
  } else {
    const members = value as Record<string, unknown>;
    for (const name in part) {
      const member = part[name];
      if (typeof member === 'number') packInto(integers, floats, at + member, 'f', members[name]);
      else packInto(integers, floats, at + member[0], member[1], members[name]);
    }
  }
}

export function pack<Values>({ words, packing }: Struct<Values>, values: Values): Uint32Array<ArrayBuffer> {
  const integers = new Uint32Array(words);
  packInto(integers, new Float32Array(integers.buffer), 0, packing, values);
  return integers;
}
