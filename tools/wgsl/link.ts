import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { link } from 'wesl';
import { declarationsOf, tokenize } from './syntax';

const root = fileURLToPath(new URL('../../wgsl/', import.meta.url));

/** Every file under wgsl/, by its path from there. */
export function readWgsl(): Record<string, string> {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.wgsl'));
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll('\\', '/'), readFileSync(root + path, 'utf8')]),
  );
}

/** Resolves a file's imports into one WGSL module, in which everything is declared before its use. */
export async function linkWgsl(path: string, files: Record<string, string> = readWgsl()): Promise<string> {
  const { dest } = await link({ weslSrc: files, rootModuleName: path });
  const waiting = new Map(declarationsOf(dest).map((declaration) => [declaration.name, declaration]));
  const ordered: string[] = [];
  const visit = (name: string): void => {
    const declaration = waiting.get(name);
    if (!declaration) return;
    waiting.delete(name);
    for (const { binding, text } of declaration.tokens) if (binding?.isGlobal) visit(text);
    ordered.push(declaration.source);
  };
  for (const name of waiting.keys()) visit(name);
  return ordered.join('\n');
}

/** Every file of a folder that has an entry point, linked, under its name with `suffix`. */
export async function linkFolder(folder: string, suffix: string, files = readWgsl()): Promise<Map<string, string>> {
  const modules = new Map<string, string>();
  for (const path of Object.keys(files).filter((name) => name.startsWith(`${folder}/`))) {
    const hasEntryPoint = tokenize(files[path]).some(
      ({ text }, i, tokens) => tokens[i - 1]?.text === '@' && ['compute', 'fragment'].includes(text),
    );
    if (hasEntryPoint) modules.set(basename(path, '.wgsl') + suffix, await linkWgsl(path, files));
  }
  return modules;
}
