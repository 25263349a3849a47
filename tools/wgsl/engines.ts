// The shaders that run inside three.js and Babylon.js. Those under wgsl/engines are in the engines' own dialects, and a
// line `#library name` in one stands for a file of wgsl/draw/hosted.
import { readdirSync, readFileSync } from 'node:fs';
import { libraryOf, type Library } from './hosted';

type Libraries = Record<string, Library>;

async function librariesOf(files: Record<string, string>, sampler: string): Promise<Libraries> {
  const libraries: Libraries = {};
  for (const name of ['ray', 'colour', 'plain', 'curve', 'srgb', 'motion', 'haze'])
    libraries[name] = await libraryOf(name, files, sampler);
  return libraries;
}

/** `export const backdropVertexGlsl` for backdrop.vertex.glsl, and so on. */
function shadersOf(engine: string, language: keyof Library, libraries: Libraries): string {
  const folder = new URL(`../../wgsl/engines/${engine}/`, import.meta.url);
  const paths = readdirSync(folder).filter((path) => path.endsWith(language));
  return paths
    .map((path) => {
      const lines = readFileSync(new URL(path, folder), 'utf8')
        .split(/\r?\n/)
        .map((line) => line.trim());
      const code = lines
        .filter((line) => line && !line.startsWith('//'))
        .map((line) => (line.startsWith('#library ') ? libraries[line.split(' ')[1]][language] : line));
      const name = path.replace(/\.(\w)/g, (_, letter: string) => letter.toUpperCase());
      return `export const ${name}: string = ${JSON.stringify(code.join('\n'))};\n`;
    })
    .join('');
}

/** TypeScript files, by name. */
export async function engineFiles(files: Record<string, string>): Promise<Record<string, string>> {
  const three = await librariesOf(files, 'warpskyFar_sampler');
  const babylon = await librariesOf(files, 'warpskyFarSampler');
  const { haze, ...ofTheSky } = three;
  return {
    'three-webgl': shadersOf('three', 'glsl', three),
    'three-nodes': `export const libraries = ${JSON.stringify(ofTheSky)};\n`,
    // An app downloads these only if it hazes its scene.
    'haze-wgsl': `export const hazeWgsl: string = ${JSON.stringify(haze.wgsl)};\n`,
    'haze-glsl': `export const hazeGlsl: string = ${JSON.stringify(haze.glsl)};\n`,
    'three-haze': shadersOf('three/haze', 'glsl', three) + shadersOf('three/haze', 'wgsl', three),
    babylon: shadersOf('babylon', 'glsl', babylon) + shadersOf('babylon', 'wgsl', babylon),
    'babylon-materials': shadersOf('babylon/materials', 'glsl', {}) + shadersOf('babylon/materials', 'wgsl', {}),
  };
}
