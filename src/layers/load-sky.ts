import * as v from 'valibot';
import { oneOf, partsOfVector } from '../schema/parts';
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

/** As deep as a document goes. What is deeper is wrong, and is refused later. */
const DEEPEST = 8;

/** The caller may change its document, or an engine's vector in it, while code loads. Other classes' objects are read later. */
function copyOf(value: unknown, depth = DEEPEST): unknown {
  if (!depth || !value || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth - 1));
  if (value instanceof Date) return new Date(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) return partsOfVector(value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part, depth - 1)]));
}

/** `checkSky`, which downloads only the types of layer that a document has. */
export async function loadSky(given: unknown): Promise<ParsedSky> {
  let input = given;
  const missing = namesIn(input).filter((name) => !isLoaded(name));
  if (missing.length) [input] = await Promise.all([copyOf(input), ...missing.map(loadDefinition)]);
  return checkDocument(input) as ParsedSky;
}
