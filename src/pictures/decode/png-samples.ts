import { viewOf } from './file';
import type { PngChunks } from './png-chunks';

/** RGBA for each sample of a picture with one channel of at most 8 bits. */
function paletteOf({ depth, hasPalette, kept: { PLTE, tRNS } }: PngChunks): Uint32Array {
  const largest = 2 ** depth - 1;
  const clearGrey = tRNS?.length === 2 ? viewOf(tRNS).getUint16(0) : -1;
  const rgba = new Uint8Array(4 * (largest + 1));
  for (let sample = 0; sample <= largest; sample++) {
    if (hasPalette) rgba.set(PLTE!.subarray(3 * sample, 3 * sample + 3), 4 * sample);
    else rgba.fill((255 * sample) / largest, 4 * sample, 4 * sample + 3);
    rgba[4 * sample + 3] = hasPalette ? (tRNS?.[sample] ?? 255) : sample === clearGrey ? 0 : 255;
  }
  return new Uint32Array(rgba.buffer);
}

/** Turns unfiltered rows into RGBA, of 16 bits if the file has them and else of 8. Each result replaces the last. */
export function rgbaReader(chunks: PngChunks, columns: number): (row: Uint8Array) => Uint8Array | Uint16Array {
  const { depth, channels, kept } = chunks;
  const rgba = new (depth === 16 ? Uint16Array : Uint8Array)(4 * columns);
  if (channels === 1 && depth <= 8) {
    const [palette, words] = [paletteOf(chunks), new Uint32Array(rgba.buffer)];
    return (row) => {
      for (let x = 0, bit = 0; x < columns; x++, bit += depth)
        words[x] = palette[(row[bit >> 3] >> (8 - depth - (bit & 7))) & (palette.length - 1)];
      return rgba;
    };
  }
  const [green, blue] = channels < 3 ? [0, 0] : [1, 2];
  const hasAlpha = channels % 2 === 0;
  const opaque = 2 ** depth - 1;
  const [clearRed, clearGreen, clearBlue] = [0, green, blue].map((channel) =>
    kept.tRNS?.length === 2 * channels ? viewOf(kept.tRNS).getUint16(2 * channel) : -1,
  );
  const wide = new Uint16Array(depth === 16 ? channels * columns : 0);
  return (row) => {
    for (let at = 0; at < wide.length; at++) wide[at] = (row[2 * at] << 8) | row[2 * at + 1];
    const samples = depth === 16 ? wide : row;
    if (channels === 4) return samples;
    for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
      const r = (rgba[to] = samples[from]);
      const g = (rgba[to + 1] = samples[from + green]);
      const b = (rgba[to + 2] = samples[from + blue]);
      const isClear = r === clearRed && g === clearGreen && b === clearBlue;
      rgba[to + 3] = hasAlpha ? samples[from + 1] : isClear ? 0 : opaque;
    }
    return rgba;
  };
}
