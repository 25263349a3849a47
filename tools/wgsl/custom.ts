import { linkWgsl } from './link';
import { fileOf } from './modules';
import { declarationsOf } from './syntax';

const PARTS = ['prelude', 'builtins', 'kernel'].map((name) => `custom/${name}.wgsl`);
/** A user's code takes its place. */
const PLACEHOLDER = 'mediumAlong';

const stringFile = (name: string, source: string): string =>
  `export const ${name}: string = ${JSON.stringify(source.replace(/\/\/.*/g, '').replace(/\s*\n\s*/g, '\n'))};\n`;

/** TypeScript files, by path, with what `defineLayer` needs to finish a kernel at run time. */
export async function customFiles(files: Record<string, string>): Promise<[string, string][]> {
  // The linker keeps what nothing calls only in its root file, so the parts are joined into one.
  const lines = PARTS.flatMap((path) => files[path].split('\n'));
  const root = lines.sort((a, b) => Number(b.startsWith('import ')) - Number(a.startsWith('import '))).join('\n');
  const linked = await linkWgsl('custom.wgsl', { ...files, 'custom.wgsl': root });
  const library = declarationsOf(linked).flatMap(({ name, source }) => (name === PLACEHOLDER ? [] : source));
  return [
    ['custom/params', fileOf('custom/params', 'customParams', linked, 'params')],
    ['custom/library', stringFile('library', library.join('\n'))],
    ['custom/cpuBuiltins', stringFile('cpuBuiltins', files['cpu/builtins.wgsl'])],
  ];
}
