import load from '@jsquash/webp/codec/dec/webp_dec.js';
import type { StartDecoder } from '../../src/pictures/decode/run';
import { embedded, IMAGE_GLOBALS } from './emscripten';

export const start: StartDecoder = async (wasm) => {
  const { decode } = await load({ ...embedded(wasm), ...IMAGE_GLOBALS });
  return (file) => {
    const image = decode(file);
    if (!image) throw new Error('its texels do not decompress');
    return image.data;
  };
};
