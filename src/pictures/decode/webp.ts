import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import type { Raster, Use } from '../raster';
import { cutShort, damaged, textOf, viewOf, type PictureFile } from './file';
import { checkSize } from './limits';
import { orientationIn, upright } from './orientation';
import { spaceOfProfile } from './profile';
import { withDecoder, type Downloads } from './run';
import { decodeWhole, withRoom } from './whole';

const DOWNLOADS: Downloads = {
  forWorker: () => import('../../generated/codecs/webp-decoder'),
  forThisThread: () => import('../../generated/codecs/webp-decoder-here'),
};

const RIFF_HEAD_BYTES = 12;
const SIDE_BITS = 14;
const SIDE_MASK = 2 ** SIDE_BITS - 1;

type Chunks = Map<string, [start: number, length: number]>;

async function readChunks(file: PictureFile, end: number): Promise<Chunks> {
  const chunks: Chunks = new Map();
  for (let at = RIFF_HEAD_BYTES; at + 8 <= end; await pauseIfDue()) {
    const head = await file.read(at, 8);
    const [name, length] = [textOf(head.subarray(0, 4)), viewOf(head).getUint32(4, true)];
    if (at + 8 + length > end) throw damaged('a chunk passes its end');
    if (!chunks.has(name)) chunks.set(name, [at + 8, length]);
    at += 8 + length + (length % 2);
  }
  return chunks;
}

async function sizeOf(file: PictureFile, chunks: Chunks): Promise<number[]> {
  if (chunks.has('ANIM')) throw new InputError('is an animated WebP; save one frame of it');
  const [lossy, lossless] = [chunks.get('VP8 '), chunks.get('VP8L')];
  if (!lossy && !lossless) throw damaged('it has no texels');
  const bits = viewOf(await file.read(lossy ? lossy[0] + 6 : lossless![0] + 1, 4)).getUint32(0, true);
  if (lossy) return [bits & SIDE_MASK, (bits >> 16) & SIDE_MASK];
  return [(bits & SIDE_MASK) + 1, ((bits >> SIDE_BITS) & SIDE_MASK) + 1];
}

/** The RGB of a sound, opaque file of so many texels, just as it has them. */
export async function codesOf(file: Uint8Array, texels: number): Promise<Uint8Array> {
  const room = new Uint8Array(new ArrayBuffer(Math.max(file.length, 3 * texels)), 0, file.length);
  room.set(file);
  const { buffer } = await withDecoder(DOWNLOADS, (run) => run(room));
  return new Uint8Array(buffer, 0, 3 * texels);
}

export async function decode(file: PictureFile, use: Use): Promise<Raster> {
  const end = 8 + viewOf(await file.read(4, 4)).getUint32(0, true);
  if (end > file.size) throw cutShort();
  const chunks = await readChunks(file, end);
  const [width, height] = await sizeOf(file, chunks);
  checkSize(width, height);
  const chunk = async (name: string): Promise<Uint8Array | undefined> =>
    chunks.has(name) ? file.read(...chunks.get(name)!) : undefined;
  const [space, orientation] = [spaceOfProfile(await chunk('ICCP')), orientationIn(await chunk('EXIF'))];
  const shape = { width, height, use };
  return upright(await decodeWhole(DOWNLOADS, await withRoom(file, shape), shape, space), orientation);
}
