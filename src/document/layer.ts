// What a type of layer says before any of its code is loaded: its options, its cost and its traits.
import * as v from 'valibot';
import { InputError } from '../errors';
import type { Cap } from '../job/job';
import type { Seed } from '../math/hash';
import type { NamedPicture } from '../pictures/supply';
import { described, flag, number, object, option, seed, text, type Option } from '../schema/parts';
import type { EditorTraits } from './editor-traits';
import type { Outlook, Viewpoint } from './element';
import type { AnySky } from './sky';
import type { StarSettings } from './star-settings';
import type { Absorption, Beam, Extent, Reflection, Sphere } from './traits';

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
 * It serves to check a document, to estimate a bake and to split a sky into layers. The traits are those of `SkyElement`,
 * and `elementOf` hands them on.
 */
export interface LayerType<
  Schema extends v.GenericSchema = v.GenericSchema,
  Layer = v.InferOutput<Schema>,
> extends EditorTraits<Layer> {
  schema: Schema;
  help: string;
  absorbs: Absorption;
  /** In a picture whose texels span `footprint`. It must be quick, and build no table. */
  costOf(layer: Layer, footprint: number): Cost;
  /** The options to lower when it costs too much. */
  costlyOptions?: string;
  /** Whether this one dims nothing after all. */
  isClear?(layer: Layer): boolean;
  /** The most radiance that it adds to any texel, if that is known. Daylight then spares a draw the far image. */
  peakOf?(layer: Layer): number;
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
  reflectionOf?(layer: Layer): Reflection;
  /** Whether it goes on changing past the document's `period`, so that time must not wrap. */
  neverRepeats?: boolean;
  /** Whether it bends the light of the layers behind it. */
  bends?: boolean;
  /** A layer that this one needs, as a document would have it. It is added unless one of its type is visible. */
  implies?(layer: Layer): { type: string } | undefined;
  /** For a layer that places the observer. */
  viewpointOf?(layer: Layer, sky: AnySky): Viewpoint;
  /** Whether any other layer that does so takes its place. */
  givesWay?: boolean;
  /** For a body that moves: the layer with the direction, size and attitude that it is seen at. The traits above take that. */
  seenFrom?(layer: Layer, outlook: Outlook): Layer;
  /** Its place, if it has one. It takes the layer as the document has it. */
  sphereOf?(layer: Layer, outlook: Outlook): Sphere | undefined;
  /** Whether such a layer changes the look of one of that kind. */
  actsOn?(other: LayerType): boolean;
  picturesOf?(layer: Layer): NamedPicture[];
  /** The defaults of a version 1 document, where they are not today's. */
  version1?: Partial<Layer>;
  /** Throws if a document's layers of this kind cannot go together. */
  checkTogether?(layers: [path: string, layer: Layer][], sky: AnySky): void;
}

/** A `checkTogether`. */
export function onlyOne([, second]: [path: string, layer: { type: string }][]): void {
  if (second) throw new InputError(`${second[0]}: a sky has one ${second[1].type} layer at most; remove one`);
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
