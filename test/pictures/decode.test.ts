// sharp is the independent encoder and decoder.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import sharp from 'sharp';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { FloatType } from 'three';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { exportSky } from 'warpsky/formats';
import { InputError } from '../../src/errors';
import { decodePicture } from '../../src/pictures/decode';
import {
  codesApart,
  expectAsSharp,
  exrFile,
  lightOf,
  marker,
  pngChunk,
  pngFile,
  radianceFile,
  relativeError,
  valuesOf,
} from './files';

const colourOf = (source) => decodePicture(source, 'colour');
const light = async (source) => lightOf(await colourOf(source));
const values = async (source) => valuesOf(await decodePicture(source, 'value'));

async function expectRefused(source, message) {
  const error = await colourOf(source).then(
    () => 'it was decoded',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
}

const SKY = { version: 2, layers: [{ type: 'backdrop' }, { type: 'sun', size: 30, direction: [20, 30] }] };
const exported = async (options) =>
  Buffer.from(await (await exportSky(SKY, { size: 64, backend: 'cpu', threads: 1, ...options }))[0].arrayBuffer());

const RGB = { R: (x) => 1 + x * x, G: (_, y) => 0.25 + y * y, B: () => 0.5 };
const texelsOf = ([left, top, right, bottom], texel) =>
  Array.from({ length: bottom - top + 1 }, (_, y) =>
    Array.from({ length: right - left + 1 }, (_, x) => texel(left + x, top + y)),
  ).flat(2);
const rgbAt = (x, y) => [RGB.R(x), RGB.G(x, y), RGB.B(), 1];

const FILES = {
  PNG: () => marker().png().toBuffer(),
  JPEG: () => marker().jpeg().toBuffer(),
  'progressive JPEG': () => marker().jpeg({ progressive: true }).toBuffer(),
  WebP: () => marker().webp().toBuffer(),
  Radiance: () => exported({ format: 'hdr', size: 16 }),
  'flat Radiance': async () => radianceFile('-Y 3 +X 9', Array(108).fill(130)),
  EXR: async () => exrFile({ channels: RGB, data: [0, 0, 4, 3] }),
};
const eachFile = test.each(Object.entries(FILES));

afterEach(() => void vi.unstubAllGlobals());

describe('PNG', () => {
  const TYPES = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };

  test.each(Object.entries(TYPES).flatMap(([type, depths]) => depths.map((depth) => [Number(type), depth])))(
    'colour type %i at %i bits, of any size, interlaced or not, with or without tRNS',
    (type, depth) => {
      const side = fc.integer({ min: 1, max: 19 });
      const property = fc.asyncProperty(side, side, fc.boolean(), fc.boolean(), (width, height, interlaced, hasKey) => {
        // 16-bit samples are those of 8 bits, which sharp gives back exactly.
        const sample = (x, y, c) => ((x * 37 + y * 101 + c * 59) % 2 ** Math.min(depth, 8)) * (depth === 16 ? 257 : 1);
        const bytes = (length) => Array.from({ length }, (_, i) => (i * 83) % 256);
        const key = [0, 1, 2].slice(0, type ? 3 : 1).flatMap((c) => [sample(0, 0, c) >> 8, sample(0, 0, c) & 255]);
        const chunks = [
          ...(type === 3 ? [pngChunk('PLTE', bytes(3 << depth))] : []),
          ...(hasKey && type < 4 ? [pngChunk('tRNS', type === 3 ? bytes(1 << (depth - 1)) : key)] : []),
        ];
        return expectAsSharp(pngFile({ width, height, type, depth, interlaced, chunks, sample }));
      });
      return fc.assert(property, { seed: 31, numRuns: 12 });
    },
  );

  test.each([0, 6])(
    'with every filter at level %i, and larger than the pieces that are read',
    async (compressionLevel) => {
      const noise = createHash('shake128', { outputLength: 700 * 600 * 3 }).digest();
      const picture = sharp(noise, { raw: { width: 700, height: 600, channels: 3 } });
      const file = await picture.png({ adaptiveFiltering: true, compressionLevel }).toBuffer();
      expect(file.length).toBeGreaterThan(2 ** 20);
      // Beside a channel of 255, a root's half step is 1/512, and at the toe of sRGB that is 0.72 of a code.
      await expectAsSharp(file, 0.75);
      expect(
        Buffer.from((await colourOf(new Blob([file]))).texels.buffer).equals(
          Buffer.from((await colourOf(file)).texels.buffer),
        ),
      ).toBe(true);
    },
  );

  test('that is mostly one colour, so that a few bytes inflate to all of it', () =>
    sharp({ create: { width: 600, height: 300, channels: 3, background: 'teal' } })
      .png()
      .toBuffer()
      .then(expectAsSharp));

  test('a value keeps 16 bits, and a colour more than 8', async () => {
    const file = pngFile({ width: 8, height: 1, type: 0, depth: 16, sample: (x) => 1000 + x });
    expect((await values(file)).map((value) => Math.round(value * 65535) - 1000)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect((await light(file))[0] / (1000 / 65535 / 12.92)).toBeCloseTo(1, 2);
  });

  test('a gamma of 1 is linear, and one of 2.2 is sRGB', async () => {
    const withGamma = (...bytes) =>
      pngFile({ width: 1, height: 1, type: 0, depth: 8, sample: () => 51, chunks: [pngChunk('gAMA', bytes)] });
    expect((await light(withGamma(0, 1, 0x86, 0xa0)))[0]).toBeCloseTo(0.2, 2);
    expect((await light(withGamma(0, 0, 0xb1, 0x8f)))[0]).toBeCloseTo(0.0331, 3);
  });

  test('no flipped bit changes the picture in silence', async () => {
    const file = await marker(5, 4).png({ palette: true }).toBuffer();
    const sound = await light(file);
    for (let at = 0; at < file.length; at++) {
      const outcome = await light(file.map((byte, i) => (i === at ? byte ^ 4 : byte))).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome, `byte ${at}`).toEqual(sound);
    }
  });
});

