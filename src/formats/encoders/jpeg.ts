import { concat, utf8, viewOf } from './bytes';
import { wholeImage, type Encoder, type Helpers, type Raster, type Sink } from './encoder';
import { attributesOf, packedTexts, xmpPacket, type Properties } from './xmp';

export const MARKER = { xmp: 0xe1, pictures: 0xe2, gainMap: 0xe2, comment: 0xfe, scan: 0xda } as const;
const XMP_HEAD = utf8('http://ns.adobe.com/xap/1.0/\0');
/** A segment holds 64 KB, and this leaves room for the other properties. */
const LONGEST_TEXT = 60_000;

export const segment = (marker: number, ...parts: ArrayLike<number>[]): Uint8Array => {
  const bytes = concat([0xff, marker, 0, 0], ...parts);
  viewOf(bytes).setUint16(2, bytes.length - 2);
  return bytes;
};

export const xmpSegment = (properties: Properties, children?: string): Uint8Array =>
  segment(MARKER.xmp, XMP_HEAD, xmpPacket(properties, children));

/** The XMP. What it cannot hold of a long document goes on in comments. */
export async function metadataOf(raster: Raster, more: Properties = {}, children?: string): Promise<Uint8Array> {
  const properties = { ...raster.panorama, ...more };
  const comments: Uint8Array[] = [];
  for (const [name, text] of Object.entries(await packedTexts(raster))) {
    properties[name] = text.slice(0, LONGEST_TEXT);
    for (let at = LONGEST_TEXT; at < text.length; at += LONGEST_TEXT)
      comments.push(segment(MARKER.comment, utf8(attributesOf({ [name]: text.slice(at, at + LONGEST_TEXT) }))));
  }
  return concat(xmpSegment(properties, children), ...comments);
}

/** Where a file's JFIF segment ends, which must come first. */
export const headEnd = (file: Uint8Array): number => 4 + viewOf(file).getUint16(4);

export const withSegments = (file: Uint8Array, ...segments: Uint8Array[]): Uint8Array =>
  concat(file.subarray(0, headEnd(file)), ...segments, file.subarray(headEnd(file)));

/** Takes RGBA rows of 8-bit sRGB. */
export function jpegEncoder(raster: Raster, sink: Sink, { codecs }: Helpers): Encoder {
  const { width, height, quality = 0 } = raster;
  return wholeImage(new Uint8Array(4 * width * height), async (texels) =>
    sink(0, withSegments(await codecs.run('jpeg', texels, { width, height, quality }), await metadataOf(raster))),
  );
}
