// Whole-file decoders hold a picture three times over, and 16 bits make that 800 MB for a panorama of 8192. So rows
// pass one at a time through fflate and fast-png's filters.
import { Unzlib } from 'fflate';
import { applyUnfilter } from '../../../node_modules/fast-png/lib/helpers/apply_unfilter.js';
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
/** Deflate expands a step about a thousandfold at most. */
const STEP_BYTES = 1 << 14;

async function* inflated(file: PictureFile, { data }: PngChunks): AsyncGenerator<Uint8Array, void> {
  const parts: Uint8Array[] = [];
  const stream = new Unzlib((part) => parts.push(part));
  for (const [start, length] of data) {
    for (let at = 0; at < length; at += STEP_BYTES) {
      const step = await file.read(start + at, Math.min(STEP_BYTES, length - at));
      try {
        stream.push(step);
      } catch (cause) {
        throw damaged('its texels do not decompress', cause);
      }
      yield* parts.splice(0);
    }
  }
}

/** Fills each array that it is given with the next of these bytes. */
function fillerFrom(parts: AsyncGenerator<Uint8Array, void>): (target: Uint8Array) => Promise<void> {
  let rest: Uint8Array = new Uint8Array();
  return async (target) => {
    for (let at = 0; at < target.length;) {
      if (!rest.length) {
        const { value } = await parts.next();
        if (!value) throw damaged('it has too few texels');
        rest = value;
      }
      const part = rest.subarray(0, target.length - at);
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
  const fill = fillerFrom(inflated(file, chunks));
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
  return upright(writer.finish(), orientationIn(chunks.kept.eXIf));
}