describe('as sharp reads it', () => {
  test.each([
    ['a baseline JPEG', () => marker().jpeg()],
    ['a progressive JPEG', () => marker(37, 21).jpeg({ progressive: true, chromaSubsampling: '4:4:4' })],
    ['a JPEG of several runs of texels', () => marker(300, 250).jpeg()],
    ['a grey JPEG', () => marker().toColourspace('b-w').jpeg()],
    ['a lossy WebP', () => marker(25, 17).webp()],
    ['a lossless WebP', () => marker(25, 17).webp({ lossless: true })],
    ['a lossy WebP with alpha', () => marker(24, 16, 4).webp()],
    ['a lossless WebP with alpha', () => marker(24, 16, 4).webp({ lossless: true })],
  ])('%s', async (_, make) => expectAsSharp(await make().toBuffer()));

  test.each(['png', 'jpeg', 'webp'])('all eight orientations of a %s', async (format) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const file = await marker(24, 16, 4).withMetadata({ orientation }).toFormat(format).toBuffer();
      expect((await sharp(file).metadata()).orientation).toBe(orientation);
      await expectAsSharp(file);
    }
  });

  test.each(['png', 'jpeg', 'webp'])('a %s in Display P3', async (format) => {
    const file = await marker().withIccProfile('p3').toFormat(format).toBuffer();
    const unmanaged = await sharp(file, { ignoreIcc: true }).png().toBuffer();
    expect(codesApart(await light(file), await light(unmanaged))).toBeGreaterThan(20);
    await expectAsSharp(file, 1.5);
  });

  test.each([
    { format: 'png' },
    { format: 'png', depth: 16 },
    { format: 'png', alpha: true },
    { format: 'jpg' },
    { format: 'jpg', gainMap: true },
    { format: 'webp' },
    { format: 'webp', alpha: true },
  ])('our own %j', async (options) => expectAsSharp(await exported(options), options.depth ? 1.5 : 0.6));
});

