// Whole-file decoders hold a picture three times over, and 16 bits make that 800 MB for a panorama of 8192. So rows
// pass one at a time through the platform's zlib and fast-png's filters.
import { applyUnfilter } from '../../../node_modules/fast-png/lib/helpers/apply_unfilter.js';
import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import type { Raster, Use } from '../raster';
import { damaged, type PictureFile } from './file';
import { orientationIn, upright } from './orientation';
import { readPngChunks, type PngChunks } from './png-chunks';
import { spaceOfPng } from './png-colours';
import { rgbaReader } from './png-samples';
import { CodeWriter } from './writer';

/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const ONE_PASS = [[0, 0, 1, 1]];
/** A browser inflates all that it is given at once, and that may be a thousand times as much. */
const DEFLATED_BYTES = 1 << 14;

/** Fills each array that it is given with the picture's next inflated bytes, and at last checks that they were sound. */
function inflating(file: PictureFile, { data }: PngChunks): (target?: Uint8Array) => Promise<void> {
  const { readable, writable } = new DecompressionStream('deflate');
  const [writer, reader] = [writable.getWriter(), readable.getReader()];
  let [wanted, release]: [Promise<void> | undefined, (() => void) | undefined] = [undefined, undefined];
  async function feed(): Promise<void> {
    for (const [start, length] of data) {
      for (let at = 0; at < length; at += DEFLATED_BYTES) {
        await writer.write(new Uint8Array(await file.read(start + at, Math.min(DEFLATED_BYTES, length - at))));
        // Node's stream would take the whole file before any of it is read.
        await wanted;
      }
    }
    await writer.close();
  }
  feed().catch((reason: unknown) => writer.abort(reason).catch(() => {}));
  async function next(): Promise<Uint8Array | undefined> {
    release?.();
    const { value } = await reader.read().catch((cause: unknown) => {
      throw cause instanceof InputError ? cause : damaged('its texels do not decompress', cause);
    });
    wanted = new Promise((resolve) => (release = resolve));
    return value;
  }
  let rest: Uint8Array | undefined = new Uint8Array();
  return async (target) => {
    if (!target) return void ((await next()) && (await reader.cancel()));
    for (let at = 0; at < target.length;) {
      if (!rest?.length) rest = await next();
      if (!rest) throw damaged('it has too few texels');
      const part: Uint8Array = rest.subarray(0, target.length - at);
      target.set(part, at);
      at += part.length;
      rest = rest.subarray(part.length);
    }
  };
}

export async function decode(file: PictureFile, use: Use): Promise<Raster> {
  const chunks = await readPngChunks(file);
  const { width, height, depth, channels, isInterlaced } = chunks;
  const writer = new CodeWriter({ width, height, use }, spaceOfPng(chunks), depth === 16 ? 65535 : 255);
  const fill = inflating(file, chunks);
  const texelBytes = Math.ceil((depth * channels) / 8);
  for (const [left, top, across, down] of isInterlaced ? ADAM7 : ONE_PASS) {
    const columns = Math.ceil((width - left) / across);
    if (columns <= 0) continue;
    const rowBytes = Math.ceil((columns * depth * channels) / 8);
    const filtered = new Uint8Array(1 + rowBytes);
    let [row, above] = [new Uint8Array(rowBytes), new Uint8Array(rowBytes)];
    const rgbaOf = rgbaReader(chunks, columns);
    for (let y = top; y < height; y += down, [row, above] = [above, row]) {
      await fill(filtered);
      if (filtered[0] > 4) throw damaged('a row has no known filter');
      applyUnfilter(filtered[0], filtered.subarray(1), row, above, rowBytes, texelBytes);
      writer.put(rgbaOf(row), y * width + left, across);
      await pauseIfDue();
    }
  }
  await fill();
  return upright(writer.finish(), orientationIn(chunks.kept.eXIf));
}
