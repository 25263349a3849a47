import { InputError } from '../../errors';
import type { Raster, Use } from '../raster';
import { cutShort, damaged, textOf, type PictureFile } from './file';
import { checkSize } from './limits';
import { upright } from './orientation';
import { withDecoder, type Downloads } from './run';
import { inTexelRuns, RadianceWriter, TEXELS_IN_A_RUN } from './writer';

const DOWNLOADS: Downloads = {
  forWorker: () => import('../../generated/codecs/radiance-decoder'),
  forThisThread: () => import('../../generated/codecs/radiance-decoder-here'),
};

const MOST_HEADER_BYTES = 1 << 16;
/** The directions of the rows and then of the columns, in the order of EXIF's orientations. */
const ORIENTATIONS = ['-Y+X', '-Y-X', '+Y-X', '+Y+X', '+X-Y', '-X-Y', '-X+Y', '+X+Y'];
/** With no half step, as engines read it. */
const SCALES = Float32Array.from({ length: 256 }, (_, exponent) => (exponent ? 2 ** (exponent - 136) : 0));

export async function decode(file: PictureFile, use: Use): Promise<Raster> {
  const head = textOf(await file.head(MOST_HEADER_BYTES));
  const found = /\n *([-+][XY]) +(\d+) +([-+][XY]) +(\d+)[ \r]*\n/.exec(head);
  if (!found) throw file.size < MOST_HEADER_BYTES ? cutShort() : damaged('it has no size');
  if (head.slice(0, found.index).includes('rle_xyze'))
    throw new InputError('holds XYZ, not RGB; save it as RGBE, or as EXR');
  const [line, down, rows, across, columns] = found;
  const [width, height] = [Number(columns), Number(rows)];
  checkSize(width, height);

  // three.js reads only the commonest header.
  const plain = new TextEncoder().encode(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`);
  const start = found.index + line.length;
  const bytes = new Uint8Array(plain.length + file.size - start);
  bytes.set(plain);
  await file.copy(start, bytes.subarray(plain.length));
  const { buffer, byteLength } = await withDecoder(DOWNLOADS, (run) => run(bytes));
  if (byteLength < 4 * width * height) throw cutShort();

  const writer = new RadianceWriter({ width, height, use }, undefined, buffer);
  const [rgbe, rgba] = [new Uint8Array(buffer), new Float32Array(4 * TEXELS_IN_A_RUN).fill(1)];
  await inTexelRuns(width * height, (from, to) => {
    for (let at = 4 * from, i = 0; at < 4 * to; at += 4, i += 4)
      for (let channel = 0; channel < 3; channel++) rgba[i + channel] = rgbe[at + channel] * SCALES[rgbe[at + 3]];
    writer.put(rgba.subarray(0, 4 * (to - from)), from);
  });
  return upright(await writer.finish(), ORIENTATIONS.indexOf(down + across) + 1);
}
