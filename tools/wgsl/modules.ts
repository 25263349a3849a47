import { basename } from 'node:path';
import { shapeOf, type Shape } from '../../src/simd/values';
import { OWN_SWITCHES, ROWS, WITHOUT_LAMPS, type DrawLayout, type Stored } from './draw-layout';
import { isDraw } from './link';
import { WgslReflect } from '../../src/simd/parser';
import { shorten } from './shorten';
import { declarationsOf } from './syntax';

/** The run-time form of a struct's shape; see `Packing` in src/job/kernel.ts. */
function packingOf(shape: Shape): unknown {
  if (shape.kind === 'scalar') return shape.type === 'f32' ? 'f' : 'i';
  if (shape.kind === 'list')
    return shape.stride === 4 ? packingOf(shape.item) : [shape.stride / 4, packingOf(shape.item)];
  const placed = (offset: number, packing: unknown): unknown => (packing === 'f' ? offset : [offset, packing]);
  return Object.fromEntries(
    shape.members.map(({ name, offset, shape: part }) => [name, placed(offset / 4, packingOf(part))]),
  );
}

function typeOf(shape: Shape): string {
  if (shape.kind === 'scalar') return 'number';
  if (shape.kind === 'list') return `ArrayLike<${typeOf(shape.item)}>`;
  return `{ ${shape.members.map((member) => `${member.name}: ${typeOf(member.shape)}`).join('; ')} }`;
}

/** A shader is exported under its file's name, as `nameKernel` or, in wgsl/draw, `nameShader`. */
const exportOf = (path: string): string => basename(path) + (isDraw(path) ? 'Shader' : 'Kernel');

/** The file at `path` that exports `name`, a `Struct` for one of the module's uniforms. With `code`, it is a `Shader`. */
export function fileOf(path: string, name: string, source: string, uniformName: string, code?: string): string {
  const uniform = new WgslReflect(source).uniforms.find((candidate) => candidate.name === uniformName);
  const shape: Shape = uniform ? shapeOf(uniform.type) : { kind: 'struct', members: [] };
  const kind = code ? 'Shader' : 'Struct';
  const value = { ...(code && { name: path, code }), words: (uniform?.size ?? 0) / 4, packing: packingOf(shape) };
  const toSource = '../'.repeat(path.split('/').length + 1);
  return (
    `import type { ${kind} } from '${toSource}job/kernel';\n` +
    `export const ${name}: ${kind}<${typeOf(shape)}> = ${JSON.stringify(value)};\n`
  );
}

/** The declaration of a `Struct` or a `DrawPart`, which has the members of `more` too. */
function storedOf(name: string, kind: string, { struct }: Stored, more = {}): string {
  const shape = shapeOf(struct);
  const value = { ...more, words: struct.size / 4, packing: packingOf(shape) };
  return `export const ${name}: ${kind}<${typeOf(shape)}> = ${JSON.stringify(value)};\n`;
}

/** TypeScript files, by path: one for each part of the draw, and `drawLayout` for the rest of its state. */
export function drawFiles({
  header,
  contents,
  inset,
  ball,
  rings,
  patch,
  parts,
  width,
}: DrawLayout): [string, string][] {
  const all = [...Object.values(OWN_SWITCHES), ...parts.map((part) => part.switch)].reduce((a, b) => a | b);
  const rare = parts.reduce(
    (sum, part) => sum | (part.isRare ? part.switch : 0),
    OWN_SWITCHES.BALLS | OWN_SWITCHES.RINGS | OWN_SWITCHES.DETAIL,
  );
  const sets = { ALL_SWITCHES: all, USUAL_SWITCHES: all & ~rare };
  const constants = Object.entries({ ...ROWS, ...OWN_SWITCHES, WITHOUT_LAMPS, ...sets, STATE_WIDTH: width });
  const layout = [
    `import type { Struct } from '../../job/kernel';\n`,
    ...constants.map(([name, value]) => `export const ${name} = ${value};\n`),
    ...[header, contents, inset, ball, rings, patch].map((stored) =>
      storedOf(`${stored.name}Struct`, 'Struct', stored),
    ),
  ];
  const ofParts = parts.map((part): [string, string] => [
    `layers/${part.name}/draw`,
    `import type { DrawPart } from '../../../../job/draw-part';\n` +
      storedOf(`${part.name}Part`, 'DrawPart', part, { name: part.name, switch: part.switch, column: part.column }),
  ]);
  return [['drawLayout', layout.join('')], ...ofParts];
}

function listOf(paths: string[]): string {
  const imports = paths.map((path, i) => `import { ${exportOf(path)} as shader${i} } from './${path}';\n`);
  return `${imports.join('')}export const shaders = [${paths.map((_, i) => `shader${i}`).join(', ')}];\n`;
}

/**
 * TypeScript files, by path: one for each module, with its code and the typed packing of its `params` uniform. Each is
 * whole, so an app downloads only the shaders that it runs. `all` lists them, for tests.
 */
export function shaderFiles(modules: Map<string, string>): Map<string, string> {
  const files = new Map<string, string>();
  for (const [path, source] of modules) {
    const code = shorten(declarationsOf(source)).filter(Boolean).join('\n');
    files.set(path, fileOf(path, exportOf(path), source, 'params', code));
  }
  files.set('tileStruct', fileOf('tileStruct', 'tileStruct', modules.get('stack/directions')!, 'tile'));
  files.set('frameStruct', fileOf('frameStruct', 'frameStruct', modules.get('draw/webgpu/cube')!, 'params'));
  return files.set('all', listOf([...modules.keys()]));
}
