// three.js decodes a whole file into floats, which for a panorama of 8192 are 537 MB. An EXR's chunks stand alone, so it
// is given a band of them at a time, as a small file of its own.
import { pauseIfDue } from '../../job/slices';
import type { Raster, Use } from '../raster';
import { matrixOfChromaticities } from './colours';
import { channelsOf } from './exr-channels';
import { FLAGS, readExrHeader, type ExrHeader } from './exr-header';
import { cutShort, damaged, viewOf, type PictureFile } from './file';
import { withDecoder, type Downloads } from './run';
import { RadianceWriter } from './writer';

const DOWNLOADS: Downloads = {
  forWorker: () => import('../../generated/codecs/exr-decoder'),
  forThisThread: () => import('../../generated/codecs/exr-decoder-here'),
};

const TEXELS_IN_A_BAND = 1 << 17;
const OFFSET_BYTES = 8;
const VERSION = 2;

/** Little-endian, as one character a byte. */
const words = (...values: number[]): string => String.fromCharCode(...new Uint8Array(Int32Array.from(values).buffer));
const attribute = (name: string, type: string, value: string): string =>
  `${name}\0${type}\0${words(value.length)}${value}`;

const chunksAcross = ({ data, tileWidth = data.width }: ExrHeader): number => Math.ceil(data.width / tileWidth);

/** Where each chunk of the largest level begins, after any part's number. */
async function readTable(file: PictureFile, header: ExrHeader): Promise<number[]> {
  const count = chunksAcross(header) * Math.ceil(header.data.height / header.chunkRows);
  const table = viewOf(await file.read(header.tableStart, OFFSET_BYTES * count));
  return Array.from({ length: count }, (_, i) => {
    const start = Number(table.getBigUint64(OFFSET_BYTES * i, true));
    // A writer fills the table in last.
    if (!start || start >= file.size) throw cutShort();
    return start + (header.isMultiPart ? 4 : 0);
  });
}

async function bandFile(
  file: PictureFile,
  header: ExrHeader,
  channels: string,
  table: number[],
  [top, rows]: number[],
): Promise<Uint8Array<ArrayBuffer>> {
  const { data, tileWidth, chunkRows, compression } = header;
  const across = chunksAcross(header);
  const starts = table.slice((top / chunkRows) * across, Math.ceil((top + rows) / chunkRows) * across);
  const head = [
    `v/1\x01${words(VERSION | (tileWidth ? FLAGS.tiled : 0))}`,
    attribute('channels', 'chlist', channels),
    attribute('compression', 'compression', String.fromCharCode(compression.code)),
    attribute('dataWindow', 'box2i', words(0, 0, data.width - 1, rows - 1)),
    tileWidth ? attribute('tiles', 'tiledesc', `${words(tileWidth, chunkRows)}\0`) : '',
    // three.js reads chunks in turn, and passes over their table.
    '\0'.repeat(1 + OFFSET_BYTES * starts.length),
  ];
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
  const parts = [bytesOf(head.join(''))];
  for (const [i, start] of starts.entries()) {
    const [column, row] = [i % across, Math.floor(i / across)];
    const placeOf = (firstRow: number, origin: number): string =>
      tileWidth ? words(column, firstRow / chunkRows + row, 0, 0) : words(origin + firstRow + row * chunkRows);
    const place = bytesOf(placeOf(top, data.top));
    const found = await file.read(start, place.length + 4);
    if (place.some((byte, at) => byte !== found[at])) throw damaged('a chunk is out of place');
    const length = viewOf(found).getUint32(place.length, true);
    parts.push(bytesOf(placeOf(0, 0) + words(length)), await file.read(start + found.length, length));
  }
  // A last zero ends three.js's search for the end of a name in a damaged chunk.
  const band = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 1));
  parts.reduce((at, part) => (band.set(part, at), at + part.length), 0);
  return band;
}

export async function decode(file: PictureFile, use: Use): Promise<Raster> {
  const header = await readExrHeader(file);
  const { data, display, chunkRows, chromaticities } = header;
  const { list, hasAlpha } = channelsOf(header);
  const table = await readTable(file, header);
  const { width, height } = display;
  const writer = new RadianceWriter({ width, height, use }, chromaticities && matrixOfChromaticities(chromaticities));
  const [left, right] = [Math.max(data.left, display.left), Math.min(data.left + data.width, display.left + width)];
  const isCropped = right - left < width || data.top > display.top || data.top + data.height < display.top + height;
  if (hasAlpha && isCropped) writer.makeClear();

  const bandRows = chunkRows * Math.ceil(TEXELS_IN_A_BAND / (chunkRows * data.width));
  const rowsFrom = (top: number): number => Math.min(bandRows, data.height - top);
  async function put(rgba: Float32Array, top: number): Promise<void> {
    for (let row = 0; row < rowsFrom(top); row++, await pauseIfDue()) {
      const y = data.top + top + row - display.top;
      const first = (rowsFrom(top) - 1 - row) * data.width - data.left;
      if (y < 0 || y >= height || right <= left) continue;
      writer.put(rgba.subarray(4 * (first + left), 4 * (first + right)), y * width + left - display.left);
    }
  }
  await withDecoder(DOWNLOADS, async (run) => {
    const decodeBand = async (top: number): Promise<unknown> =>
      top < data.height && run(await bandFile(file, header, list, table, [top, rowsFrom(top)]));
    // One band is packed while the next is decoded.
    for (let top = 0, band = await decodeBand(0); band; top += bandRows)
      [band] = await Promise.all([decodeBand(top + bandRows), put(band as Float32Array, top)]);
  });
  return writer.finish();
}
