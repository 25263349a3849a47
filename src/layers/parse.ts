import { readValue } from '../text/input';
import { checkWith, type ParsedSky } from '../document/document';
import { layerTypes } from './index';

/** It brings every kind of layer's schema into an app. `loadSky` brings only what a document needs. */
export const checkSky = (input: unknown): ParsedSky => checkWith(layerTypes, input);

/** Checks a sky document, given as an object, JSON text or a file's bytes, and fills in its defaults. */
export function parseSky(input: unknown): ParsedSky {
  return checkSky(readValue(input, 'document'));
}
