import { readdirSync, readFileSync } from 'node:fs';
import type { OutputAsset, OutputChunk } from 'rolldown';
import { SOURCE } from './earth/source';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

const DATA_NOTICE = new URL('earth/NOTICE.txt', import.meta.url);

/** The codecs are embedded as text, so no chunk names them. Each has the licences of the library inside it too. */
const CODECS: Record<string, string[]> = {
  '@jsquash/jpeg': ['LICENSE', 'codec/LICENSE.codec.md'],
  '@jsquash/webp': ['LICENSE', 'codec/LICENSE.codec.md'],
  'ktx2-encoder': ['LICENSE', 'THIRD_PARTY_NOTICES.md'],
  three: ['LICENSE'],
};
const CODEC_NOTICE = new URL('codecs/NOTICE.txt', import.meta.url);

/** TinyEXR's and OpenEXR's terms, which stand in comments at the head of three.js's loader. */
function exrNotice(): string {
  const code = readFileSync('node_modules/three/examples/jsm/loaders/EXRLoader.js', 'utf8');
  const [comments] = /Copyright \(c\).*End of OpenEXR license/s.exec(code)!;
  return `three.js's EXRLoader\n\n${comments.replace(/^(\/+ ?)+(\*\/)?/gm, '')}\n`;
}

/** Its licence file, or else the comment at the head of its code. */
function licenceIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(`${folder}/${file}`, 'utf8');
  const { main } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
  const [, comment] = /^\/\*\*\s*@preserve(.*?)\*\//s.exec(readFileSync(`${folder}/${main}`, 'utf8')) ?? [];
  if (!comment) throw new Error(`${folder} is bundled, but has no licence`);
  return comment.replace(/^ +/gm, '');
}

function noticeOf(folder: string, licence: string): string {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
  return `${name} ${version}\n\n${licence.trim()}\n`;
}

/** The licence of every package that has code or data in these chunks. Each asks to travel with its copies. */
export function noticesOf(output: (OutputChunk | OutputAsset)[]): string {
  const modules = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
  const notices = [SOURCE, ...[...folders].sort()].map((folder) => noticeOf(folder, licenceIn(folder)));
  const ofCodecs = Object.entries(CODECS).map(([name, files]) =>
    noticeOf(
      `node_modules/${name}`,
      files.map((file) => readFileSync(`node_modules/${name}/${file}`, 'utf8')).join('\n'),
    ),
  );
  return [
    readFileSync(DATA_NOTICE, 'utf8'),
    ...notices,
    readFileSync(CODEC_NOTICE, 'utf8'),
    ...ofCodecs,
    exrNotice(),
  ].join(`\n${'-'.repeat(80)}\n\n`);
}
