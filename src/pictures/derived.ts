import { identityOf } from '../job/identity';
import type { Raster } from './raster';

const derived = new WeakMap<Raster, Map<string, unknown>>();

/**
 * Keeps what is made of some pictures for as long as the first of them lives. An update that keeps a layer's pictures then
 * plans the same tables, and so bakes nothing.
 */
export function derivedFrom<Value>(rasters: Raster[], name: string, make: () => Value): Value {
  const known = derived.get(rasters[0]) ?? new Map<string, unknown>();
  derived.set(rasters[0], known);
  const key = `${name} ${rasters.map(identityOf)}`;
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
