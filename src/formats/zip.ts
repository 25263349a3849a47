// Finds the file that carries the sky in a ZIP archive, and inflates no more of it than is read.
import { Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../errors';
import { latin1, type ReadRange } from './embedded/texts';
import { entriesOf, type ZipEntry } from './zip-directory';

/** macOS adds a file's attributes to an archive, under its name after `._`. */
export const carriesSky = (name: string): boolean => /(^|\/)(?!\._)[^/]*\.(jsonc?|png|jpe?g|webp|exr)$/i.test(name);

/** A WebP keeps its sky after its texels. Every other file is read no further than its start. */
const MOST_BYTES = 2 ** 28;
const READ_BYTES = 2 ** 20;
/** Deflate expands a step about a thousandfold at most. */
const STEP_BYTES = 2 ** 11;

const damaged = (): InputError => new InputError('the ZIP is damaged or cut short; export it again');

function grown(bytes: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const longer = new Uint8Array(length);
  longer.set(bytes);
  return longer;
}

/** Reads the first file in an archive that can carry a sky. */
function carrierIn(read: ReadRange): ReadRange {
  let content = new Uint8Array(STEP_BYTES);
  let [position, length, isFound, isWhole] = [0, 0, false, false];
  let unread: Uint8Array = new Uint8Array();
  const archive = new Unzip((file) => {
    if (isFound || !carriesSky(file.name)) return;
    isFound = true;
    file.ondata = (error, part, isLast) => {
      if (error) throw error;
      if (length + part.length > content.length) content = grown(content, 2 * length + part.length);
      content.set(part, length);
      length += part.length;
      isWhole = isLast;
    };
    file.start();
  });
  archive.register(UnzipInflate);

  async function advance(): Promise<void> {
    if (!unread.length) position += (unread = await read(position, READ_BYTES)).length;
    const step = unread.subarray(0, STEP_BYTES);
    unread = unread.subarray(STEP_BYTES);
    try {
      archive.push(step, !step.length);
    } catch {
      throw damaged();
    }
    if (step.length || isWhole) return;
    if (isFound) throw damaged();
    throw new InputError('the ZIP holds no JSON, PNG, JPEG, WebP or EXR, which alone carry a sky; use one of those');
  }

  return async (offset, wanted) => {
    const end = offset + wanted;
    if (end > MOST_BYTES) throw new InputError('the image in the ZIP is over 256 MiB; unpack it, and open the image');
    const isEnough = (): boolean => isWhole || length >= end;
    while (!isEnough()) await advance();
    return content.slice(offset, Math.min(end, length));
  };
}

export const isZip = async (read: ReadRange): Promise<boolean> => latin1(await read(0, 4)) === 'PK\x03\x04';

export const documentAmong = (entries: ZipEntry[]): ZipEntry | undefined =>
  entries.find(({ name }) => carriesSky(name) && /\.jsonc?$/i.test(name));

/** The file itself, unless it is an archive. There a document comes before any image, which may be one of its pictures. */
export async function unzipped(read: ReadRange, size = 0): Promise<ReadRange> {
  if (!(await isZip(read))) return read;
  const start = documentAmong(await entriesOf(read, size))?.start ?? 0;
  return carrierIn((offset, length) => read(start + offset, length));
}
