// What the readers of each format share.
import { Unzlib } from 'fflate';
import { InputError } from '../../errors';
import { checkDocumentSize } from '../../text/json';
import { concat } from '../encoders/bytes';
import { DOCUMENT_KEY, SETTINGS_KEY } from './keys';

/** Reads part of a file. The result is shorter at the file's end. */
export type ReadRange = (offset: number, length: number) => Promise<Uint8Array>;
export type Texts = Map<string, Uint8Array>;

const INFLATE_STEP = 1024;

export const isOurs = (key: string): boolean => key === DOCUMENT_KEY || key === SETTINGS_KEY;
export const latin1 = (bytes: Iterable<number>): string => String.fromCharCode(...bytes);
export const damaged = (): InputError => new InputError('the image is damaged or cut short; export it again');

/** A step at a time, so that a small chunk cannot expand past the document limit. */
export function inflate(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((part) => {
    checkDocumentSize((length += part.length));
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length; at += INFLATE_STEP) {
      stream.push(bytes.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  return concat(...parts);
}

export async function readText(read: ReadRange, offset: number, length: number): Promise<Uint8Array> {
  checkDocumentSize(length);
  const bytes = await read(offset, length);
  if (bytes.length < length) throw damaged();
  return bytes;
}
