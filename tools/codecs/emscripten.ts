/** Has an Emscripten module take its WebAssembly from memory, and keep quiet. */
export const embedded = (wasmBinary: Uint8Array): object => ({ wasmBinary, locateFile: () => '', print() {} });
