import load from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import type { StartDecoder } from '../../src/pictures/decode/run';
import { embedded, IMAGE_GLOBALS } from './emscripten';

/** What cameras leave in sound files. After any other warning, libjpeg fills in with grey. */
const HARMLESS = /\b\d{1,2} extraneous bytes|unknown JFIF revision|Invalid SOS parameters for sequential/;

export const start: StartDecoder = async (wasm) => {
  const complaints: string[] = [];
  const printErr = (line: string): unknown => HARMLESS.test(line) || complaints.push(line);
  const { decode } = await load({ ...embedded(wasm), ...IMAGE_GLOBALS, printErr } as object);
  return (file) => {
    try {
      const rgba = decode(file, false)!.data;
      if (!complaints.length) return rgba;
    } catch (error) {
      if (!complaints.length) throw error;
    }
    throw new Error(complaints[0]);
  };
};
