import * as v from 'valibot';
import type { Pass } from '../job/job';
import type { Seed } from '../math/hash';
import type { Vec2, Vec3 } from '../math/vector';
import { described, flag, number, object, seed, text, type Option } from '../schema/parts';
import type { StarSettings } from './stars/settings';

/** What a layer is told about the bake that it is part of. */
export interface LayerContext {
  /** The layer's own seed stream: pass these first to `hashSeeds` or `Random`. */
  seeds: Seed[];
  /** The angle across a texel, in radians. */
  footprint: number;
  /** How far time has gone through its loop, in [0, 1). */
  phase: number;
  /** An offset for noise, in cells, that is zero at time 0 and travels a circle once a loop. */
  drift: Vec2;
  /** Whether the image is a perspective view. */
  onScreen: boolean;
  signal?: AbortSignal;
}

/** Where a bounded layer lies. The radii are in radians. */
export interface Extent {
  direction: Vec2;
  /** The radius of the part that has sharp detail. */
  body: number;
  /** The radius beyond which it changes nothing. */
  reach: number;
}

/**
 * What a kind of layer declares of itself. The planner goes by this, and never by a layer's `type`. List it in
 * layers/index.ts and layers/load.ts, and documents, the schema, the reference and the studio have it.
 */
export interface LayerType<Schema extends v.GenericSchema = v.GenericSchema, Layer = v.InferOutput<Schema>> {
  schema: Schema;
  help: string;
  /** How it dims what lies behind it: `dust` reddens. If it does, it is also run over the stars that are drawn on screen. */
  absorbs: 'dust' | 'solid' | false;
  /** For a layer of point stars, which are drawn from a catalogue at the screen's resolution. */
  starsOf?(layer: Layer): StarSettings;
  /** For a layer that is drawn as an inset. It has a `direction`, and looks the same wherever that points. */
  extentOf?(layer: Layer, footprint: number): Extent;
  /** For a layer that can serve a scene as a directional light. */
  beamOf?(layer: Layer): { direction: Vec2; irradiance: Vec3 };
  /** Throws if a document's layers of this kind cannot go together. */
  checkTogether?(layers: [path: string, layer: Layer][]): void;
}

/** A kind of layer with its shaders and the code that sets them up. */
export interface LoadedLayerType {
  type: LayerType;
  plan(layer: unknown, context: LayerContext): Pass[] | Promise<Pass[]>;
}

type Common<Type extends string> = {
  type: v.LiteralSchema<Type, undefined>;
  name: v.OptionalSchema<v.GenericSchema<string>, undefined>;
  seed: v.OptionalSchema<v.GenericSchema<Seed, string>, undefined>;
  hidden: Option<boolean>;
  brightness: Option<number>;
};

/** A layer's schema: its own options after those that every layer has. */
export function layerSchema<const Type extends string, const Entries extends v.ObjectEntries>(
  type: Type,
  entries: Entries,
): ReturnType<typeof object<Common<Type> & Entries>> {
  return object({
    type: v.literal(type),
    name: v.optional(described(text(200), 'A label for editors and file names.')),
    seed: v.optional(
      described(seed(), "Varies this layer alone. Left out, it is the layer's place among those of its type, from 0.", {
        control: 'seed',
      }),
    ),
    hidden: flag(false, 'Leaves the layer out.'),
    brightness: number(1, [0, 10000], "Multiplies the layer's light.", { slider: [0, 4] }),
    ...entries,
  });
}

/** How a layer is turned about its direction. */
export const rotation = (fallback = 0): Option<number> =>
  number(fallback, [-360, 360], 'Turns it anticlockwise as seen.', { unit: '°', slider: [-180, 180] });
