// A decoded picture, at four bytes a texel whatever its file's depth. wgsl/pictures/window.wgsl reads the same words.

/** `colour` is light. `value` is a number that a picture only carries, such as a height, and is not sRGB-decoded. */
export type Use = 'colour' | 'value';

/** Upright, with row 0 on top. */
export interface Raster {
  width: number;
  height: number;
  use: Use;
  /**
   * A colour is linear Rec. 709, premultiplied, as `packColour` has it. A value is the bits of a float from 0 to 1: the
   * luma of the file's own numbers, times their alpha.
   */
  texels: Uint32Array<ArrayBuffer>;
  /** A colour's coverage, unless every texel is opaque. */
  alpha?: Uint8Array<ArrayBuffer>;
  /** Whether its file holds radiance, as Radiance and EXR do, and not the colours of a screen. */
  isRadiance: boolean;
}

const MANTISSA = 512;
const LARGEST_EXPONENT = 31;
/** The size of a mantissa's step at each exponent. */
const STEPS = Float64Array.from({ length: LARGEST_EXPONENT + 1 }, (_, exponent) => 2 ** (exponent - 24));
const LARGEST_ROOT = (MANTISSA - 1) * STEPS[LARGEST_EXPONENT];

const rootOf = (channel: number): number => (channel > 0 ? Math.min(Math.sqrt(channel), LARGEST_ROOT) : 0);

/**
 * The channels' square roots, in nine bits each with a shared exponent. Roots keep a saturated colour's weak channels to
 * within three quarters of an 8-bit code, and reach 4 × 10⁹. What is negative or not a number becomes 0.
 */
export function packColour(red: number, green: number, blue: number): number {
  const [r, g, b] = [rootOf(red), rootOf(green), rootOf(blue)];
  const largest = Math.max(r, g, b);
  let exponent = largest < 1 ? 32 - Math.clz32(largest * 2 ** 15) : 47 - Math.clz32(largest);
  if (largest / STEPS[exponent] >= MANTISSA - 0.5) exponent++;
  const perStep = 1 / STEPS[exponent];
  return ((r * perStep + 0.5) | ((g * perStep + 0.5) << 9) | ((b * perStep + 0.5) << 18) | (exponent << 27)) >>> 0;
}

/** Channel 0, 1 or 2 of a packed colour. */
export const channelOf = (word: number, channel: number): number =>
  (((word >>> (9 * channel)) & (MANTISSA - 1)) * STEPS[word >>> 27]) ** 2;
