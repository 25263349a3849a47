// The list at the end of a ZIP archive, by which one file is found without reading the others.
import type { ReadRange } from './embedded/texts';
import { viewOf } from './encoders/bytes';

export interface ZipEntry {
  name: string;
  /** Where its own header is. */
  start: number;
  /** 0 is stored, and 8 deflated. */
  method: number;
  packedBytes: number;
  bytes: number;
}

const [END_SIGNATURE, ENTRY_SIGNATURE] = [0x06054b50, 0x02014b50];
const [END_BYTES, ENTRY_BYTES, OWN_HEADER_BYTES] = [22, 46, 30];
const MOST_COMMENT_BYTES = 0xffff;
const MOST_DIRECTORY_BYTES = 1 << 24;

/** Empty if the archive is cut short. */
export async function entriesOf(read: ReadRange, size: number): Promise<ZipEntry[]> {
  const tailBytes = Math.min(size, END_BYTES + MOST_COMMENT_BYTES);
  const tail = viewOf(await read(size - tailBytes, tailBytes));
  let end = tail.byteLength - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== END_SIGNATURE) end--;
  if (end < 0) return [];
  const length = Math.min(tail.getUint32(end + 12, true), MOST_DIRECTORY_BYTES);
  const directory = await read(tail.getUint32(end + 16, true), length);
  const view = viewOf(directory);
  const entries: ZipEntry[] = [];
  for (let at = 0; at + ENTRY_BYTES <= directory.length && view.getUint32(at, true) === ENTRY_SIGNATURE;) {
    const [method, nameBytes, extraBytes, commentBytes] = [10, 28, 30, 32].map((i) => view.getUint16(at + i, true));
    const [packedBytes, bytes, start] = [20, 24, 42].map((i) => view.getUint32(at + i, true));
    const name = new TextDecoder().decode(directory.subarray(at + ENTRY_BYTES, at + ENTRY_BYTES + nameBytes));
    entries.push({ name, start, method, packedBytes, bytes });
    at += ENTRY_BYTES + nameBytes + extraBytes + commentBytes;
  }
  return entries;
}

/** Where an entry's packed bytes begin. */
export async function contentStartOf(read: ReadRange, { start }: ZipEntry): Promise<number> {
  const header = await read(start, OWN_HEADER_BYTES);
  const lengthAt = (at: number): number => header[at] | (header[at + 1] << 8);
  return start + OWN_HEADER_BYTES + lengthAt(26) + lengthAt(28);
}
