import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import type { StartDecoder } from '../../src/pictures/decode/run';

/** Gives RGBE, and less of it if the file is cut short: decoder-edits.ts stops the loader before it makes floats. */
export const start: StartDecoder = async () => (file) => new HDRLoader().parse(file.buffer) as unknown as Uint8Array;
