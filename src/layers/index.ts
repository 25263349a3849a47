// The types of documents that have the built-in layers, and those that an app declares.
import type { CustomLayers, LayerInput, LayerOutput } from '../document/custom-spec';
import type { ParsedLayer, ParsedSky as Parsed, WrittenLayer, WrittenSky } from '../generated/layer-options';
import type { Vec2, Vec3 } from '../math/vector';
import type { AnyDirection } from '../schema/parts';

export { layerTypes } from '../generated/layer-types';

type Custom = CustomLayers[keyof CustomLayers];
type Written<Direction> = WrittenSky<WrittenLayer<Direction> | LayerInput<Custom, Direction>>;

/** A sky as a user writes it in JSON. */
export type SkyDocument = Written<Vec2 | Vec3>;
/** What functions take: a `SkyDocument` whose directions may also be an engine's vectors. */
export type SkyInput = Written<AnyDirection>;
/** A sky with every default filled in. */
export type ParsedSky = Parsed<Layer>;
export type Layer = ParsedLayer | LayerOutput<Custom>;
