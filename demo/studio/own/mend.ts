import { parseSky } from 'warpsky';
import { ownLayers } from './shelf';

function takes(type: string, [key, value]: [string, unknown]): boolean {
  try {
    return Boolean(parseSky({ version: 2, layers: [{ type, [key]: value }] }));
  } catch {
    return false;
  }
}

/** A saved sky, less the options that the user's own layers have lost or narrowed since. */
export function mended(sky: unknown): unknown {
  const { layers } = Object(sky);
  if (!ownLayers.size || !Array.isArray(layers)) return sky;
  const mend = (layer: { type: string }): object =>
    ownLayers.has(layer.type)
      ? Object.fromEntries(Object.entries(layer).filter((each) => takes(layer.type, each)))
      : layer;
  return { ...(sky as object), layers: layers.map(mend) };
}
