// The draw as functions for an engine's own shaders: in WGSL, and through naga in GLSL ES 3.00 with no struct.
import { translate } from 'naga-wasm';
import { flattenStructs } from './flatten';
import { forDraws, linkWgsl } from './link';
import { shorten } from './shorten';
import { declarationsOf, type Declaration } from './syntax';

/** Neither has the entry point, the textures or `SWITCHES`, which the engine declares. */
export interface Library {
  wgsl: string;
  glsl: string;
}

/** As a variable, since naga would fold a constant into the GLSL. */
const UNKNOWN_SWITCHES = { 'draw/switches.wgsl': 'var<private> SWITCHES: u32;' };

const isSwitches = ({ name }: Declaration): boolean => name === 'SWITCHES';
const isResource = ({ tokens }: Declaration): boolean => tokens[1].text === 'group';
const bindingOf = ({ tokens }: Declaration): string =>
  tokens[tokens.findIndex(({ text }) => text === 'binding') + 2].text;

/** Every engine gets the same GLSL, and parsing it takes a second. */
const flattened = new Map<string, string>();

function withoutStructs(glsl: string): string {
  if (!flattened.has(glsl)) flattened.set(glsl, flattenStructs(glsl).trim());
  return flattened.get(glsl)!;
}

function toGlsl(source: string, resources: Declaration[]): string {
  const code = translate({
    from: 'wgsl',
    to: 'glsl',
    source,
    options: { version: '300 es', entryPoint: 'main', stage: 'fragment' },
  });
  const lines = code
    .slice(0, code.indexOf('void main()'))
    .split('\n')
    .map((line) => line.trim());
  const declarations = lines.filter(
    (line) => line && !/^(#version|precision|uniform|smooth in|layout|uint SWITCHES)\b/.test(line),
  );
  // naga names a texture after its binding.
  return resources.reduce(
    (text, resource) => text.replaceAll(`_group_0_binding_${bindingOf(resource)}_fs`, resource.name),
    withoutStructs(declarations.join('\n')),
  );
}

/** A file of wgsl/draw/hosted. `sampler` is what the engine calls the far cube's. */
export async function libraryOf(
  name: string,
  files: Record<string, string>,
  sampler = 'warpskySampler',
): Promise<Library> {
  const modules = { ...(await forDraws(files)), ...UNKNOWN_SWITCHES };
  const declarations = declarationsOf(await linkWgsl(`draw/hosted/${name}.wgsl`, modules));
  for (const declaration of declarations) {
    if (declaration.name === 'warpskySampler') declaration.name = sampler;
    for (const token of declaration.tokens) if (token.text === 'warpskySampler') token.text = sampler;
  }
  const short = shorten(declarations, `ws${name.slice(0, 2)}`, (global) => /^(warpsky|SWITCHES$)/.test(global));
  const isEngines = (each: Declaration): boolean => each.isPublic || isResource(each) || isSwitches(each);
  return {
    wgsl: short.filter((text, i) => text && !isEngines(declarations[i])).join('\n'),
    glsl: toGlsl(short.join('\n'), declarations.filter(isResource)),
  };
}
