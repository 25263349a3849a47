import * as v from 'valibot';
import { InputError } from '../errors';
import { Recent } from '../job/recent';
import { described, list, number, object, option, seed, tagged, text, type Option } from '../schema/parts';
import { reading, tidy } from '../schema/tidy';
import { validate } from '../schema/validate';
import { unquoted } from '../text/spelling';
import type { LayerType, LoadedLayerType } from './layer';
import type { layerTypes } from '../layers';
import { LAYER_NAMES, type LayerName } from '../layers/load';

/** They differ only in their defaults. */
const VERSIONS = [1, 2] as const;
const VERSION = 2;
const MOST_LAYERS = 64;

type LayerSchema = (typeof layerTypes)[LayerName]['schema'];
export type LayerTypes = Partial<Record<LayerName, LayerType>>;

const settings = {
  $schema: v.optional(text(1000)),
  version: reading(v.picklist(VERSIONS, `must be ${VERSIONS.join(' or ')}`), unquoted),
  name: v.optional(described(text(200), 'A label for editors.')),
  seed: option(seed(), 0, 'Varies every layer at once. A number or any text.', { control: 'seed' }),
  exposure: number(0, [-20, 20], 'Brightens or darkens the whole sky.', { unit: 'stops', slider: [-4, 4] }),
  time: number(0, [-1e12, 1e12], 'The moment shown: turbulence flows and galaxies turn.', {
    unit: 's',
    slider: [0, 600],
    advanced: true,
  }),
  period: number(600, [0.001, 1e9], 'The sky repeats seamlessly after this long.', {
    unit: 's',
    slider: [1, 3600],
    advanced: true,
  }),
};

type SkySchema = ReturnType<
  typeof object<
    typeof settings & { layers: v.GenericSchema<v.InferInput<LayerSchema>[], v.InferOutput<LayerSchema>[]> }
  >
>;

function withDefaults(schema: LayerSchema, defaults: object): LayerSchema {
  const entries: v.ObjectEntries = { ...schema.entries };
  for (const [key, value] of Object.entries(defaults)) {
    entries[key] = v.optional((entries[key] as Option<unknown>).wrapped, value);
  }
  return object(entries) as LayerSchema;
}

/** For documents that have only these kinds of layer. */
export function skySchemaOf(types: LayerTypes, version: unknown = VERSION): SkySchema {
  const members = Object.values(types).map(({ schema, help, version1 }) => {
    const own = version === 1 && version1 ? withDefaults(schema as LayerSchema, version1) : (schema as LayerSchema);
    return v.pipe(own, v.description(help), v.metadata({ ...(version1 && { version1 }) })) as LayerSchema;
  });
  const layers = list(tagged('type', members, LAYER_NAMES), [0, MOST_LAYERS]);
  return object({ ...settings, layers: described(layers, 'From the back to the front.') });
}

/** A sky as a user writes it. */
export type SkyDocument = v.InferInput<SkySchema>;
/** A sky with every default filled in. */
export type ParsedSky = v.InferOutput<SkySchema>;
export type Layer = ParsedSky['layers'][number];

const versioned = v.strictObject({ version: settings.version });

/** Those of every document that has been checked. */
const known: LayerTypes = {};
const schemas = new Recent<SkySchema>(2);

/** One that stands in for a real layer brings its own kind, which no document can name. */
export type MadeLayer = Layer & { made?: LoadedLayerType };

export const typeOf = (layer: MadeLayer): LayerType => layer.made?.type ?? known[layer.type]!;

/** Refusals that must come before the rest is looked at. */
export function checkOutline(input: unknown): void {
  const { version: typed, layers } = (input ?? {}) as { version?: unknown; layers?: unknown };
  const version = unquoted(typed);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(`version: ${version} is newer than this warpsky reads (${VERSION}); upgrade warpsky`);
  }
  if (Array.isArray(layers) && layers.length > MOST_LAYERS)
    throw new InputError(`layers: ${layers.length} is too many; use at most ${MOST_LAYERS}`);
}

/** Validates a document and fills in its defaults. Each layer gets a seed, so that it keeps its look when others move. */
export function checkWith(types: LayerTypes, input: unknown): ParsedSky {
  checkOutline(input);
  const { version } = Object(tidy(versioned, input));
  const key = `${version === 1} ${Object.keys(Object.assign(known, types))}`;
  const schema = schemas.get(key) ?? schemas.set(key, skySchemaOf(known, version));
  const sky = validate(schema, input, 'document');
  const kin = new Map<LayerType, [string, Layer][]>();
  sky.layers.forEach((layer, i) => {
    const earlier = kin.get(typeOf(layer)) ?? [];
    layer.seed ??= String(earlier.length);
    kin.set(typeOf(layer), [...earlier, [`layers[${i}]`, layer]]);
  });
  for (const [type, layers] of kin) type.checkTogether?.(layers);
  return sky;
}
