// The pictures beside a document in a ZIP, as the studio saves them.
import { createReadStream, openAsBlob, type ReadStream } from 'node:fs';
import { posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createInflateRaw } from 'node:zlib';
import { InputError } from '../../errors';
import type { ReadRange } from '../../formats/embedded';
import { documentAmong, isZip } from '../../formats/zip';
import { contentStartOf, entriesOf, type ZipEntry } from '../../formats/zip-directory';
import { folded, withSlashes } from './picture-folders';

const STORED = 0;
const MOST_INFLATED_BYTES = 2 ** 30;
const CHUNK_BYTES = 2 ** 20;

export interface Archive {
  find(name: string): ZipEntry | undefined;
  read(entry: ZipEntry): Promise<Blob | Uint8Array>;
}

/** It stops at once if there is more than `length`. */
async function inflated(packed: ReadStream, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let at = 0;
  await pipeline(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }), async (parts: AsyncIterable<Buffer>) => {
    for await (const part of parts) {
      bytes.set(part, at);
      at += part.length;
    }
  });
  return bytes.subarray(0, at);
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
      return inflated(createReadStream(path, { start, end: start + entry.packedBytes }), entry.bytes).catch(
        (cause: unknown) => {
          throw new InputError('cannot be unpacked from its ZIP; unpack it with another tool, or save it again', {
            cause,
          });
        },
      );
    },
  };
}
