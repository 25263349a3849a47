/** Has an Emscripten module take its WebAssembly from memory, and keep quiet. */
export const embedded = (wasmBinary: Uint8Array): object => ({ wasmBinary, locateFile: () => '', print() {} });

/** The decoders' results are of these classes. Node has no ImageData, and its globals are not ours to set. */
export const IMAGE_GLOBALS = {
  globals: {
    Uint8ClampedArray,
    ImageData: class {
      constructor(readonly data: Uint8ClampedArray) {}
    },
  },
};