describe('Radiance', () => {
  test('our own, as three.js reads it but for its 256/255', async () => {
    const file = await exported({ format: 'hdr' });
    const { data } = new HDRLoader().setDataType(FloatType).parse(new Uint8Array(file).buffer);
    const expected = [...data].map((value, i) => (i % 4 === 3 ? 1 : (value * 255) / 256));
    expect(relativeError(await light(file), expected)).toBeLessThan(0.005);
    expect((await colourOf(file)).isRadiance).toBe(true);
  });

  test.each([
    ['-Y 2 +X 3', 3, '123456'],
    ['-Y 2 -X 3', 3, '321654'],
    ['+Y 2 -X 3', 3, '654321'],
    ['+Y 2 +X 3', 3, '456123'],
    ['+X 2 -Y 3', 2, '142536'],
    ['-X 2 -Y 3', 2, '415263'],
    ['-X 2 +Y 3', 2, '635241'],
    ['+X 2 +Y 3', 2, '362514'],
  ])('flat, with a header from Windows, and in the order %s', async (resolution, width, order) => {
    const bytes = [1, 2, 3, 4, 5, 6].flatMap((red) => [red, 0, 0, 136]);
    const raster = await colourOf(radianceFile(`${resolution}\r`, bytes, '#?RGBE\r\n# Made by hand\r\n\r\n'));
    const reds = lightOf(raster).filter((_, i) => i % 4 === 0);
    expect([raster.width, reds.map(Math.round).join('')]).toEqual([width, order]);
  });
});

describe('EXR', () => {
  test.each([{}, { alpha: true }])('our own %j, of several bands', async (options) => {
    const file = await exported({ format: 'exr', size: 600, ...options });
    const { data, width, height } = new EXRLoader().setDataType(FloatType).parse(new Uint8Array(file).buffer);
    const expected = texelsOf([0, 0, width - 1, height - 1], (x, y) => {
      const at = 4 * ((height - 1 - y) * width + x);
      return [...data.subarray(at, at + 4)];
    });
    expect(relativeError(await light(file), expected)).toBeLessThan(0.005);
  });

  test.each([{}, { isHalf: true }, { tile: 4 }])('%j with an origin of its own', async (options) => {
    const data = [-3, 5, 6, 11];
    const file = exrFile({ channels: RGB, data, ...options });
    expect(relativeError(await light(file), texelsOf(data, rgbAt))).toBeLessThan(0.005);
  });

  test('shows its display window, which is clear where it has no data', async () => {
    const [data, display] = [
      [2, -1, 7, 2],
      [0, 0, 5, 4],
    ];
    const file = exrFile({ channels: { ...RGB, A: () => 1 }, data, display });
    const expected = texelsOf(display, (x, y) => (x < 2 || y > 2 ? [0, 0, 0, 0] : rgbAt(x, y)));
    expect(relativeError(await light(file), expected)).toBeLessThan(0.005);
  });

  test.each([
    [{ R: 4, G: 1, B: 0, A: 0 }, [4, 1, 0, 0]],
    [{ R: 4, G: 1, B: 0, A: 0.2, Z: 9 }, [4, 1, 0, 0.2]],
    [{ Y: 4 }, [4, 4, 4, 1]],
    [{ Y: 4, A: 0.2 }, [4, 4, 4, 0.2]],
    [{ height: 4 }, [4, 4, 4, 1]],
    [{ 'V.AO.R': 9, 'V.AO.G': 9, 'V.AO.B': 9, 'V.Combined.R': 4, 'V.Combined.G': 1, 'V.Combined.B': 0 }, [4, 1, 0, 1]],
    [{ R: NaN, G: -1, B: 4, A: 7 }, [0, 0, 4, 1]],
  ])('of the channels %o', async (texel, expected) => {
    const channels = Object.fromEntries(Object.entries(texel).map(([name, value]) => [name, () => value]));
    expect(await light(exrFile({ channels, data: [0, 0, 0, 0] }))).toEqual(expected);
  });

  test('infinity is very bright, and finite', async () => {
    const [red] = await light(exrFile({ channels: { Y: () => Infinity }, data: [0, 0, 0, 0] }));
    expect(red > 1e9 && red < 1e10).toBe(true);
  });

  test('in ACEScg', async () => {
    const chromaticities = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];
    const channels = { R: () => 1, G: () => 0.5, B: () => 0.25 };
    // By the published matrix from ACEScg to Rec. 709.
    const expected = [1.3733, 0.4375, 0.1998, 1];
    const actual = await light(exrFile({ channels, data: [0, 0, 0, 0], chromaticities }));
    expect(relativeError(actual, expected)).toBeLessThan(0.005);
  });

  test('heights in metres become 0 to 1', async () => {
    const metres = [-1000, 7000, 1000, NaN, Infinity, -Infinity];
    expect(await values(exrFile({ channels: { Y: (x) => metres[x] }, data: [0, 0, 5, 0] }))).toEqual([
      0, 1, 0.25, 0, 1, 0,
    ]);
  });
});

