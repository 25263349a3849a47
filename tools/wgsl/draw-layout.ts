// Finds the parts that layers bring to the draw, and gives each a switch and a place in the state texture.
import { link } from 'wesl';
import type { StructInfo } from 'wgsl_reflect';
import { TEXEL_BYTES } from './loaders';
import { WgslReflect } from '../../src/simd/parser';

/** A struct in the state texture. */
export interface Stored {
  /** Of its module in `package::loaders`. */
  name: string;
  /** Of the file that declares it, from wgsl/. */
  path: string;
  struct: StructInfo;
  /** The texel of its row at which it starts. */
  column: number;
}

export interface Part extends Stored {
  /** One bit. */
  switch: number;
  /** Whether a draw that must serve many skies leaves it out until one needs it. */
  isRare: boolean;
}

export interface DrawLayout {
  header: Stored;
  contents: Stored;
  inset: Stored;
  ball: Stored;
  rings: Stored;
  patch: Stored;
  parts: Part[];
  /** Of the state texture, in texels. */
  width: number;
}

/** What WGSL and TypeScript both know by these names. The parts' switches follow those here. */
export const ROWS = { HEADER_ROW: 0, CURRENT_ROW: 1, OUTGOING_ROW: 2, FIRST_INSET_ROW: 3 };
export const OWN_SWITCHES = { INSETS: 1, FADE: 2, BALLS: 4, RINGS: 8, DETAIL: 16 };
/** So that a set of switches is a positive integer in JavaScript's bitwise operators. */
const MOST_SWITCHES = 31;

/** The bit that is left takes something out of a draw, so no sky asks for it: a host adds it for an environment map. */
export const WITHOUT_LAMPS = 2 ** MOST_SWITCHES;

const PART_FILE = /^layers\/(\w+)\/draw\.wgsl$/;

export const moduleOf = (path: string): string => `package::${path.replace(/\.wgsl$/, '').replaceAll('/', '::')}`;

/** It links the struct alone, since the rest of its file needs the loaders that will be made from it. */
async function reflect(files: Record<string, string>, path: string, name: string): Promise<StructInfo> {
  if (!new RegExp(`\\bstruct ${name}\\b`).test(files[path])) throw new Error(`wgsl/${path} needs a struct ${name}`);
  const root = `@group(0) @binding(0) var<storage> stored: ${moduleOf(path)}::${name};`;
  const { dest } = await link({ weslSrc: { ...files, 'root.wgsl': root }, rootModuleName: 'root.wgsl' });
  return new WgslReflect(dest).storage[0].type as StructInfo;
}

const endOf = ({ column, struct }: Stored): number => column + Math.ceil(struct.size / TEXEL_BYTES);

export async function drawLayoutOf(files: Record<string, string>): Promise<DrawLayout> {
  async function stored(name: string, path: string, struct: string, column = 0): Promise<Stored> {
    return { name, path, column, struct: await reflect(files, path, struct) };
  }
  const header = await stored('header', 'draw/state.wgsl', 'Header');
  const contents = await stored('contents', 'draw/state.wgsl', 'Contents');
  const inset = await stored('inset', 'draw/insets.wgsl', 'Inset');
  const ball = await stored('ball', 'draw/ball.wgsl', 'Ball');
  const rings = await stored('rings', 'draw/rings.wgsl', 'RingedBall');
  const patch = await stored('finePatch', 'draw/detail.wgsl', 'FinePatch');
  const parts: Part[] = [];
  for (const path of Object.keys(files).filter((each) => PART_FILE.test(each))) {
    const bit = Object.keys(OWN_SWITCHES).length + parts.length;
    if (bit >= MOST_SWITCHES) throw new Error(`wgsl/${path}: the draw has no more than ${MOST_SWITCHES} switches`);
    const column = endOf(parts.at(-1) ?? contents);
    parts.push({
      ...(await stored(PART_FILE.exec(path)![1], path, 'State', column)),
      switch: 2 ** bit,
      isRare: /^const IS_RARE = true;/m.test(files[path]),
    });
  }
  const own = { header, contents, inset, ball, rings, patch };
  return { ...own, parts, width: Math.max(...[...Object.values(own), ...parts].map(endOf)) };
}
