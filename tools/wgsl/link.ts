import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { link } from 'wesl';
import { drawLayoutOf } from './draw-layout';
import { drawModulesOf } from './draw-modules';
import { declarationsOf, tokenize } from './syntax';

const root = fileURLToPath(new URL('../../wgsl/', import.meta.url));

/** Every module under wgsl/, by its path from there. */
export function readWgsl(): Record<string, string> {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(
    (path) => path.endsWith('.wgsl') && !path.startsWith('engines'),
  );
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

const hasEntryPoint = (source: string, stage: string): boolean =>
  tokenize(source).some(({ text }, i, tokens) => tokens[i - 1]?.text === '@' && text === stage);

export const isDraw = (path: string): boolean => path.startsWith('draw/');

/** A draw reads its table and the frame images from textures, and has modules that the build writes. */
export const forDraws = async (files: Record<string, string>): Promise<Record<string, string>> => ({
  ...files,
  ...drawModulesOf(await drawLayoutOf(files), files),
  'job/table.wgsl': files['draw/table.wgsl'],
  'stack/frameImage.wgsl': files['draw/frameImage.wgsl'],
});

/** Every file that has an entry point, linked, under its path without `.wgsl`. Engines' and users' layers are apart. */
export async function linkAll(files = readWgsl()): Promise<Map<string, string>> {
  const modules = new Map<string, string>();
  const ofDraws = await forDraws(files);
  for (const path of Object.keys(files).filter((name) => !/\/hosted\/|^custom\//.test(name))) {
    if (!['compute', 'fragment'].some((stage) => hasEntryPoint(files[path], stage))) continue;
    modules.set(path.replace(/\.wgsl$/, ''), await linkWgsl(path, isDraw(path) ? ofDraws : files));
  }
  return modules;
}