describe('sources', () => {
  eachFile('%s as a Blob, a buffer or a view, which stays as it was', async (_, make) => {
    const file = await make();
    const expected = await light(new Blob([file]));
    const [own, padded] = [new Uint8Array(file), new Uint8Array(new SharedArrayBuffer(file.length + 5))];
    padded.set(file, 3);
    for (const source of [own, own.buffer, new DataView(padded.buffer, 3, file.length)])
      expect(await light(source)).toEqual(expected);
    expect(file.equals(own)).toBe(true);
    expect(globalThis.ImageData).toBeUndefined();
  });

  eachFile('%s where workers are forbidden', async (_, make) => {
    const file = await make();
    const expected = await light(file);
    vi.stubGlobal('Worker', function forbidden() {
      throw new DOMException('not by this page', 'SecurityError');
    });
    expect(await light(file)).toEqual(expected);
  });

  test.each([
    ['sky.png', /as a string.*fetches nothing/],
    [new URL('file:///sky.png'), /as a URL/],
    [new Response(''), /response\.blob\(\)/],
    [{ isTexture: true }, /texture\.image/],
    [null, /must be given as/],
  ])('%s is none', expectRefused);
});

describe('refusals', () => {
  eachFile('%s cut short anywhere', async (_, make) => {
    const file = await make();
    const step = Math.ceil(file.length / 16);
    for (let length = file.length - 5; length > 12; length -= step)
      await expectRefused(file.subarray(0, length), /cut short/);
  });

  eachFile('%s with any bytes changed is a picture or an InputError', async (_, make) => {
    const file = await make();
    const property = fc.asyncProperty(fc.nat(file.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flips) => {
      const outcome = await colourOf(file.map((byte, i) => (i === at ? byte ^ flips : byte))).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.texels.length).toBe(outcome.width * outcome.height);
    });
    await fc.assert(property, { seed: 31, numRuns: 12 });
  });

  test('a JPEG that has lost its middle', async () => {
    const file = await marker(200, 200).jpeg().toBuffer();
    await expectRefused(Buffer.concat([file.subarray(0, 600), file.subarray(-100)]), /damaged \(premature end/);
  });

  test.each([
    ['', /is empty/],
    ['<!DOCTYPE html><title>404</title>', /a web page/],
    ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    ['\xabKTX 20\xbb', /a KTX file/],
    ['<?xml version="1.0"?><svg ', /an SVG file/],
    ['\x89PNG\n\x1a\n\0\0\0', /copied as text/],
    ['{ "layers": [] }', /is JSON/],
    ['a cat', /not a picture/],
  ])('%j', (text, message) => expectRefused(Buffer.from(text, 'latin1'), message));

  test.each([
    [/a GIF file/, () => marker().gif()],
    [/an AVIF file/, () => marker().avif({ effort: 0 })],
    [/a TIFF file/, () => marker().tiff()],
    [/CMYK.*convert it to RGB/, () => marker().toColourspace('cmyk').jpeg()],
  ])('%s', async (message, make) => expectRefused(await make().toBuffer(), message));

  test('an oversized picture, by its header alone', async () => {
    const [jpeg, webp] = [await FILES.JPEG(), await FILES.WebP()];
    jpeg.writeUInt32BE(0x3fff3fff, jpeg.indexOf(Buffer.of(0xff, 0xc0)) + 5);
    webp.writeUInt32LE(0x3fff3fff, 26);
    const header = pngChunk('IHDR', [0, 0, 0x3f, 0xff, 0, 0, 0x3f, 0xff, 8, 2, 0, 0, 0]);
    for (const file of [
      Buffer.concat([(await FILES.PNG()).subarray(0, 8), header]),
      jpeg,
      webp,
      radianceFile('-Y 16383 +X 16383', []),
      exrFile({ channels: RGB, data: [0, 0, 0, 0], display: [1, 1, 16383, 16383] }),
    ])
      await expectRefused(file, /is 16383×16383.*16384×8192.*scale it down/);
  });
});
