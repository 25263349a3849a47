// For the decoders that take a whole file. One buffer holds in turn the file, its samples and the raster.
import type { Raster } from '../raster';
import type { ColourSpace } from './colours';
import { damaged, type PictureFile } from './file';
import { withDecoder, type Downloads } from './run';
import { CodeWriter, inTexelRuns, TEXELS_IN_A_RUN, type Shape } from './writer';

/** The file's bytes, at the start of a buffer that its raster fits in. */
export async function withRoom(file: PictureFile, { width, height }: Shape): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(new ArrayBuffer(Math.max(file.size, 4 * width * height)), 0, file.size);
  await file.copy(0, bytes);
  return bytes;
}

export async function decodeWhole(
  downloads: Downloads,
  bytes: Uint8Array<ArrayBuffer>,
  shape: Shape,
  space: ColourSpace,
): Promise<Raster> {
  const { buffer, byteLength } = await withDecoder(downloads, (run) => run(bytes));
  const count = shape.width * shape.height;
  const channels = byteLength / count;
  if (channels !== 3 && channels !== 4) throw damaged('its headers disagree about its size');
  const writer = new CodeWriter(shape, space, 255, buffer);
  const [samples, rgba] = [new Uint8Array(buffer), new Uint8Array(4 * TEXELS_IN_A_RUN).fill(255)];
  // From the end, so that no texel lands on samples that are still to be read.
  await inTexelRuns(count, (from, to) => {
    const first = count - to;
    for (let at = channels * first, i = 0; i < 4 * (to - from); at += channels, i += 4) {
      rgba[i] = samples[at];
      rgba[i + 1] = samples[at + 1];
      rgba[i + 2] = samples[at + 2];
      if (channels === 4) rgba[i + 3] = samples[at + 3];
    }
    writer.put(rgba.subarray(0, 4 * (to - from)), first);
  });
  return writer.finish();
}
