import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import { cutShort, damaged, textOf, viewOf, type PictureFile } from './file';
import { checkSize } from './limits';

export const FLAGS = { tiled: 0x200, longNames: 0x400, multiPart: 0x1000 };
/** By their codes, each with the rows that it keeps in a chunk. */
const COMPRESSIONS: [string, number][] = [
  ['none', 1],
  ['RLE', 1],
  ['ZIPS', 1],
  ['ZIP', 16],
  ['PIZ', 32],
  ['PXR24', 16],
  ['B44', 32],
  ['B44A', 32],
  ['DWAA', 32],
  ['DWAB', 256],
];
const MOST_ATTRIBUTE_HEAD_BYTES = 2 * 256 + 4;
const KEPT = ['channels', 'compression', 'dataWindow', 'displayWindow', 'tiles', 'chromaticities', 'type'];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface ExrHeader {
  /** As the file has them. */
  channels: Uint8Array;
  compression: { code: number; name: string };
  /** What has texels, and what is shown. */
  data: Box;
  display: Box;
  chunkRows: number;
  tileWidth?: number;
  chromaticities?: number[];
  isMultiPart: boolean;
  /** Where the table of the first part's chunks is. */
  tableStart: number;
}

/** A part's attributes, and where the next begins. */
async function readPart(file: PictureFile, start: number): Promise<[Map<string, Uint8Array>, number]> {
  const attributes = new Map<string, Uint8Array>();
  for (let at = start; ; await pauseIfDue()) {
    const head = await file.read(at, Math.max(Math.min(MOST_ATTRIBUTE_HEAD_BYTES, file.size - at), 1));
    if (!head[0]) return [attributes, at + 1];
    const [name, type = ''] = textOf(head).split('\0');
    const lengthAt = name.length + type.length + 2;
    if (lengthAt + 4 > head.length)
      throw head.length < MOST_ATTRIBUTE_HEAD_BYTES ? cutShort() : damaged('its header has no end');
    const length = viewOf(head).getUint32(lengthAt, true);
    at += lengthAt + 4;
    if (KEPT.includes(name)) attributes.set(name, await file.read(at, length));
    at += length;
  }
}

export async function readExrHeader(file: PictureFile): Promise<ExrHeader> {
  const flags = viewOf(await file.read(4, 4)).getUint32(0, true);
  const isMultiPart = Boolean(flags & FLAGS.multiPart);
  const [attributes, firstEnd] = await readPart(file, 8);
  let tableStart = firstEnd;
  // An empty part ends the list.
  for (let other = attributes; isMultiPart && other.size;) [other, tableStart] = await readPart(file, tableStart);

  function attribute(name: string, leastBytes: number): Uint8Array {
    const bytes = attributes.get(name);
    if (!bytes || bytes.length < leastBytes) throw damaged(`its header has no ${name}`);
    return bytes;
  }
  function boxOf(name: string): Box {
    const [left, top, right, bottom] = [0, 4, 8, 12].map((at) => viewOf(attribute(name, 16)).getInt32(at, true));
    const [width, height] = [right - left + 1, bottom - top + 1];
    checkSize(width, height);
    return { left, top, width, height };
  }
  if (attributes.has('type') && textOf(attribute('type', 0).subarray(0, 4)) === 'deep')
    throw new InputError('is a deep EXR; flatten it');
  const [code] = attribute('compression', 1);
  if (!COMPRESSIONS[code])
    throw new InputError('has a compression that warpsky does not read; save it with ZIP or PIZ');
  const [name, rows] = COMPRESSIONS[code];
  const isTiled = isMultiPart ? attributes.has('tiles') : flags & FLAGS.tiled;
  const [tileWidth, tileHeight] = isTiled ? [0, 4].map((at) => viewOf(attribute('tiles', 9)).getInt32(at, true)) : [];
  if (isTiled && !(tileWidth > 0 && tileHeight > 0)) throw damaged('its tiles have no size');
  const chromaticities = attributes.has('chromaticities')
    ? Array.from({ length: 8 }, (_, i) => viewOf(attribute('chromaticities', 32)).getFloat32(4 * i, true))
    : undefined;
  return {
    channels: attribute('channels', 1),
    compression: { code, name },
    data: boxOf('dataWindow'),
    display: boxOf('displayWindow'),
    chunkRows: tileHeight ?? rows,
    tileWidth,
    chromaticities,
    isMultiPart,
    tableStart,
  };
}
