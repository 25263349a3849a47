import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import type { Raster, Use } from '../raster';
import { cutShort, damaged, textOf, viewOf, type PictureFile } from './file';
import { checkSize } from './limits';
import { orientationIn, upright } from './orientation';
import { spaceOfProfile } from './profile';
import type { Downloads } from './run';
import { decodeWhole, withRoom } from './whole';

const DOWNLOADS: Downloads = {
  forWorker: () => import('../../generated/codecs/jpeg-decoder'),
  forThisThread: () => import('../../generated/codecs/jpeg-decoder-here'),
};

const MARKER = { any: 0xff, end: 0xd9, scan: 0xda, exif: 0xe1, profile: 0xe2 };
const PLAIN_FRAMES = [0xc0, 0xc1, 0xc2];
/** Lossless, hierarchical and arithmetic. */
const RARE_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const PROFILE_HEADING = 'ICC_PROFILE\0';
const FINDS_IN_A_RUN = 4096;

interface Header {
  width: number;
  height: number;
  exif?: Uint8Array;
  profile: Uint8Array;
  scanStart: number;
}

function sizeIn(marker: number, frame: Uint8Array): { width: number; height: number } {
  if (frame.length < 6) throw damaged('it has no header');
  if (RARE_FRAMES.includes(marker) || frame[0] !== 8)
    throw new InputError('is a lossless, arithmetic or 12-bit JPEG; save it as an ordinary one, or as PNG');
  if (frame[5] === 4) throw new InputError('is a CMYK JPEG, whose colours are inks; convert it to RGB');
  const [height, width] = [1, 3].map((at) => viewOf(frame).getUint16(at));
  checkSize(width, height);
  return { width, height };
}

async function readHeader(file: PictureFile): Promise<Header> {
  let size: { width: number; height: number } | undefined;
  let exif: Uint8Array | undefined;
  const profileParts: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 2; ; await pauseIfDue()) {
    const head = await file.read(at, 4);
    const marker = head[1];
    // Padding, and stray bytes between segments, which libjpeg passes over too.
    if (head[0] !== MARKER.any || marker === MARKER.any) {
      at++;
      continue;
    }
    if (marker === MARKER.scan) {
      if (!size) throw damaged('it has no header');
      const profile = new Uint8Array(await new Blob(profileParts.flat()).arrayBuffer());
      return { ...size, exif, profile, scanStart: at };
    }
    const length = viewOf(head).getUint16(2);
    const segment = await file.read(at + 4, Math.max(length - 2, 0));
    const heading = textOf(segment.subarray(0, PROFILE_HEADING.length));
    if (PLAIN_FRAMES.includes(marker) || RARE_FRAMES.includes(marker)) size ??= sizeIn(marker, segment);
    if (marker === MARKER.exif && heading.startsWith('Exif\0')) exif ??= segment;
    if (marker === MARKER.profile && heading === PROFILE_HEADING)
      profileParts[segment[heading.length]] = new Uint8Array(segment.subarray(heading.length + 2));
    at += 2 + length;
  }
}

/** Where the first picture ends. A gain map or a phone's video may follow it. */
async function endOf(bytes: Uint8Array, scanStart: number): Promise<number> {
  for (let at = scanStart, found = 0; (at = bytes.indexOf(MARKER.end, at + 1)) > 0; found++) {
    if (bytes[at - 1] === MARKER.any) return at + 1;
    if (found % FINDS_IN_A_RUN === 0) await pauseIfDue();
  }
  throw cutShort();
}

export async function decode(file: PictureFile, use: Use): Promise<Raster> {
  const { width, height, exif, profile, scanStart } = await readHeader(file);
  const shape = { width, height, use };
  const bytes = await withRoom(file, shape);
  const picture = bytes.subarray(0, await endOf(bytes, scanStart));
  return upright(await decodeWhole(DOWNLOADS, picture, shape, spaceOfProfile(profile)), orientationIn(exif));
}
