// What jSquash's decoders take for ImageData and its array. Node has no ImageData, and its globals are not ours to set.

function isOpaque(rgba: Uint8Array): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] < 255) return false;
  return true;
}

/** Memory peaks here, with all of the decoder's still held, so no byte is touched that need not be. */
function copyInto(buffer: ArrayBuffer, rgba: Uint8Array): Uint8Array {
  const texels = new Uint8Array(buffer, 0, isOpaque(rgba) ? (3 * rgba.length) / 4 : rgba.length);
  if (texels.length === rgba.length) texels.set(rgba);
  else {
    for (let from = 0, to = 0; to < texels.length; from += 4, to += 3) {
      texels[to] = rgba[from];
      texels[to + 1] = rgba[from + 1];
      texels[to + 2] = rgba[from + 2];
    }
  }
  return texels;
}

/** The decoder's `data` is then RGB if it is opaque and else RGBA, written over the file in `bufferOf()`. */
export const imageGlobals = (bufferOf: () => ArrayBuffer): object => ({
  globals: {
    Uint8ClampedArray: function Texels(rgba: Uint8Array) {
      return copyInto(bufferOf(), rgba);
    },
    ImageData: class {
      constructor(readonly data: Uint8Array) {}
    },
  },
});
