// Tells files apart by how they begin, since names are often wrong.
import { InputError } from '../../errors';
import { cutShort, textOf } from './file';

export const HEAD_BYTES = 256;

const SIGNATURES = {
  png: '\x89PNG\r\n\x1a\n',
  jpeg: '\xff\xd8\xff',
  radiance: '#?',
  exr: 'v/1\x01',
} as const;

export type Kind = keyof typeof SIGNATURES | 'webp';

const SAVE_AGAIN = 'save it as PNG, JPEG, WebP, Radiance or EXR';

const OTHER_PICTURES: [RegExp, string][] = [
  [/^GIF8/, 'a GIF'],
  [/^.{4}ftypavi[fs]/s, 'an AVIF'],
  [/^.{4}ftyp(hei|hev|m[is]f1)/s, 'a HEIC'],
  [/^(II[*+]|MM.[*+])/s, 'a TIFF'],
  [/^\xabKTX/, 'a KTX'],
  [/^DDS /, 'a DDS'],
  [/^BM/, 'a BMP'],
  [/^8BPS/, 'a Photoshop'],
  [/^(\xff\n|.{4}JXL )/s, 'a JPEG XL'],
  [/^%PDF/, 'a PDF'],
  [/<svg\b/, 'an SVG'],
];

const MISHAPS: [RegExp, string][] = [
  [/^version https:..git-lfs/, 'is a Git LFS pointer, not the picture itself; run "git lfs pull"'],
  [/^(\xef\xbb\xbf)?\s*</, "is a web page, not a picture, such as a server's page for a missing file; check its path"],
  [/^(\xef\xbb\xbf)?\s*[{[]\s*["{]/, 'is JSON, not a picture; check its path'],
  [/^PK..[^]\0/s, 'is a ZIP archive; unpack it, and name a picture from inside'],
  [/^.{1,3}PNG/s, 'is a PNG that was damaged by being copied as text; copy it again, as a binary file'],
];

export function kindOf(head: Uint8Array): Kind {
  const text = textOf(head);
  if (!text) throw new InputError('is empty; copy or download it again');
  for (const [kind, signature] of Object.entries(SIGNATURES)) {
    if (text.startsWith(signature)) return kind as Kind;
    if (signature.startsWith(text)) throw cutShort();
  }
  if (/^RIFF.{4}WEBP/s.test(text)) return 'webp';
  const [, other] = OTHER_PICTURES.find(([start]) => start.test(text)) ?? [];
  if (other) throw new InputError(`is ${other} file, which warpsky does not read; ${SAVE_AGAIN}`);
  const [, mishap] = MISHAPS.find(([start]) => start.test(text)) ?? [];
  throw new InputError(mishap ?? `is not a picture of a kind that warpsky reads; ${SAVE_AGAIN}`);
}
