import { readValue } from '../text/input';
import { registerLayers } from '../document/registry';
import { checkDocument } from '../document/schema';
import { builtInLayers } from './built-in';
import { layerTypes, type ParsedSky } from './index';

registerLayers(builtInLayers, layerTypes);

/** It brings every type of layer's schema into an app. `loadSky` brings only what a document needs. */
export const checkSky = (input: unknown): ParsedSky => checkDocument(input) as ParsedSky;

/** Checks a sky document, given as an object, JSON text or a file's bytes, and fills in its defaults. */
export function parseSky(input: unknown): ParsedSky {
  return checkSky(readValue(input, 'document'));
}
