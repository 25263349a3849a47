// Reads a prebaked file's own chunk, or says what has happened to the file.
import { InputError } from '../../errors';
import { crc32 } from '../../math/crc32';
import { CHUNK, cellOf, CODES, COLUMNS, ROWS, VERSION, type Contents } from './format';

const [RIFF_HEAD_BYTES, CHUNK_HEAD_BYTES, SUM_BYTES] = [12, 8, 4];
/** Where the first chunk has the picture's width and height, less one, in three bytes each. */
const [WIDTH_AT, HEIGHT_AT] = [24, 27];

export const refusal = (cause: string, remedy = 'run "warpsky prebake" on the document again'): InputError =>
  new InputError(`prebaked: ${cause}; ${remedy}`);

const textOf = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

export async function bytesOf(file: unknown): Promise<Uint8Array<ArrayBuffer>> {
  // A copy, since it is read again after a lost context.
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength).slice();
  const type = Object.prototype.toString.call(file).slice('[object '.length, -1);
  if (type === 'ArrayBuffer') return new Uint8Array((file as ArrayBuffer).slice(0));
  if (type === 'Blob' || type === 'File') return new Uint8Array(await (file as Blob).arrayBuffer());
  const remedy = 'give its bytes or a Blob, such as the blob() of a response from fetch';
  if (type === 'String' || type === 'URL') throw refusal('is an address, and warpsky fetches nothing', remedy);
  if (type === 'Response') throw refusal('is a Response', 'give its bytes, as with response.blob()');
  throw refusal('must be the file that "warpsky prebake" writes', remedy);
}

function checkKind(bytes: Uint8Array): void {
  const head = textOf(bytes.subarray(0, 64));
  if (/^RIFF.{4}WEBP/s.test(head)) return;
  if (head.startsWith('version https://git-lfs')) throw refusal('the file is a Git LFS pointer', 'run "git lfs pull"');
  const isText = /^[\s -\uffff]*$/.test(head);
  throw refusal(
    isText
      ? `the file is ${head ? 'text' : 'empty'}, as a server's answer for a missing file is`
      : 'the file is no WebP',
    'check its path, or write it with "warpsky prebake"',
  );
}

/** Where our chunk's data starts. */
function findChunk(bytes: Uint8Array, view: DataView): number {
  for (let at = RIFF_HEAD_BYTES; at + CHUNK_HEAD_BYTES <= bytes.length;) {
    if (textOf(bytes.subarray(at, at + CHUNK.length)) === CHUNK) return at + CHUNK_HEAD_BYTES;
    const length = view.getUint32(at + 4, true);
    at += CHUNK_HEAD_BYTES + length + (length % 2);
  }
  throw refusal(
    'the file is a plain picture, or a tool has resized or recompressed it',
    'run "warpsky prebake", and serve its file unchanged',
  );
}

export function contentsOf(bytes: Uint8Array<ArrayBuffer>): Contents {
  checkKind(bytes);
  const view = new DataView(bytes.buffer);
  const sumAt = bytes.length - SUM_BYTES;
  if (CHUNK_HEAD_BYTES + view.getUint32(4, true) > bytes.length)
    throw refusal('the file is cut short', 'download it again, or run "warpsky prebake" again');
  const start = findChunk(bytes, view);
  const isWhole = crc32(bytes.subarray(0, sumAt)) === view.getUint32(sumAt, true);
  const [version, size, textBytes] = [0, 4, 8].map(
    (at) => start + at < sumAt && view.getUint32(start + at, true),
  ) as number[];
  if (!isWhole) {
    const [width, height] = [WIDTH_AT, HEIGHT_AT].map((at) => at < sumAt && 1 + (view.getUint32(at, true) & 0xffffff));
    const isResized = width !== COLUMNS * cellOf(size) && height !== ROWS * cellOf(size);
    throw refusal(
      isResized ? 'the file has been resized' : 'the file is damaged, or a tool has changed it',
      'run "warpsky prebake" again, and serve its file unchanged',
    );
  }
  if (version > VERSION)
    throw refusal('a newer warpsky wrote the file', 'upgrade warpsky, or run this one\'s "warpsky prebake"');
  const textAt = start + 12;
  const levels = new Int16Array(bytes.buffer.slice(textAt + textBytes, sumAt));
  const recipe = JSON.parse(new TextDecoder().decode(bytes.subarray(textAt, textAt + textBytes)));
  return { size, recipe, offsets: levels.subarray(0, CODES), base: levels.subarray(CODES) };
}
