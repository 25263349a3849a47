// Writes the files that sharp cannot, from the formats' specifications, and reads rasters back as plain numbers.
import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect } from 'vitest';
import { decodeSrgb, encodeSrgb } from '../../src/math/colour';
import { toHalf } from '../../src/math/half';
import { decodePicture } from '../../src/pictures/decode';
import { channelOf } from '../../src/pictures/raster';

const range = (length) => Array.from({ length }, (_, i) => i);
const bigEndian = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const littleEndian = (...values) => Buffer.from(Int32Array.from(values).buffer);
const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part, 'latin1')));

/** Premultiplied linear RGBA. */
export const lightOf = ({ texels, alpha }) =>
  [...texels].flatMap((word, i) => [...range(3).map((c) => channelOf(word, c)), (alpha?.[i] ?? 255) / 255]);

export const valuesOf = ({ texels }) => [...new Float32Array(texels.buffer, 0, texels.length)];

/** A picture with no symmetry, smooth enough for lossy files. */
export function marker(width = 24, height = 16, channels = 3) {
  const texel = (x, y) => [30 + (200 * x) / width, 30 + (200 * y) / height, 200 - (90 * (x + y)) / width, 255 - 9 * y];
  const data = range(width * height).flatMap((i) => texel(i % width, Math.floor(i / width)).slice(0, channels));
  return sharp(Uint8Array.from(data), { raw: { width, height, channels } });
}

/** The most that two lists of premultiplied RGBA differ, in 8-bit codes. */
export function codesApart(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const code = (value, i) => 255 * (i % 4 === 3 ? value : encodeSrgb(value));
  return actual.reduce((most, value, i) => Math.max(most, Math.abs(code(value, i) - code(expected[i], i))), 0);
}

/** A painting program blends code values. The light and coverage are those that match it over black, and over the paint's own level. */
function lightOfCodes(rgba) {
  return range(rgba.length / 4).flatMap((i) => {
    const [red, green, blue, alpha] = [...rgba.subarray(4 * i, 4 * i + 4)].map((code) => code / 255);
    const painted = (paint, behind) => decodeSrgb(paint * alpha + behind * (1 - alpha));
    const own = Math.max(red, green, blue);
    const behind = Math.max(own, 0.25);
    const passed = (painted(own, behind) - painted(own, 0)) / decodeSrgb(behind);
    return [...[red, green, blue].map((paint) => painted(paint, 0)), 1 - passed];
  });
}

export async function expectAsSharp(file, codes = 0.6) {
  const upright = sharp(file).autoOrient().toColourspace('srgb').ensureAlpha();
  const { data, info } = await upright.raw().toBuffer({ resolveWithObject: true });
  const raster = await decodePicture(file, 'colour');
  expect([raster.width, raster.height, raster.isRadiance]).toEqual([info.width, info.height, false]);
  expect(codesApart(lightOf(raster), lightOfCodes(data))).toBeLessThan(codes);
}

export const pngChunk = (type, data = []) =>
  join(bigEndian(data.length), type, [data], bigEndian(crc32(join(type, [data]))));

const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'];

/** `sample(x, y, channel)` gives its numbers. Rows are filtered against the one above. */
export function pngFile({ width, height, type, depth, interlaced = false, chunks = [], sample }) {
  const channels = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }[type];
  const rows = (interlaced ? ADAM7 : ['0011']).flatMap((pass) => {
    const [left, top, across, down] = [...pass].map(Number);
    const among = (count, first, step) => range(count).filter((i) => i % step === first);
    const plain = among(left < width ? height : 0, top, down).map((y) => {
      const samples = among(width, left, across).flatMap((x) => range(channels).map((c) => sample(x, y, c)));
      const bits = samples.map((each) => each.toString(2).padStart(depth, '0')).join('');
      return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
    });
    return plain.map((row, y) => [2, ...row.map((byte, i) => byte - (plain[y - 1]?.[i] ?? 0))]);
  });
  const header = pngChunk('IHDR', join(bigEndian(width, height), [[depth, type, 0, 0, Number(interlaced)]]));
  const data = deflateSync(Buffer.from(rows.flat()));
  const parts = [data.subarray(0, 3), [], data.subarray(3)].map((part) => pngChunk('IDAT', part));
  return join('\x89PNG\r\n\x1a\n', header, chunks, parts, pngChunk('IEND'));
}

export const radianceFile = (resolution, bytes, head = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n') =>
  join(head, `${resolution}\n`, [bytes]);

/** Uncompressed. `channels` has a function of x and y for each name, and a window is left, top, right and bottom. */
export function exrFile({ channels, data, display = data, isHalf = false, tile = 0, chromaticities = undefined }) {
  const attribute = (name, type, value) => join(`${name}\0${type}\0`, littleEndian(value.length), value);
  const names = Object.keys(channels).sort();
  const list = names.map((name) => join(`${name}\0`, littleEndian(isHalf ? 1 : 2, 0, 1, 1)));
  const head = join(
    'v/1\x01',
    littleEndian(tile ? 0x202 : 2),
    attribute('channels', 'chlist', join(list, '\0')),
    chromaticities ? attribute('chromaticities', 'chromaticities', join(Float32Array.from(chromaticities).buffer)) : '',
    attribute('compression', 'compression', '\0'),
    attribute('dataWindow', 'box2i', littleEndian(...data)),
    attribute('displayWindow', 'box2i', littleEndian(...display)),
    tile ? attribute('tiles', 'tiledesc', join(littleEndian(tile, tile), '\0')) : '',
    '\0',
  );
  const [left, top, right, bottom] = data;
  const runs = (first, last, length) =>
    range(Math.ceil((last - first + 1) / length)).map((i) =>
      range(Math.min(length, last + 1 - first - i * length)).map((j) => first + i * length + j),
    );
  const chunks = runs(top, bottom, tile || 1).flatMap((ys, row) =>
    runs(left, right, tile || 1e6).map((xs, column) => {
      const values = ys.flatMap((y) => names.flatMap((name) => xs.map((x) => channels[name](x, y))));
      const bytes = join((isHalf ? Uint16Array.from(values, toHalf) : Float32Array.from(values)).buffer);
      return join(tile ? littleEndian(column, row, 0, 0) : littleEndian(ys[0]), littleEndian(bytes.length), bytes);
    }),
  );
  let at = head.length + 8 * chunks.length;
  return join(
    head,
    chunks.map(({ length }) => littleEndian((at += length) - length, 0)),
    chunks,
  );
}

/** The most that light differs, as a share of its texel's brightest channel. */
export function relativeError(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const peak = (i) => (i % 4 === 3 ? 1 : Math.max(...expected.slice(i & ~3, i | 3), 1e-5));
  return actual.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i]) / peak(i)), 0);
}
