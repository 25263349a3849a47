const ADLER_MODULUS = 65521;
// The longest run whose sums stay below 2³⁰, and so remain small integers.
const ADLER_RUN = 2048;

export function adler32(bytes: Uint8Array, previous = 1): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(start + ADLER_RUN, bytes.length);
    let i = start;
    // Four bytes a step shorten the chain of dependent sums.
    for (; i + 4 <= end; i += 4) {
      high += 4 * (low + bytes[i]) + 3 * bytes[i + 1] + 2 * bytes[i + 2] + bytes[i + 3];
      low += bytes[i] + bytes[i + 1] + bytes[i + 2] + bytes[i + 3];
    }
    for (; i < end; i++) high += low += bytes[i];
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return ((high << 16) | low) >>> 0;
}
