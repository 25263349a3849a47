import type { Raster } from './raster';

const derived = new WeakMap<Raster, Map<string, unknown>>();
const identities = new WeakMap<Raster, number>();
let identified = 0;

function identityOf(raster: Raster): number {
  if (!identities.has(raster)) identities.set(raster, identified++);
  return identities.get(raster)!;
}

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
