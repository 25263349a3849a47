// The types of documents that have the built-in layers, and those that an app declares.
import type * as v from 'valibot';
import type { CustomLayers, LayerInput, LayerOutput } from '../document/custom-spec';
import type { SkySchema } from '../document/schema';
import type { layerTypes } from '../generated/layer-types';

export { layerTypes } from '../generated/layer-types';

type Custom = CustomLayers[keyof CustomLayers];
type CustomSchema<Spec> = Spec extends unknown ? v.GenericSchema<LayerInput<Spec>, LayerOutput<Spec>> : never;
type Schema = SkySchema<(typeof layerTypes)[keyof typeof layerTypes]['schema'] | CustomSchema<Custom>>;

/** A sky as a user writes it. */
export type SkyDocument = v.InferInput<Schema>;
/** A sky with every default filled in. */
export type ParsedSky = v.InferOutput<Schema>;
export type Layer = ParsedSky['layers'][number];
