// The types of layer that documents may name. src/layers registers the built-in ones.
import type { LayerDefinition } from './definition';
import type { LayerType } from './layer';
import type { AnyLayer } from './sky';

/** An app downloads a type's code only if a document has such a layer. */
export type LayerLoader = () => Promise<{ definition: LayerDefinition }>;

const loaders = new Map<string, LayerLoader>();
/** Those whose schemas are at hand. */
const types = new Map<string, LayerType>();
/** Even a repeated import can take a turn of the event loop, and a layer may move on every frame. */
const definitions = new Map<string, LayerDefinition>();
let revision = 0;

/** By the names that documents use. A type that is also in `known` can be checked before it is loaded. */
export function registerLayers(added: Record<string, LayerLoader>, known: Record<string, LayerType> = {}): void {
  for (const [name, load] of Object.entries(added)) if (!isLoaded(name)) loaders.set(name, load);
  for (const [name, type] of Object.entries(known)) if (!isLoaded(name)) types.set(name, type);
}

/** A user's type. It replaces any of its name, even one that is registered later, so a release may add that name. */
export function registerCustom(name: string, definition: LayerDefinition): void {
  loaders.set(name, async () => ({ definition }));
  definitions.set(name, definition);
  types.set(name, definition.type);
  revision++;
}

/** It changes whenever a user defines a type. */
export const registryRevision = (): number => revision;

export const layerNames = (): string[] => [...loaders.keys()];

export const knownTypes = (): ReadonlyMap<string, LayerType> => types;

/** For a layer of a checked document. */
export const typeOf = ({ type }: Pick<AnyLayer, 'type'>): LayerType => types.get(type)!;

export const isLoaded = (name: string): boolean => definitions.has(name);

export async function loadDefinition(name: string): Promise<LayerDefinition> {
  if (!isLoaded(name)) {
    const { definition } = await loaders.get(name)!();
    definitions.set(name, definition);
    types.set(name, definition.type);
  }
  return definitions.get(name)!;
}
