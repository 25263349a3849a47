import * as v from 'valibot';
import type { Cap, Pass } from '../job/job';
import type { Seed } from '../math/hash';
import type { Vec2, Vec3 } from '../math/vector';
import { described, flag, number, object, option, seed, text, type Option } from '../schema/parts';
import type { Bending } from './bending';
import type { ParsedSky } from './document';
import type { ObservedSky } from '../planner/observed';
import type { StarSettings } from './star-settings';

export interface Beam {
  direction: Vec2;
  /** Of its source, in radians. */
  radius: number;
  irradiance: Vec3;
}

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
  /** The light of the sky's suns. */
  beams: Beam[];
  /** The solid bodies that are in front of it. */
  discsInFront: Cap[];
  /** What bends its light, if it lies behind a black hole. */
  bending?: Bending;
  /** Where an inset is to be drawn in place of its own `direction`, looking as it does there. */
  drawnAt?: Vec2;
  signal?: AbortSignal;
}

/** Where a bounded layer lies. The radii are in radians. */
export interface Extent {
  direction: Vec2;
  /** The radius of the part that has sharp detail. */
  body: number;
  /** The radius beyond which it changes nothing. */
  reach: number;
  /** Whether its detail is worth the largest images. */
  isDetailed?: boolean;
}

/** What a layer takes to bake. Times are of one core of the CPU that docs/cost.md names. */
export interface Cost {
  /** Nanoseconds for each texel that it covers. */
  texel: number;
  /** The radius of the cap that it covers, in radians. Default: the whole sphere. */
  radius?: number;
  /** Nanoseconds to make its tables and lists. */
  setUp?: number;
  /** The size of those. */
  bytes?: number;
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
  /** In a picture whose texels span `footprint`. It must be quick, and build no table. */
  costOf(layer: Layer, footprint: number): Cost;
  /** The options to lower when it costs too much. */
  costlyOptions?: string;
  /** Whether this one dims nothing after all. */
  isClear?(layer: Layer): boolean;
  /** For a layer of point stars, which are drawn from a catalogue at the screen's resolution. */
  starsOf?(layer: Layer): StarSettings;
  /** Whether all that it shows is too small for a preview. */
  isPointlike?: boolean;
  /** For a layer that is drawn as an inset. Its plan must heed `drawnAt`, and centre its bounds there. */
  extentOf?(layer: Layer, footprint: number): Extent;
  /** For a layer that lights planets, and can serve a scene as a directional light. */
  beamOf?(layer: Layer): Beam;
  /** Whether those beams light it. */
  isLit?: boolean;
  /** For a solid body, which hides a sun, or a star together with its halo. */
  discOf?(layer: Layer): Cap;
  /** Whether it bends the light of the layers behind it. Its plan then exports `bendingOf`. */
  bends?: boolean;
  /** Whether it is part of the real sky or the air. Its plan then exports `observe`, which puts other layers in its place. */
  isObserved?: boolean;
  /** Whether such a layer changes the look of one of that kind. */
  actsOn?(other: LayerType): boolean;
  /** The defaults of a version 1 document, where they are not today's. */
  version1?: Partial<Layer>;
  /** Throws if a document's layers of this kind cannot go together. */
  checkTogether?(layers: [path: string, layer: Layer][]): void;
}

/** A kind of layer with its shaders and the code that sets them up. */
export interface LoadedLayerType {
  type: LayerType;
  plan(layer: unknown, context: LayerContext): Pass[] | Promise<Pass[]>;
  bendingOf?(layer: unknown): Bending;
  observe?(sky: ParsedSky): Promise<ObservedSky>;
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

/** For a layer that acts on others. */
export const drawn = (effect: string): Option<boolean> =>
  option(v.boolean('must be true or false'), true, `False leaves it out of the picture, but it still ${effect}.`, {
    advanced: true,
  });

/** How a layer is turned about its direction. */
export const rotation = (fallback = 0): Option<number> =>
  number(fallback, [-360, 360], 'Turns it anticlockwise as seen.', { unit: '°', slider: [-180, 180] });
