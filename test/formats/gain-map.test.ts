// Ultra HDR's two descriptions of the gain, each read alone by Google's libultrahdr, which libvips holds.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { exportSky, openSky } from 'warpsky/formats';
import { largestRelativeError } from './decoders';

const XMP = 'http://ns.adobe.com/xap/1.0/\0';
const ISO = 'urn:iso:std:iso:ts:21496:-1\0';

/** The APP segments of the JPEG that starts at `start`, with the place and the bytes of each one's payload. */
function segmentsOf(file, start = 0) {
  expect(file.readUInt16BE(start)).toBe(0xffd8);
  const segments = [];
  for (let at = start + 2; file[at + 1] >> 4 === 0xe; at += 2 + file.readUInt16BE(at + 2))
    segments.push({
      marker: file[at + 1],
      at: at + 4,
      payload: file.subarray(at + 4, at + 2 + file.readUInt16BE(at + 2)),
    });
  return segments;
}

const named = (segments, name) => segments.find(({ payload }) => payload.toString('latin1').startsWith(name));

/** Where each picture lies, by CIPA's Multi-Picture Format. */
function picturesOf(file) {
  const index = named(segmentsOf(file), 'MPF\0');
  const tiff = index.payload.subarray(4);
  const directory = tiff.readUInt32BE(4);
  const tags = Array.from({ length: tiff.readUInt16BE(directory) }, (_, i) => directory + 2 + 12 * i);
  const entries = tiff.readUInt32BE(tags.find((at) => tiff.readUInt16BE(at) === 0xb002) + 8);
  return [entries, entries + 16].map((at, i) => ({
    start: i ? index.at + 4 + tiff.readUInt32BE(at + 8) : 0,
    length: tiff.readUInt32BE(at + 4),
  }));
}

/** With those segments blanked, which moves nothing. */
function without(file, ...names) {
  const copy = Buffer.from(file);
  for (const { start } of picturesOf(file))
    for (const name of names) named(segmentsOf(copy, start), name).payload.fill(32);
  return copy;
}

/** Radiance with the gain applied, where 1 is the first picture's white. */
async function radianceOf(file) {
  const { data, info } = await sharp(file)
    .withGainMap()
    .toColourspace('scrgb')
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const floats = new Float32Array(new Uint8Array(data).buffer);
  return floats.filter((_, i) => i % info.channels < 3);
}

describe.each([2, 100])('a sun of %d', async (brightness) => {
  const sky = { version: 1, layers: [{ type: 'band' }, { type: 'sun', size: 30, brightness }] };
  const [blob] = await exportSky(sky, { size: 128, gainMap: true, backend: 'cpu', threads: 1 });
  const file = Buffer.from(await blob.arrayBuffer());
  const [first, second] = picturesOf(file);

  test('has an index that covers the file with two whole JPEGs', () => {
    expect([second.start, second.start + second.length]).toEqual([first.length, file.length]);
    expect([file.readUInt16BE(second.start - 2), file.readUInt16BE(file.length - 2)]).toEqual([0xffd9, 0xffd9]);
  });

  test('has the ISO version alone in the first picture, and the same curve as the XMP in the second', () => {
    const [version, curve] = [first, second].map(({ start }) => named(segmentsOf(file, start), ISO));
    expect([version.marker, curve.marker]).toEqual([0xe2, 0xe2]);
    expect([...version.payload.subarray(ISO.length)]).toEqual([0, 0, 0, 0]);
    const body = curve.payload.subarray(ISO.length);
    expect([body.length, ...body.subarray(0, 5)]).toEqual([61, 0, 0, 0, 0, 0b0100_0000]);
    const xmp = named(segmentsOf(file, second.start), XMP).payload.toString();
    const names = ['HDRCapacityMin', 'HDRCapacityMax', 'GainMapMin', 'GainMapMax', 'Gamma', 'OffsetSDR', 'OffsetHDR'];
    expect(names.map((_, i) => body.readInt32BE(5 + 8 * i) / body.readUInt32BE(9 + 8 * i))).toEqual(
      names.map((name) => Number(new RegExp(`hdrgm:${name}="(.*?)"`).exec(xmp)[1])),
    );
  });

  test('gives libultrahdr one picture from either description alone, as bright as the sky', async () => {
    const { data } = await bake(sky, { size: 128, backend: 'cpu', threads: 1 });
    const [fromIso, fromXmp] = [await radianceOf(without(file, XMP)), await radianceOf(without(file, ISO))];
    expect(largestRelativeError(fromIso, fromXmp)).toBeLessThan(1e-5);
    // libvips 8.18 wrongly decodes the gain's codes as sRGB, so it is right only at their ends. pictures.test.ts has the rest.
    expect(Math.max(...data)).toBeGreaterThan(1.5);
    expect(Math.max(...fromIso) / Math.max(...data)).toBeCloseTo(1, 1);
    expect((await sharp(without(file, XMP, ISO)).metadata()).gainMap).toBeUndefined();
  });

  test('still holds its document', async () => {
    expect(await openSky(file)).toEqual(parseSky(sky));
  });
});

test('a released file, which has only the XMP, still opens', async () => {
  const file = readFileSync(new URL('../fixtures/released/b2e1733/gain-map.jpg', import.meta.url));
  expect(named(segmentsOf(file), ISO)).toBeUndefined();
  expect((await openSky(file)).layers).not.toEqual([]);
});
