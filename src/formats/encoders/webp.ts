import { concat, littleEndian32, utf8, viewOf } from './bytes';
import { wholeImage, type Encoder, type Helpers, type Raster, type Sink } from './encoder';
import { packedTexts, xmpPacket } from './xmp';

export const RIFF_HEAD_BYTES = 12;
const EXTENDED_HEAD_BYTES = 18;
const [HAS_ALPHA, HAS_XMP] = [0x10, 0x04];

export const riffChunk = (type: string, data: Uint8Array): Uint8Array<ArrayBuffer> =>
  concat(utf8(type), littleEndian32(data.length), data, data.length % 2 ? [0] : []);

const threeBytes = (value: number): Uint8Array => littleEndian32(value).subarray(0, 3);

/** Only the extended form of the file has room for another chunk. libwebp writes that form when there is alpha. */
export function extendedWebp(
  file: Uint8Array,
  { width, height }: Pick<Raster, 'width' | 'height'>,
  flags: number,
  last: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const isExtended = viewOf(file).getUint32(RIFF_HEAD_BYTES) === viewOf(utf8('VP8X')).getUint32(0);
  const head = concat(
    littleEndian32(flags | (isExtended ? HAS_ALPHA : 0)),
    threeBytes(width - 1),
    threeBytes(height - 1),
  );
  const picture = file.subarray(RIFF_HEAD_BYTES + (isExtended ? EXTENDED_HEAD_BYTES : 0));
  return riffChunk('RIFF', concat(utf8('WEBP'), riffChunk('VP8X', head), picture, last));
}

/** Takes RGBA rows of 8-bit sRGB. */
export function webpEncoder(raster: Raster, sink: Sink, { codecs }: Helpers): Encoder {
  const { width, height, quality = 0, panorama } = raster;
  return wholeImage(new Uint8Array(4 * width * height), async (texels) => {
    const file = await codecs.run('webp', texels, { width, height, quality });
    const xmp = xmpPacket({ ...panorama, ...(await packedTexts(raster)) });
    sink(0, extendedWebp(file, raster, HAS_XMP, riffChunk('XMP ', xmp)));
  });
}
