// EXIF's eight orientations. 1 is upright, 2 to 4 are flipped, and 5 to 8 have their rows for columns.
import { finishInSlices, inRuns } from '../../job/slices';
import type { Raster } from '../raster';
import { textOf, viewOf } from './file';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;
const ROWS_IN_A_RUN = 8;

/** Metadata that cannot be read is no reason to refuse a picture. */
export function orientationIn(exif: Uint8Array | undefined): number {
  if (!exif) return 1;
  // JPEG has this heading, and some tools copy it into the others.
  const tiff = viewOf(exif.subarray(textOf(exif.subarray(0, 4)) === 'Exif' ? 6 : 0));
  if (tiff.byteLength < 8) return 1;
  const isLittle = tiff.getUint16(0) === 0x4949;
  const first = tiff.getUint32(4, isLittle) + 2;
  if (first > tiff.byteLength) return 1;
  const end = Math.min(first + ENTRY_BYTES * tiff.getUint16(first - 2, isLittle), tiff.byteLength);
  for (let at = first; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (tiff.getUint16(at, isLittle) === ORIENTATION_TAG) return tiff.getUint16(at + 8, isLittle);
  }
  return 1;
}

export async function upright(stored: Raster, orientation: number): Promise<Raster> {
  if (!(orientation >= 2 && orientation <= 8)) return stored;
  const isTransposed = orientation >= 5;
  const [width, height] = isTransposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const [flipsX, flipsY] = [[2, 3, 6, 7].includes(orientation), [3, 4, 7, 8].includes(orientation)];
  const origin = (flipsX ? width - 1 : 0) + (flipsY ? (height - 1) * width : 0);
  const [across, down] = [flipsX ? -1 : 1, flipsY ? -width : width];
  const [perColumn, perRow] = isTransposed ? [down, across] : [across, down];

  async function moved<Plane extends Uint8Array | Uint32Array>(from: Plane, to: Plane): Promise<Plane> {
    const columns = stored.width;
    function moveRows(top: number, bottom: number): void {
      for (let x = 0; x < columns; x++)
        for (let y = top; y < bottom; y++) to[origin + x * perColumn + y * perRow] = from[y * columns + x];
    }
    await finishInSlices(inRuns(stored.height, moveRows, ROWS_IN_A_RUN));
    return to;
  }
  const raster = { ...stored, width, height, texels: await moved(stored.texels, new Uint32Array(width * height)) };
  if (stored.alpha) raster.alpha = await moved(stored.alpha, new Uint8Array(width * height));
  return raster;
}
