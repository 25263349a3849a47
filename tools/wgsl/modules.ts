import { shapeOf, type Shape } from '../simd/values';
import { WgslReflect } from './parser';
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

/** A file that exports `name`, a `Struct` for one of the module's uniforms. With `more`, it is a `Shader`. */
function fileOf(name: string, source: string, uniformName: string, more?: { name: string; code: string }): string {
  const uniform = new WgslReflect(source).uniforms.find((candidate) => candidate.name === uniformName);
  const shape: Shape = uniform ? shapeOf(uniform.type) : { kind: 'struct', members: [] };
  const kind = more ? 'Shader' : 'Struct';
  const value = { ...more, words: (uniform?.size ?? 0) / 4, packing: packingOf(shape) };
  return (
    `import type { ${kind} } from '../../job/kernel';\n` +
    `export const ${name}: ${kind}<${typeOf(shape)}> = ${JSON.stringify(value)};\n`
  );
}

/**
 * TypeScript files, by name: one for each module, with its code and the typed packing of its `params` uniform, and an
 * index. Each is whole, so an app downloads only the shaders that it runs.
 */
export function shaderFiles(modules: Map<string, string>): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, source] of modules) {
    const code = shorten(declarationsOf(source)).filter(Boolean).join('\n');
    files.set(name, fileOf(name, source, 'params', { name, code }));
  }
  files.set('tileStruct', fileOf('tileStruct', modules.get('directionsKernel')!, 'tile'));
  files.set('frameStruct', fileOf('frameStruct', modules.get('cubeShader')!, 'params'));
  return files.set('index', [...files.keys()].map((name) => `export { ${name} } from './${name}';\n`).join(''));
}
