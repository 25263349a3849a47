// Which declarations the shipped shaders share, and in which downloads. The choices keep each preset's app small.
import { ENTRY_POINT } from '../../src/gpu/wgsl';
import { earthKernels, isOfEarth } from './link';
import { shortener } from './shorten';
import { declarationsOf, tokenize } from './syntax';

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
  if (path === 'layers/parts/glares.wgsl') return groupOf('layers/parts/stars.wgsl');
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
export function shareOut(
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
