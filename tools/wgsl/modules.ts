import { ENTRY_POINT, KERNEL_HEAD, KERNEL_PARAMS, nameIn, wgslOf } from '../../src/gpu/wgsl';
import { earthKernels, isOfEarth, kernelsIn } from './link';
import { WgslReflect } from './parser';
import { shapeOf, type Shape } from '../simd/values';
import { shortener } from './shorten';
import { declarationsOf, tokenize } from './syntax';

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

function globalsOf(source: string): string[] {
  let depth = 0;
  return tokenize(source).flatMap(({ text }, i, tokens) => {
    depth += Number(text === '{') - Number(text === '}');
    return !depth && /^(fn|struct|const|override|var|>)$/.test(tokens[i - 1]?.text) ? text : [];
  });
}

/** Files that nearly every sky needs go together, since each further download has a cost of its own. */
function groupOf(path: string): string {
  if (/^(math\/(hash|noise|colour|angles|sampling)|job|stack\/composite)/.test(path)) return 'common';
  if (/^(layers\/planet\/|math\/slopes)/.test(path)) return 'planets';
  return /^(math\/complex|field\/(escape|value))/.test(path) ? 'escapes' : path.replace(/\W+/g, '_');
}

/** These lie in common files, but a sky of planets alone has no use for them. */
const FOR_CLOUDS = ['octaveFade', 'turned2', 'nextOctave2', 'throughDust', 'REDDENING'];
const CLOUDS = 'layers/parts/clouds.wgsl';

/** The group of each name that only one file declares. */
function homesOf(sources: Record<string, string>): Map<string, string | undefined> {
  const homes = new Map<string, string | undefined>();
  for (const [path, source] of Object.entries(sources).filter(([name]) => !isOfEarth(name)))
    for (const name of globalsOf(source))
      homes.set(name, homes.has(name) ? undefined : groupOf(FOR_CLOUDS.includes(name) ? CLOUDS : path));
  return homes;
}

/** Each module's short declarations, and the group of each that several modules have. */
function shareOut(
  modules: Map<string, string>,
  sources: Record<string, string>,
): { code: Map<string, string[]>; groups: Map<string, string> } {
  const [shorten, homes] = [shortener(), homesOf(sources)];
  const [code, groups, seen] = [new Map<string, string[]>(), new Map<string, string>(), new Set<string>()];
  const apart = earthKernels(sources);
  // The first to be shortened get the shortest names, and every app has the draw.
  const rankOf = (name: string): number => (apart.includes(name) ? 2 : Number(name !== 'cubeShader'));
  for (const [name, source] of [...modules].sort(([a], [b]) => rankOf(a) - rankOf(b))) {
    const declarations = declarationsOf(source);
    const texts = shorten(declarations);
    texts.forEach((text, i) => {
      const home = homes.get(declarations[i].name);
      if (text && home && seen.has(text) && !ENTRY_POINT.test(text) && !apart.includes(name)) groups.set(text, home);
      seen.add(text);
    });
    code.set(name, texts.filter(Boolean));
  }
  return { code, groups };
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
