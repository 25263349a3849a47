import { KERNEL_HEAD, KERNEL_PARAMS, nameIn, wgslOf } from '../../src/gpu/wgsl';
import { earthKernels, kernelsIn } from './link';
import { WgslReflect } from './parser';
import { shapeOf, type Shape } from '../simd/values';
import { shareOut } from './sharing';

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

interface Uniform {
  type: string;
  words: number;
  packing: string;
}

function uniformOf(source: string, name: string): Uniform {
  const uniform = new WgslReflect(source).uniforms.find((candidate) => candidate.name === name);
  const shape: Shape = uniform ? shapeOf(uniform.type) : { kind: 'struct', members: [] };
  return {
    type: typeOf(shape),
    words: (uniform?.size ?? 0) / 4,
    packing: JSON.stringify(packingOf(shape)),
  };
}

const importOf = (name: string): string => `import { ${name} } from './${name}';\n`;
const typeImportOf = (name: string): string => `import type { ${name} } from '../../job/kernel';\n`;

/**
 * TypeScript files, by name: one that exports each module's code with the typed packing of its `params` uniform, and an
 * index. Modules import what they share, so an app downloads it once, if at all.
 */
export function shaderFiles(modules: Map<string, string>, sources: Record<string, string>): Map<string, string> {
  const { code, groups } = shareOut(modules, sources);
  const apart = earthKernels(sources);
  const ofPlanets = kernelsIn(sources, /^layers\/planet\//);
  const lists = new Map<string, string[]>();
  for (const [text, group] of groups) lists.set(group, [...(lists.get(group) ?? []), text]);
  const files = new Map(
    [...lists].map(([group, texts]) => [group, `export const ${group} = ${JSON.stringify(texts.join('\n'))};\n`]),
  );
  const packings = new Map<string, string>();
  /** Equal packings are one file, named after the first to have it. */
  function add(name: string, kind: string, { type, words, packing }: Uniform, used: string[] = [], entries = ''): void {
    const shared = (!apart.includes(name) && packings.get(packing)) || `${name}Packing`;
    if (!apart.includes(name)) packings.set(packing, shared);
    files.set(shared, `${typeImportOf('Packing')}export const ${shared}: Packing = ${packing};\n`);
    const imports = typeImportOf(kind) + [...used, shared].map(importOf).join('');
    files.set(
      name,
      `${imports}export const ${name}: ${kind}<${type}> = { ${entries}words: ${words}, packing: ${shared} };\n`,
    );
  }

  for (const [name, texts] of code) {
    // A group that one family shared with another would become a download of its own for both.
    const isShared = (group: string): boolean =>
      group === 'common' || (group === 'planets' ? ofPlanets.includes(name) : !apart.includes(name));
    const used = [...new Set(texts.flatMap((text) => groups.get(text) ?? []))].filter(isShared);
    const shared = new Map(used.flatMap((group) => lists.get(group)!).map((text) => [nameIn(text), text]));
    const own = texts
      .filter((text) => shared.get(nameIn(text)) !== text)
      .join('\n')
      .replace(KERNEL_HEAD, '#')
      .replace(KERNEL_PARAMS, () => '$');
    if (wgslOf({ sources: [...shared.values(), own] }) !== `${texts.join('\n')}\n`)
      throw new Error(`${name} declares something that its entry points never use; remove it`);
    const entries = `name: '${name}', sources: [${[...used, JSON.stringify(own)].join(', ')}], `;
    add(name, 'Shader', uniformOf(modules.get(name)!, 'params'), used, entries);
  }
  add('tileStruct', 'Struct', uniformOf(modules.get('directionsKernel')!, 'tile'));
  add('frameStruct', 'Struct', uniformOf(modules.get('cubeShader')!, 'params'));
  const names = [...modules.keys(), 'tileStruct', 'frameStruct'];
  return files.set('index', names.map((name) => `export { ${name} } from './${name}';\n`).join(''));
}
