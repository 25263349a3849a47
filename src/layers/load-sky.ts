import * as v from 'valibot';
import { oneOf } from '../schema/parts';
import { tidy } from '../schema/tidy';
import { checkOutline, checkWith, type ParsedSky } from '../document/document';
import { LAYER_NAMES, loadedTypes, loadType, type LayerName } from './load';

const outline = v.strictObject({ layers: v.array(v.strictObject({ type: oneOf(LAYER_NAMES) })) });

function namesIn(input: unknown): LayerName[] {
  checkOutline(input);
  const { layers } = Object(tidy(outline, input));
  return LAYER_NAMES.filter((name) => Array.isArray(layers) && layers.some((layer) => layer?.type === name));
}

/** The caller may change its document while code loads. What cannot be cloned, such as a proxy, is read later instead. */
function copyOf(input: unknown): unknown {
  try {
    return Object.getPrototypeOf(input) === Object.prototype ? structuredClone(input) : input;
  } catch {
    return input;
  }
}

/** `checkSky`, which downloads only the kinds of layer that a document has. */
export async function loadSky(given: unknown): Promise<ParsedSky> {
  let input = given;
  const missing = namesIn(input).filter((name) => !loadedTypes.has(name));
  if (missing.length) [input] = await Promise.all([copyOf(input), ...missing.map(loadType)]);
  return checkWith(Object.fromEntries([...loadedTypes].map(([name, { type }]) => [name, type])), input);
}
