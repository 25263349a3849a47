// The types of documents that have the built-in layers.
import type * as v from 'valibot';
import type { SkySchema } from '../document/schema';
import type { layerTypes } from '../generated/layer-types';

export { layerTypes } from '../generated/layer-types';

type Schema = SkySchema<(typeof layerTypes)[keyof typeof layerTypes]['schema']>;

/** A sky as a user writes it. */
export type SkyDocument = v.InferInput<Schema>;
/** A sky with every default filled in. */
export type ParsedSky = v.InferOutput<Schema>;
export type Layer = ParsedSky['layers'][number];
