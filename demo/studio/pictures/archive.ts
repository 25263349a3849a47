// A sky with its pictures, as a ZIP: the JSON first, then each picture under its name.
import { inflateSync } from 'fflate';
import { zipFiles } from '../../../src/formats/blobs';
import { documentAmong, isZip } from '../../../src/formats/zip';
import { contentStartOf, entriesOf, type ZipEntry } from '../../../src/formats/zip-directory';
import { rangesOf } from '../files/ranges';
import { formatDocument } from '../files/snippets';
import { briefSkyOf, type Work } from '../work/work';
import { baseName, folded, portable } from './naming';
import { fileOf, namesIn } from './supply';

const STORED = 0;
const MOST_INFLATED_BYTES = 2 ** 30;

export function archiveOf(given: Work, stem: string): Promise<File> {
  const work = portable(given, `${stem}.json`);
  const document = new File([`${formatDocument(briefSkyOf(work))}\n`], `${stem}.json`);
  const pictures = namesIn(work).flatMap((name) => {
    const file = fileOf(work.pictures, name);
    return file ? [new File([file], name)] : [];
  });
  return zipFiles([document, ...pictures], `${stem}.zip`);
}

async function contentOf(archive: Blob, entry: ZipEntry): Promise<Blob> {
  const start = await contentStartOf(rangesOf(archive), entry);
  const packed = archive.slice(start, start + entry.packedBytes);
  if (entry.method === STORED) return packed;
  if (entry.bytes > MOST_INFLATED_BYTES) throw new Error(`“${entry.name}” is over 1 GiB; scale it down`);
  try {
    return new Blob([inflateSync(new Uint8Array(await packed.arrayBuffer()), { out: new Uint8Array(entry.bytes) })]);
  } catch (cause) {
    throw new Error(`“${entry.name}” cannot be unpacked; unpack the ZIP with another tool`, { cause });
  }
}

/** Those of these pictures that lie beside the JSON in a ZIP. Any other file has none. */
export async function picturesBeside(file: Blob, names: string[]): Promise<File[]> {
  const entries = (await isZip(rangesOf(file))) ? await entriesOf(rangesOf(file), file.size) : [];
  const document = documentAmong(entries);
  if (!document) return [];
  const folder = document.name.slice(0, -baseName(document.name).length);
  const plain = (path: string): string => folded(path.replaceAll('\\', '/').replace(/(?<=^|\/)\.\//g, ''));
  const files: File[] = [];
  for (const name of names) {
    const alike = entries.filter((entry) => plain(entry.name) === plain(folder + name));
    const entry = alike.length === 1 ? alike[0] : alike.find((each) => each.name === folder + name);
    if (entry) files.push(new File([await contentOf(file, entry)], name));
  }
  return files;
}
