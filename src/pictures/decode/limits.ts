import { InputError } from '../../errors';
import { damaged } from './file';

/** 16384×8192, which takes 537 MB. */
const MOST_TEXELS = 2 ** 27;
/** A strip of six faces of 4096 fits. */
const LONGEST_SIDE = 2 ** 15;

export function checkSize(width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw damaged(`it claims to be ${width}×${height}`);
  if (width * height <= MOST_TEXELS && Math.max(width, height) <= LONGEST_SIDE) return;
  throw new InputError(
    `is ${width}×${height}, and a picture may have as many texels as 16384×8192, and ${LONGEST_SIDE} on a side; scale it down`,
  );
}
