import load from '@jsquash/webp/codec/dec/webp_dec.js';
import type { StartDecoder } from '../../src/pictures/decode/run';
import { embedded } from './emscripten';
import { imageGlobals } from './image-globals';

export const start: StartDecoder = async (wasm) => {
  let buffer: ArrayBuffer;
  const { decode } = await load({ ...embedded(wasm), ...imageGlobals(() => buffer) });
  return (file) => {
    buffer = file.buffer;
    const image = decode(file);
    if (!image) throw new Error('its texels do not decompress');
    return image.data;
  };
};
