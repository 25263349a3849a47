import { FloatType } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import type { StartDecoder } from '../../src/pictures/decode/run';

/** Gives RGBA floats, with the last row first. */
export const start: StartDecoder = async () => (file) =>
  new EXRLoader().setDataType(FloatType).parse(file.buffer).data!;
