import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../errors';
import type { ReadRange } from '../../formats/embedded';
import { MAX_DOCUMENT_BYTES } from '../../text/json';
import { blamingFile, describeFailure } from './errors';

/** A pipe cannot seek and may never end, so only its start is kept: an image's document comes before its texels. */
async function readStart(stream: AsyncIterable<Buffer>, limit: number): Promise<ReadRange> {
  const parts: Buffer[] = [];
  let total = 0;
  for await (const part of stream) {
    parts.push(part);
    if ((total += part.length) > limit) break;
  }
  const start = Buffer.concat(parts);
  return async (offset, length) => start.subarray(offset, offset + length);
}

async function withFile<Result>(
  path: string,
  use: (read: ReadRange, size?: number) => Promise<Result>,
  limit: number,
): Promise<Result> {
  if (path === '-') return use(await readStart(process.stdin, limit));
  if (statSync(path).isDirectory()) throw new InputError('cannot read it (it is a folder); give one file');
  const fd = openSync(path, 'r');
  if (!fstatSync(fd).isFile()) return use(await readStart(createReadStream(path, { fd }), limit));
  try {
    const read: ReadRange = async (offset, length) => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(fd, bytes, 0, length, offset));
    };
    return await use(read, fstatSync(fd).size);
  } finally {
    closeSync(fd);
  }
}

/** Opens a file, or standard input for `-`. Whatever is wrong with it is reported under its name. */
export function readInput<Result>(
  path: string,
  use: (read: ReadRange, size?: number) => Promise<Result>,
  limit = MAX_DOCUMENT_BYTES,
): Promise<Result> {
  return blamingFile(path === '-' ? 'standard input' : path, () =>
    withFile(path, use, limit).catch((error: NodeJS.ErrnoException) => {
      throw error.syscall ? new InputError(`cannot read it (${describeFailure(error)}); check the path`) : error;
    }),
  );
}

/** Reads one byte past the document limit at most, which is enough for the parser to refuse it. */
export function readDocument<Result>(path: string, parse: (bytes: Uint8Array) => Result): Promise<Result> {
  return readInput(path, async (read) => parse(await read(0, MAX_DOCUMENT_BYTES + 1)));
}

/** A whole file of up to `limit` bytes. */
export function readWhole<Result>(path: string, limit: number, parse: (bytes: Uint8Array) => Result): Promise<Result> {
  return readInput(
    path,
    async (read) => {
      const bytes = await read(0, limit + 1);
      if (bytes.length > limit) throw new InputError(`is larger than ${limit >> 20} MiB; shorten it`);
      return parse(bytes);
    },
    limit,
  );
}
