import * as v from 'valibot';
import { oneOf } from '../schema/parts';
import { tidy } from '../schema/tidy';
import { isLoaded, layerNames, loadDefinition, registerLayers } from '../document/registry';
import { checkDocument, checkOutline } from '../document/schema';
import { builtInLayers } from './built-in';
import type { ParsedSky } from './index';

registerLayers(builtInLayers);

function namesIn(input: unknown): string[] {
  checkOutline(input);
  const names = layerNames();
  const outline = v.strictObject({ layers: v.array(v.strictObject({ type: oneOf(names) })) });
  const { layers } = Object(tidy(outline, input));
  return names.filter((name) => Array.isArray(layers) && layers.some((layer) => layer?.type === name));
}

/** The caller may change its document while code loads. What cannot be cloned, such as a proxy, is read later instead. */
function copyOf(input: unknown): unknown {
  try {
    return Object.getPrototypeOf(input) === Object.prototype ? structuredClone(input) : input;
  } catch {
    return input;
  }
}

/** `checkSky`, which downloads only the types of layer that a document has. */
export async function loadSky(given: unknown): Promise<ParsedSky> {
  let input = given;
  const missing = namesIn(input).filter((name) => !isLoaded(name));
  if (missing.length) [input] = await Promise.all([copyOf(input), ...missing.map(loadDefinition)]);
  return checkDocument(input) as ParsedSky;
}
