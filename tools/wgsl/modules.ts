import { WgslReflect } from './parser';
import { shapeOf, type Shape } from '../simd/values';
import { shortener } from './shorten';
import { declarationsOf } from './syntax';

/** The run-time form of a struct's layout; see `Layout` in src/job/kernel.ts. */
function layoutOf(shape: Shape): unknown {
  if (shape.kind === 'scalar') return shape.type === 'f32' ? 'f' : 'i';
  if (shape.kind === 'list') return [shape.stride / 4, layoutOf(shape.item)];
  return Object.fromEntries(shape.members.map((member) => [member.name, [member.offset / 4, layoutOf(member.shape)]]));
}

function typeOf(shape: Shape): string {
  if (shape.kind === 'scalar') return 'number';
  if (shape.kind === 'list') return `ArrayLike<${typeOf(shape.item)}>`;
  return `{ ${shape.members.map((member) => `${member.name}: ${typeOf(member.shape)}`).join('; ')} }`;
}

function uniformOf(source: string, name: string): { type: string; fields: string } {
  const uniform = new WgslReflect(source).uniforms.find((candidate) => candidate.name === name);
  const shape: Shape = uniform ? shapeOf(uniform.type) : { kind: 'struct', members: [] };
  return {
    type: typeOf(shape),
    fields: `words: ${(uniform?.size ?? 0) / 4}, layout: ${JSON.stringify(layoutOf(shape))}`,
  };
}

/** TypeScript that exports each module's code with the typed layout of its `params` uniform. */
export function shadersSource(modules: Map<string, string>, tileSource: string): string {
  const shared = new Map<string, string>();
  const shorten = shortener();
  const exports = [...modules].map(([name, source]) => {
    const parts = shorten(declarationsOf(source)).map(
      (text) => shared.get(text) ?? shared.set(text, `d${shared.size}`).get(text),
    );
    const { type, fields } = uniformOf(source, 'params');
    return `export const ${name}: Shader<${type}> = { name: '${name}', code: [${parts.join(', ')}], ${fields} };`;
  });
  const tile = uniformOf(tileSource, 'tile');
  return [
    "import type { Shader, Struct } from '../job/kernel';",
    ...[...shared].map(([text, name]) => `const ${name} = ${JSON.stringify(text)};`),
    ...exports,
    `export const tileStruct: Struct<${tile.type}> = { ${tile.fields} };\n`,
  ].join('\n');
}
