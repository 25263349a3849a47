/** The value of the fraction's last bit, for each exponent. */
const UNITS = Array.from({ length: 32 }, (_, exponent) => 2 ** (Math.max(exponent, 1) - 25));

export const LARGEST_HALF = 65504;
/** How many half floats there are from 0 up to the largest. */
export const HALVES = 0x7c00;

/** A finite half float's value. */
export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const magnitude = ((bits & 1023) + (exponent ? 1024 : 0)) * UNITS[exponent];
  return bits >> 15 ? -magnitude : magnitude;
}

/** The bits of the nearest finite half float. */
export function toHalf(value: number): number {
  const size = Math.min(Math.abs(value), LARGEST_HALF);
  const exponent = Math.max(Math.floor(Math.log2(size)), -14);
  return (value < 0 ? 0x8000 : 0) + Math.round(1024 * (exponent + 14 + size / 2 ** exponent));
}

/** An even number of values, two to a word. */
export const packHalves = (values: ArrayLike<number>): Uint32Array<ArrayBuffer> =>
  new Uint32Array(Uint16Array.from(values, toHalf).buffer);
