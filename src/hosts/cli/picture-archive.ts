// The pictures beside a document in a ZIP, as the studio saves them.
import { openAsBlob } from 'node:fs';
import { posix } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { InputError } from '../../errors';
import type { ReadRange } from '../../formats/embedded';
import { documentAmong, isZip } from '../../formats/zip';
import { contentStartOf, entriesOf, type ZipEntry } from '../../formats/zip-directory';
import { folded, withSlashes } from './picture-folders';

const STORED = 0;
const MOST_INFLATED_BYTES = 2 ** 30;
/** zlib's least. */
const LEAST_CHUNK_BYTES = 64;

export interface Archive {
  find(name: string): ZipEntry | undefined;
  read(entry: ZipEntry): Promise<Blob | Uint8Array>;
}

/** Undefined unless the file is a ZIP with a JSON document. The images of an exported cube are no one's pictures. */
export async function archiveAt(path: string): Promise<Archive | undefined> {
  const file = await openAsBlob(path);
  const read: ReadRange = async (offset, length) =>
    new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
  const entries = (await isZip(read)) ? await entriesOf(read, file.size) : [];
  const document = documentAmong(entries);
  if (!document) return undefined;
  return {
    find(name) {
      const wanted = posix.join(posix.dirname(withSlashes(document.name)), withSlashes(name));
      const alike = entries.filter((entry) => folded(withSlashes(entry.name)) === folded(wanted));
      return alike.length === 1 ? alike[0] : alike.find((entry) => entry.name === wanted);
    },
    async read(entry) {
      const start = await contentStartOf(read, entry);
      if (entry.method === STORED) return file.slice(start, start + entry.packedBytes);
      if (entry.bytes > MOST_INFLATED_BYTES) throw new InputError('is over 1 GiB in its ZIP; unpack it');
      const packed = await read(start, entry.packedBytes);
      try {
        // One chunk holds it all, so that none is copied.
        const chunkSize = entry.bytes + LEAST_CHUNK_BYTES;
        return inflateRawSync(packed, { chunkSize, maxOutputLength: chunkSize });
      } catch (cause) {
        throw new InputError('cannot be unpacked from its ZIP; unpack it with another tool, or save it again', {
          cause,
        });
      }
    },
  };
}
