import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { exportSky, openSky } from 'warpsky/formats';
import { damaged, parsedOrRefused, validDocuments } from '../text/arbitrary';
import { markerSky } from './markers';

const TINY = { size: 2, backend: 'cpu', threads: 1 };
const blankPng = Buffer.from(encodePng({ width: 1, height: 1, data: new Uint8Array(4) }));

/** A blank PNG with one more chunk after its texels. */
function pngWith(type, ...data) {
  const body = Buffer.concat([type, ...data].map((part) => Buffer.from(part)));
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4);
  chunk.writeUInt32BE(crc32(body), chunk.length - 4);
  return Buffer.concat([blankPng.subarray(0, -12), chunk, blankPng.subarray(-12)]);
}

test.each(['png', 'exr', 'jpg', 'webp'])('any document comes back from a %s', (format) =>
  fc.assert(
    fc.asyncProperty(validDocuments, async (document) => {
      // Hidden layers are stored like any other, and cost nothing to bake.
      const sky = parseSky({ ...document, layers: document.layers.map((layer) => ({ ...layer, hidden: true })) });
      const [file] = await exportSky(sky, { ...TINY, format });
      expect(await openSky(file)).toEqual(JSON.parse(JSON.stringify({ ...sky, $schema: undefined })));
    }),
    { seed: 1, numRuns: 40 },
  ),
);

test.each(['png', 'exr', 'jpg', 'webp'])('a damaged %s gives a valid document or a clear error', async (format) => {
  const [file] = await exportSky({ version: 1, layers: [] }, { ...TINY, format });
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(damaged(Buffer.from(await file.arrayBuffer())), async (bytes) => {
      const sky = await parsedOrRefused(() => openSky(bytes));
      if (sky) expect(parseSky(sky)).toEqual(sky);
      outcomes.add(Boolean(sky));
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});

const named = { ...markerSky, name: 'Orión 星' };
const text = JSON.stringify(named);
const compressed = pngWith('zTXt', 'warpsky\0\0', deflateSync(text));

test.each([
  ['tEXt', pngWith('tEXt', 'warpsky\0', text)],
  ['zTXt', compressed],
  ['compressed iTXt', pngWith('iTXt', 'warpsky\0\x01\0en\0sky\0', deflateSync(text))],
  ['plain JSON', Buffer.from(text)],
])('opens a document in %s', async (_, bytes) => expect(await openSky(new Blob([bytes]))).toEqual(parseSky(named)));

test("any flipped bit in a PNG's document is refused by its checksum", async () => {
  const [file] = await exportSky({ version: 1, seed: '1234', layers: [] }, { ...TINY, format: 'png' });
  const png = Buffer.from(await file.arrayBuffer());
  const type = png.indexOf('tEXtwarpsky\0');
  // From the document's first byte to the checksum's last.
  for (let bit = 8 * (type + 12); bit < 8 * (type + png.readUInt32BE(type - 4) + 8); bit++) {
    const flipped = Buffer.from(png);
    flipped[bit >> 3] ^= 1 << (bit & 7);
    await expect(openSky(flipped)).rejects.toThrow('as its checksum shows');
  }
});

test('opens an ArrayBuffer', async () => {
  expect(await openSky(await new Blob([compressed]).arrayBuffer())).toEqual(parseSky(named));
});

test('damaged compressed text gives a valid document or a clear error', () =>
  fc.assert(
    fc.asyncProperty(damaged(compressed), async (bytes) => {
      const sky = await parsedOrRefused(() => openSky(bytes));
      if (sky) expect(parseSky(sky)).toEqual(sky);
    }),
    { seed: 1, numRuns: 500 },
  ));

test.each([
  ['a picture from elsewhere', blankPng, 'carries no sky document'],
  ['a path', 'sky.png', 'file: must be a Blob, a Uint8Array or an ArrayBuffer, not String'],
  ['no file', undefined, 'file: must be a Blob'],
  ['a cut file', blankPng.subarray(0, 30), 'cut short'],
  ['text that inflates past the limit', pngWith('zTXt', 'warpsky\0\0', deflateSync(Buffer.alloc(5e7, 32))), '1 MiB'],
  ['a newer document', pngWith('tEXt', 'warpsky\0{"version":99}'), 'upgrade'],
  ['a cut JPEG', Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, 16, 74, 70, 73, 70, 0]), 'cut short'],
  ['a JPEG from elsewhere', await sharp(blankPng).jpeg().toBuffer(), 'carries no sky document'],
  ['a WebP from elsewhere', await sharp(blankPng).webp().toBuffer(), 'carries no sky document'],
  ['a Radiance file', Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n'), 'only PNG, JPEG, WebP and EXR'],
])('refuses %s', (_, bytes, message) => expect(openSky(bytes)).rejects.toThrow(message));
