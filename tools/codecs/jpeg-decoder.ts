import load from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import type { StartDecoder } from '../../src/pictures/decode/run';
import { embedded } from './emscripten';
import { imageGlobals } from './image-globals';

/** What cameras leave in sound files. After any other warning, libjpeg fills in with grey. */
const HARMLESS = /\b\d{1,2} extraneous bytes|unknown JFIF revision|Invalid SOS parameters for sequential/;

export const start: StartDecoder = async (wasm) => {
  const complaints: string[] = [];
  const printErr = (line: string): unknown => HARMLESS.test(line) || complaints.push(line);
  let buffer: ArrayBuffer;
  const { decode } = await load({ ...embedded(wasm), ...imageGlobals(() => buffer), printErr } as object);
  return (file) => {
    buffer = file.buffer;
    try {
      const texels = decode(file, false)!.data;
      if (!complaints.length) return texels;
    } catch (error) {
      if (!complaints.length) throw error;
    }
    throw new Error(complaints[0]);
  };
};
