import { InputError } from '../../errors';
import { crc32 } from '../../math/crc32';
import { concat, viewOf } from '../encoders/bytes';
import { PNG_SIGNATURE } from '../encoders/png';
import { DOCUMENT_KEY, SETTINGS_KEY } from './keys';
import { damaged, inflate, isOurs, latin1, readText, type ReadRange, type Texts } from './texts';

// Enough for a PNG of 800 MB in libpng's 8 KB chunks, and few enough to walk quickly.
const MAX_PNG_CHUNKS = 100_000;

/** We write tEXt, but image tools may rewrite it as any of PNG's text chunks. */
const PNG_TEXT_CHUNKS: Record<string, (afterKeyword: Uint8Array) => Uint8Array> = {
  tEXt: (bytes) => bytes,
  zTXt: (bytes) => inflate(bytes.subarray(1)),
  iTXt(bytes) {
    const afterLanguage = bytes.indexOf(0, 2) + 1;
    const text = bytes.subarray(bytes.indexOf(0, afterLanguage) + 1);
    return bytes[0] ? inflate(text) : text;
  },
};

/** What follows a text chunk's keyword. A flipped bit there would often leave a valid document for another sky. */
async function checkedText(read: ReadRange, chunk: number, keyBytes: number, length: number): Promise<Uint8Array> {
  const text = await readText(read, chunk + 8 + keyBytes, length - keyBytes);
  const [typeAndKey, checksum] = [await read(chunk + 4, 4 + keyBytes), await readText(read, chunk + 8 + length, 4)];
  if (crc32(concat(typeAndKey, text)) === viewOf(checksum).getUint32(0)) return text;
  throw new InputError(
    "the image's sky document is damaged, as its checksum shows; use another copy, or export it again",
  );
}

export async function readPngTexts(read: ReadRange): Promise<Texts> {
  const texts: Texts = new Map();
  for (let at = PNG_SIGNATURE.length, count = 0; count < MAX_PNG_CHUNKS; count++) {
    const head = await read(at, 8 + SETTINGS_KEY.length + 1);
    if (head.length < 8) throw damaged();
    const length = viewOf(head).getUint32(0);
    const type = latin1(head.subarray(4, 8));
    if (type === 'IEND' || (type === 'IDAT' && texts.has(DOCUMENT_KEY))) break;
    if (Object.hasOwn(PNG_TEXT_CHUNKS, type)) {
      const [key] = latin1(head.subarray(8)).split('\0');
      const keyBytes = key.length + 1;
      if (isOurs(key) && !texts.has(key) && length > keyBytes) {
        texts.set(key, PNG_TEXT_CHUNKS[type](await checkedText(read, at, keyBytes, length)));
      }
    }
    at += 12 + length;
  }
  return texts;
}
