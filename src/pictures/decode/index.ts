// Each decoder is loaded when a file of its kind is met. Errors leave out the picture's name, which the caller puts first.
import { InputError } from '../../errors';
import type { Raster, Use } from '../raster';
import type { PictureSource } from '../supply';
import type { Drawable } from './drawn';
import { PictureFile } from './file';
import { HEAD_BYTES, kindOf, type Kind } from './kinds';

const DECODERS: Record<Kind, () => Promise<{ decode(file: PictureFile, use: Use): Promise<Raster> }>> = {
  png: () => import('./png'),
  jpeg: () => import('./jpeg'),
  webp: () => import('./webp'),
  radiance: () => import('./radiance'),
  exr: () => import('./exr'),
};

const DRAWABLES = ['ImageBitmap', 'HTMLImageElement', 'HTMLCanvasElement', 'OffscreenCanvas'];
const NEVER_FETCHED = 'and warpsky fetches nothing; give its bytes, such as the blob() of a response from fetch';
const MISTAKES: Record<string, string> = {
  String: `is given as a string, ${NEVER_FETCHED}`,
  URL: `is given as a URL, ${NEVER_FETCHED}`,
  Response: 'is given as a Response; give its bytes, as with response.blob()',
};

/** Files take turns, since a decoder needs up to three times the memory of its picture. */
let lastInLine = Promise.resolve();

async function decodeFile(file: PictureFile, use: Use): Promise<Raster> {
  const { decode } = await DECODERS[kindOf(await file.head(HEAD_BYTES))]();
  const raster = lastInLine.then(() => decode(file, use));
  lastInLine = raster.then(
    () => {},
    () => {},
  );
  return raster;
}

export async function decodePicture(source: PictureSource, use: Use): Promise<Raster> {
  // Unlike `instanceof`, this knows objects from another frame, and needs no class that Node lacks.
  const type = Object.prototype.toString.call(source).slice('[object '.length, -1);
  if (ArrayBuffer.isView(source)) {
    return decodeFile(new PictureFile(new Uint8Array(source.buffer, source.byteOffset, source.byteLength)), use);
  }
  if (type.endsWith('ArrayBuffer')) {
    const buffer = source as ArrayBuffer;
    // One that was transferred has no length, and can have no view.
    return decodeFile(new PictureFile(buffer.byteLength ? new Uint8Array(buffer) : new Uint8Array()), use);
  }
  if (type === 'Blob' || type === 'File') return decodeFile(new PictureFile(source as Blob), use);
  if (type === 'ImageData') return (await import('./drawn')).fromImageData(source as ImageData, use);
  if (DRAWABLES.includes(type)) return (await import('./drawn')).fromDrawable(source as Drawable, use);
  if ((source as { isTexture?: boolean } | null)?.isTexture)
    throw new InputError('is given as a texture; give texture.image');
  throw new InputError(
    MISTAKES[type] ?? "must be given as a file's bytes, a Blob, an ImageBitmap, ImageData, an image or a canvas",
  );
}
