import { crc32 } from '../../math/crc32';
import { bigEndian32, concat, utf8, viewOf } from './bytes';
import { adler32 } from './checksums';
import { DeflateQueue, ZLIB_HEADER, zlibTrailer } from './deflate';
import { Appender, eachRow, type Encoder, type Raster, type Samples, type Sink } from './encoder';
import { xmpPacket } from './xmp';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPES: Record<number, number> = { 1: 0, 3: 2, 4: 6 };
// Of PNG's five filters this is the cheapest, and it makes starry skies the smallest.
const SUB_FILTER = 1;
const TOP_BITS = 0x80808080 | 0;
// Its keyword, and then no compression, language or translation.
const XMP_HEAD = utf8('XML:com.adobe.xmp\0\0\0\0\0');
const BLOCK_BYTES = 1 << 19;

function chunk(type: string, ...data: ArrayLike<number>[]): Uint8Array {
  const bytes = concat(bigEndian32(0), utf8(type), ...data, bigEndian32(0));
  const view = viewOf(bytes);
  view.setUint32(0, bytes.length - 12);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Writes each byte of the kept channels, high byte first, less the same byte of the texel to its left. */
function filterRow(row: Samples, channels: number, kept: number, out: Uint8Array): void {
  const isWide = row.BYTES_PER_ELEMENT === 2;
  for (let texel = 0, to = 0; texel < row.length; texel += channels) {
    for (let i = texel; i < texel + kept; i++) {
      const left = texel > 0 ? row[i - channels] : 0;
      if (isWide) out[to++] = (row[i] >> 8) - (left >> 8);
      out[to++] = row[i] - left;
    }
  }
}

/** The same for 8-bit RGBA, a word at a time. A dropped alpha byte is overwritten by whatever comes next. */
function filterWords(row: Samples, kept: number, out: Uint8Array): void {
  const [texels, filtered] = [viewOf(row), viewOf(out)];
  for (let from = 0, to = 0, left = 0, end = row.length; from < end; from += 4, to += kept) {
    const texel = texels.getInt32(from, true);
    // Setting each byte's top bit stops borrows between bytes; the exclusive or then corrects that bit.
    filtered.setInt32(to, ((texel | TOP_BITS) - (left & ~TOP_BITS)) ^ (~(texel ^ left) & TOP_BITS), true);
    left = texel;
  }
}

/** Takes grey, RGB or RGBA rows of sRGB samples, 8 or 16 bits each. */
export function pngEncoder(raster: Raster, sink: Sink): Encoder {
  const { width, height, channels, alpha, depth, text, panorama } = raster;
  const kept = alpha ? channels : Math.min(channels, 3);
  const lineBytes = (width * kept * depth) / 8 + 1;
  const blockBytes = Math.ceil(BLOCK_BYTES / lineBytes) * lineBytes;

  const file = new Appender(sink);
  file.append(
    concat(
      PNG_SIGNATURE,
      chunk('IHDR', bigEndian32(width), bigEndian32(height), [depth, COLOR_TYPES[kept], 0, 0, 0]),
      chunk('sRGB', [0]),
      ...Object.entries(text).map(([key, value]) => chunk('tEXt', utf8(`${key}\0${value}`))),
      panorama ? chunk('iTXt', XMP_HEAD, xmpPacket(panorama)) : [],
      chunk('IDAT', ZLIB_HEADER),
    ),
  );

  const queue = new DeflateQueue();
  const freeBlocks: Uint8Array[] = [];
  // The spare byte takes the last texel's dropped alpha.
  const nextBlock = (): Uint8Array => freeBlocks.pop() ?? new Uint8Array(blockBytes + 1);
  let block = nextBlock();
  let filled = 0;
  let adler = 1;

  async function sendBlock(): Promise<void> {
    const [sent, bytes] = [block, block.subarray(0, filled)];
    adler = adler32(bytes, adler);
    filled = 0;
    await queue.add(bytes, (deflated) => {
      file.append(chunk('IDAT', deflated));
      freeBlocks.push(sent);
    });
    block = nextBlock();
  }

  return {
    async write(rows) {
      for (const row of eachRow(rows, width * channels)) {
        block[filled] = SUB_FILTER;
        if (channels === 4 && depth === 8) filterWords(row, kept, block.subarray(filled + 1));
        else filterRow(row, channels, kept, block.subarray(filled + 1));
        filled += lineBytes;
        if (filled === blockBytes) await sendBlock();
      }
    },
    async finish() {
      if (filled > 0) await sendBlock();
      await queue.drain();
      file.append(concat(chunk('IDAT', zlibTrailer(adler)), chunk('IEND')));
    },
  };
}
