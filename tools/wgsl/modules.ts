import { WgslReflect } from './parser';
import { shapeOf, type Shape } from '../simd/values';
import { shortener } from './shorten';
import { declarationsOf, tokenize } from './syntax';

/** The run-time form of a struct's shape; see `Packing` in src/job/kernel.ts. */
function packingOf(shape: Shape): unknown {
  if (shape.kind === 'scalar') return shape.type === 'f32' ? 'f' : 'i';
  if (shape.kind === 'list') return [shape.stride / 4, packingOf(shape.item)];
  return Object.fromEntries(shape.members.map((member) => [member.name, [member.offset / 4, packingOf(member.shape)]]));
}

function typeOf(shape: Shape): string {
  if (shape.kind === 'scalar') return 'number';
  if (shape.kind === 'list') return `ArrayLike<${typeOf(shape.item)}>`;
  return `{ ${shape.members.map((member) => `${member.name}: ${typeOf(member.shape)}`).join('; ')} }`;
}

function uniformOf(source: string, name: string): { type: string; entries: string } {
  const uniform = new WgslReflect(source).uniforms.find((candidate) => candidate.name === name);
  const shape: Shape = uniform ? shapeOf(uniform.type) : { kind: 'struct', members: [] };
  return {
    type: typeOf(shape),
    entries: `words: ${(uniform?.size ?? 0) / 4}, packing: ${JSON.stringify(packingOf(shape))}`,
  };
}

function globalsOf(source: string): string[] {
  let depth = 0;
  return tokenize(source).flatMap(({ text }, i, tokens) => {
    depth += Number(text === '{') - Number(text === '}');
    return !depth && /^(fn|struct|const|override|var|>)$/.test(tokens[i - 1]?.text) ? text : [];
  });
}

/** Files that nearly every sky needs go together, since each further download has a cost of its own. */
const groupOf = (path: string): string =>
  /^(math|job|stack\/composite)/.test(path) ? 'common' : path.replace(/\W+/g, '_');

/**
 * TypeScript files, by name: one that exports each module's code with the typed packing of its `params` uniform, and an
 * index. Modules that share declarations import them from a list for their source, so an app downloads each once, if at all.
 */
export function shaderFiles(modules: Map<string, string>, sources: Record<string, string>): Map<string, string> {
  const shorten = shortener();
  const homes = new Map(
    Object.entries(sources).flatMap(([path, source]) => globalsOf(source).map((name) => [name, groupOf(path)])),
  );
  const code = new Map<string, string[]>();
  const groups = new Map<string, string>();
  for (const [name, source] of modules) {
    const declarations = declarationsOf(source);
    code.set(name, shorten(declarations));
    code.get(name)!.forEach((text, i) => groups.set(text, homes.get(declarations[i].name) ?? 'common'));
  }
  const lists = new Map<string, string[]>();
  for (const [text, group] of groups) {
    const isShared = [...code.values()].filter((texts) => texts.includes(text)).length > 1;
    if (isShared) lists.set(group, [...(lists.get(group) ?? []), text]);
    else groups.delete(text);
  }

  const files = new Map(
    [...lists].map(([group, texts]) => [group, `export const ${group} = ${JSON.stringify(texts)};\n`]),
  );
  for (const [name, source] of modules) {
    const texts = code.get(name)!;
    const imports = [...new Set(texts.flatMap((text) => groups.get(text) ?? []))].map(
      (group) => `import { ${group} } from './${group}';\n`,
    );
    const parts = texts.map((text) => {
      const group = groups.get(text);
      return group ? `${group}[${lists.get(group)!.indexOf(text)}]` : JSON.stringify(text);
    });
    const { type, entries } = uniformOf(source, 'params');
    const shader = `export const ${name}: Shader<${type}> = { name: '${name}', code: [${parts.join(', ')}], ${entries} };\n`;
    files.set(name, `import type { Shader } from '../../job/kernel';\n${imports.join('')}${shader}`);
  }
  const structs = { tileStruct: ['directionsKernel', 'tile'], frameStruct: ['cubeShader', 'params'] };
  for (const [name, [module, uniform]] of Object.entries(structs)) {
    const { type, entries } = uniformOf(modules.get(module)!, uniform);
    files.set(
      name,
      `import type { Struct } from '../../job/kernel';\nexport const ${name}: Struct<${type}> = { ${entries} };\n`,
    );
  }
  const names = [...modules.keys(), ...Object.keys(structs)];
  return files.set('index', names.map((name) => `export { ${name} } from './${name}';\n`).join(''));
}
