import { concat, littleEndian32, utf8, viewOf } from './bytes';
import { wholeImage, type Encoder, type Helpers, type Raster, type Sink } from './encoder';
import { packedTexts, xmpPacket } from './xmp';

export const RIFF_HEAD_BYTES = 12;
const EXTENDED_HEAD_BYTES = 18;
const [HAS_ALPHA, HAS_XMP] = [0x10, 0x04];

const chunk = (type: string, data: Uint8Array): Uint8Array =>
  concat(utf8(type), littleEndian32(data.length), data, data.length % 2 ? [0] : []);

const threeBytes = (value: number): Uint8Array => littleEndian32(value).subarray(0, 3);

/** Only the extended form of the file has room for metadata. libwebp writes that form when there is alpha. */
function withXmp(file: Uint8Array, { width, height }: Raster, xmp: Uint8Array): Uint8Array {
  const isExtended = viewOf(file).getUint32(RIFF_HEAD_BYTES) === viewOf(utf8('VP8X')).getUint32(0);
  const flags = HAS_XMP | (isExtended ? HAS_ALPHA : 0);
  return chunk(
    'RIFF',
    concat(
      utf8('WEBP'),
      chunk('VP8X', concat(littleEndian32(flags), threeBytes(width - 1), threeBytes(height - 1))),
      file.subarray(RIFF_HEAD_BYTES + (isExtended ? EXTENDED_HEAD_BYTES : 0)),
      chunk('XMP ', xmp),
    ),
  );
}

/** Takes RGBA rows of 8-bit sRGB. */
export function webpEncoder(raster: Raster, sink: Sink, { codecs }: Helpers): Encoder {
  const { width, height, quality = 0, panorama } = raster;
  return wholeImage(new Uint8Array(4 * width * height), async (texels) => {
    const file = await codecs.run('webp', texels, { width, height, quality });
    sink(0, withXmp(file, raster, xmpPacket({ ...panorama, ...(await packedTexts(raster)) })));
  });
}
