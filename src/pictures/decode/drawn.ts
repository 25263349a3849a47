// Pictures that a browser has decoded already.
import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import type { Raster, Use } from '../raster';
import { SRGB } from './colours';
import { checkSize } from './limits';
import { CodeWriter } from './writer';

export type Drawable = ImageBitmap | HTMLImageElement | HTMLCanvasElement | OffscreenCanvas;

/** A browser's largest canvas is smaller than our largest picture, and a small one holds the page up for less. */
const TILE = 1024;

async function sizeOf(source: Drawable): Promise<[number, number]> {
  if (!('naturalWidth' in source)) return [source.width, source.height];
  await source.decode().catch((cause: unknown) => {
    throw new InputError("is an image element that did not load; check the element's src", { cause });
  });
  return [source.naturalWidth, source.naturalHeight];
}

export async function fromDrawable(source: Drawable, use: Use): Promise<Raster> {
  const [width, height] = await sizeOf(source);
  if (!width || !height)
    throw new InputError('has no texels, as a closed bitmap or an empty canvas has none; supply it again');
  checkSize(width, height);
  const writer = new CodeWriter({ width, height, use }, SRGB);
  const canvas = new OffscreenCanvas(Math.min(width, TILE), Math.min(height, TILE));
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.globalCompositeOperation = 'copy';
  // A canvas may be drawn on again while we pause.
  const still = 'getContext' in source ? await createImageBitmap(source) : source;
  try {
    for (let top = 0; top < height; top += TILE) {
      for (let left = 0; left < width; left += TILE) {
        const [columns, rows] = [Math.min(TILE, width - left), Math.min(TILE, height - top)];
        context.drawImage(still, -left, -top);
        const { buffer } = context.getImageData(0, 0, columns, rows).data;
        for (let y = 0; y < rows; y++) {
          writer.put(new Uint8Array(buffer, 4 * y * columns, 4 * columns), (top + y) * width + left);
          await pauseIfDue();
        }
      }
    }
  } catch (cause) {
    if ((cause as Error).name !== 'SecurityError') throw cause;
    throw new InputError(
      'is from another origin, so the browser hides its texels; load it with crossOrigin = "anonymous"',
      { cause },
    );
  } finally {
    if (still !== source) (still as ImageBitmap).close();
  }
  return writer.finish();
}

export async function fromImageData(source: ImageData, use: Use): Promise<Raster> {
  const { width, height, data, colorSpace = 'srgb' } = source;
  if (colorSpace !== 'srgb' || data.BYTES_PER_ELEMENT > 1) return fromDrawable(await createImageBitmap(source), use);
  const writer = new CodeWriter({ width, height, use }, SRGB);
  for (let y = 0; y < height; y++) {
    writer.put(new Uint8Array(data.buffer, data.byteOffset + 4 * y * width, 4 * width), y * width);
    await pauseIfDue();
  }
  return writer.finish();
}
