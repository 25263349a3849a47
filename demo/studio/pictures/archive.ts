// A sky with its pictures, as a ZIP: the JSON first, then each picture under its name.
import { unzipSync } from 'fflate';
import { zipFiles } from '../../../src/formats/blobs';
import { carriesSky } from '../../../src/formats/zip';
import { formatDocument } from '../files/snippets';
import { briefSkyOf, type Work } from '../work/work';
import { portable } from './naming';
import { fileOf, namesIn } from './supply';

const MOST_PICTURE_BYTES = 2 ** 30;

export function archiveOf(given: Work, stem: string): Promise<File> {
  const work = portable(given, `${stem}.json`);
  const document = new File([`${formatDocument(briefSkyOf(work))}\n`], `${stem}.json`);
  const pictures = namesIn(work).flatMap((name) => {
    const file = fileOf(work.pictures, name);
    return file ? [new File([file], name)] : [];
  });
  return zipFiles([document, ...pictures], `${stem}.zip`);
}

/** Those of these pictures that lie beside the JSON in a ZIP. Any other file has none. */
export async function picturesBeside(file: Blob, names: string[]): Promise<File[]> {
  if ((await file.slice(0, 2).text()) !== 'PK') return [];
  const bytes = new Uint8Array(await file.arrayBuffer());
  const paths: string[] = [];
  unzipSync(bytes, { filter: ({ name }) => !paths.push(name) });
  const document = paths.find((path) => carriesSky(path) && /\.jsonc?$/i.test(path));
  if (!document) return [];
  const folder = document.slice(0, document.lastIndexOf('/') + 1);
  const nameAt = (path: string): string | undefined =>
    names.find((name) => (folder + name.replace(/^\.\//, '')).normalize() === path.normalize());
  const entries = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (nameAt(name) && originalSize > MOST_PICTURE_BYTES) throw new Error(`“${name}” is over 1 GiB; scale it down`);
      return nameAt(name) !== undefined;
    },
  });
  return Object.entries(entries).map(([path, content]) => new File([content as BlobPart], nameAt(path)!));
}
