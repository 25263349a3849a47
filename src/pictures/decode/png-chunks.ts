import { pauseIfDue } from '../../job/slices';
import { crc32 } from '../../math/crc32';
import { cutShort, damaged, textOf, viewOf, type PictureFile } from './file';
import { checkSize } from './limits';

const SIGNATURE_BYTES = 8;
const PALETTE = 3;
/** The channels and the depths of each colour type. */
const COLOUR_TYPES: Record<number, [number, number[]]> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  [PALETTE]: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};
const KEPT = ['IHDR', 'PLTE', 'tRNS', 'eXIf', 'iCCP', 'cICP', 'sRGB', 'gAMA', 'cHRM'] as const;
const MOST_KEPT_BYTES = 1 << 24;
const CHECKED_BYTES = 1 << 18;

type Kept = (typeof KEPT)[number];

export interface PngChunks {
  width: number;
  height: number;
  depth: number;
  channels: number;
  hasPalette: boolean;
  isInterlaced: boolean;
  kept: Partial<Record<Kept, Uint8Array>>;
  /** Where the deflated texels are. */
  data: [start: number, length: number][];
}

function headerOf(bytes: Uint8Array | undefined): Omit<PngChunks, 'kept' | 'data'> {
  if (bytes?.length !== 13) throw damaged('it has no header');
  const [width, height] = [0, 4].map((at) => viewOf(bytes).getUint32(at));
  const [depth, type, , , interlace] = bytes.subarray(8);
  const [channels, depths] = COLOUR_TYPES[type] ?? [];
  if (!depths?.includes(depth)) throw damaged('its header has no known colour type');
  checkSize(width, height);
  return { width, height, depth, channels, hasPalette: type === PALETTE, isInterlaced: interlace > 0 };
}

async function checkChunk(file: PictureFile, start: number, length: number, type: string): Promise<void> {
  const end = start + 8 + length;
  let checksum = 0;
  for (let at = start + 4; at < end; at += CHECKED_BYTES, await pauseIfDue())
    checksum = crc32(await file.read(at, Math.min(CHECKED_BYTES, end - at)), checksum);
  if (checksum !== viewOf(await file.read(end, 4)).getUint32(0)) throw damaged(`its ${type} chunk fails its checksum`);
}

/** Walks the whole file, so that one that is cut short or damaged is refused before memory is spent on it. */
export async function readPngChunks(file: PictureFile): Promise<PngChunks> {
  const kept: PngChunks['kept'] = {};
  const data: PngChunks['data'] = [];
  for (let at = SIGNATURE_BYTES; ; await pauseIfDue()) {
    const head = await file.read(at, 8);
    const [length, type] = [viewOf(head).getUint32(0), textOf(head.subarray(4))];
    if (type === 'IEND') break;
    if (!/^[a-z]{4}$/i.test(type)) throw damaged('a chunk has no name');
    if (at + 12 + length > file.size) throw cutShort();
    const isKept = KEPT.includes(type as Kept) && length <= MOST_KEPT_BYTES;
    if (isKept || type === 'IDAT') await checkChunk(file, at, length, type);
    if (type === 'IDAT') data.push([at + 8, length]);
    if (isKept) kept[type as Kept] ??= new Uint8Array(await file.read(at + 8, length));
    if (at === SIGNATURE_BYTES) headerOf(kept.IHDR);
    at += 12 + length;
  }
  const header = headerOf(kept.IHDR);
  if (header.hasPalette && !kept.PLTE) throw damaged('it has no palette');
  return { ...header, kept, data };
}
