// Babylon.js's environment file: JSON, and then a PNG for each face of each level.
import { projectCube, scattered, signedIrradianceFrom } from '../../lighting/harmonics';
import { add, normalize, scale, type Vec3 } from '../../math/vector';
import { BlobWriter } from '../blobs';
import { concat, utf8 } from './bytes';
import { Appender, eachRow, wholeImage, type Encoder, type Helpers, type Raster, type Sink } from './encoder';
import { mipSizes } from './mips';
import { pngEncoder } from './png';
import { facesOf, Prefilter } from './prefiltered';

const SIGNATURE = [0x86, 0x16, 0x87, 0x96, 0xf6, 0xd6, 0x96, 0x36];
/** Babylon.js reads level LOD_SCALE × log₂(size × alpha). */
const LOD_SCALE = 0.8;
const GAMMA = 2.2;

/** RGBD: a colour with a gamma, and in alpha what to divide it by. It holds radiances up to 255. */
function toRgbd(rgb: Float32Array): Uint8Array {
  const bytes = new Uint8ClampedArray((rgb.length / 3) * 4);
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    const brightest = Math.max(rgb[from], rgb[from + 1], rgb[from + 2], 1);
    const divisor = (bytes[to + 3] = Math.max(Math.floor(255 / brightest), 1)) / 255;
    for (let c = 0; c < 3; c++) bytes[to + c] = 255 * (rgb[from + c] * divisor) ** (1 / GAMMA);
  }
  return new Uint8Array(bytes.buffer);
}

async function toPng(rgb: Float32Array, size: number): Promise<Uint8Array> {
  const writer = new BlobWriter();
  const encoder = pngEncoder({ width: size, height: size, channels: 4, alpha: true, depth: 8, text: {} }, writer.sink);
  // Babylon.js keeps them bottom row first.
  for (const row of [...eachRow(toRgbd(rgb), 4 * size)].reverse()) await encoder.write(row);
  await encoder.finish();
  return new Uint8Array(await writer.toFile('', '').arrayBuffer());
}

/**
 * The factors of a normal's x, y, z and their products. Babylon.js stores the light after two cosine lobes, and undoes
 * one of them when it draws.
 */
function polynomialOf(rgb: Float32Array, size: number): Record<string, Vec3> {
  const harmonics = scattered(projectCube(facesOf(size), rgb));
  /** The part that is even, or odd, in the normal. */
  const part = (normal: Vec3, sign = 1): Vec3 => {
    const [ahead, behind] = [1, -1].map((way) => signedIrradianceFrom(harmonics, scale(normalize(normal), way)));
    return scale(add(ahead, scale(behind, sign)), 0.5 / Math.PI);
  };
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  // For x: the factors of x, of x² and of xy. The last is the even part along x + y less that along x − y.
  const terms = axes.flatMap((axis, i) => {
    const [name, nextName, next] = ['xyz'[i], 'yzx'[i], axes[(i + 1) % 3]];
    return [
      [name, part(axis, -1)],
      [name + name, part(axis)],
      [name + nextName, add(part(add(axis, next)), scale(part(add(axis, scale(next, -1))), -1))],
    ];
  });
  return Object.fromEntries(terms);
}

export function envEncoder({ width }: Raster, sink: Sink, { how }: Helpers): Encoder {
  return wholeImage(new Float32Array(18 * width * width), async (rgb) => {
    const prefilter = new Prefilter(rgb, width, how.signal);
    const images: Uint8Array[] = [];
    for (const [level, size] of mipSizes(width).entries()) {
      const faces = await prefilter.level(size, level && Math.min(2 ** (level / LOD_SCALE) / width, 1));
      const length = faces.length / 6;
      for (let at = 0; at < faces.length; at += length) images.push(await toPng(faces.subarray(at, at + length), size));
    }
    let end = 0;
    const mipmaps = images.map(({ length }) => ({ length, position: (end += length) - length }));
    const specular = { mipmaps, lodGenerationScale: LOD_SCALE };
    const manifest = { version: 2, width, imageType: 'image/png', irradiance: polynomialOf(rgb, width), specular };
    const file = new Appender(sink);
    for (const part of [concat(SIGNATURE, utf8(JSON.stringify(manifest)), [0]), ...images]) file.append(part);
  });
}
