// Checks a document against the types of layer that the registry knows.
import * as v from 'valibot';
import { InputError } from '../errors';
import { Recent } from '../job/recent';
import { described, list, number, object, option, seed, tagged, text, type Option } from '../schema/parts';
import { reading, tidy } from '../schema/tidy';
import { validate } from '../schema/validate';
import { unquoted } from '../text/spelling';
import type { layerSchema, LayerType } from './layer';
import { knownTypes, layerNames, registryRevision, typeOf } from './registry';
import type { AnyLayer, AnySky } from './sky';

/** They differ only in their defaults. */
const VERSIONS = [1, 2] as const;
const VERSION = 2;
const MOST_LAYERS = 64;
const TO_LOAD = ' (a layer of your own needs its defineLayer file: import it, or pass --define)';

const settings = {
  $schema: v.optional(described(text(1000), 'Where an editor finds the JSON Schema.')),
  version: described(
    reading(v.picklist(VERSIONS, `must be ${VERSIONS.join(' or ')}`), unquoted),
    'Of the format. Use 2; version 1 differs only in some defaults.',
  ),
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

export type SkySchema<Layer extends v.GenericSchema = v.GenericSchema> = ReturnType<
  typeof object<typeof settings & { layers: v.GenericSchema<v.InferInput<Layer>[], v.InferOutput<Layer>[]> }>
>;

type LayerSchema = ReturnType<typeof layerSchema<string, v.ObjectEntries>>;

function withDefaults(schema: LayerSchema, defaults: object): LayerSchema {
  const entries: v.ObjectEntries = { ...schema.entries };
  for (const [key, value] of Object.entries(defaults)) {
    entries[key] = v.optional((entries[key] as Option<unknown>).wrapped, value);
  }
  return object(entries) as LayerSchema;
}

/** For documents that have only these types of layer. An unknown one's error offers `names`, or else theirs. */
export function skySchemaOf(types: LayerType[], version: unknown = VERSION, names?: string[]): SkySchema {
  const members = types.map(({ schema, help, version1 }) => {
    const own = version === 1 && version1 ? withDefaults(schema as LayerSchema, version1) : (schema as LayerSchema);
    return v.pipe(own, v.description(help), v.metadata({ ...(version1 && { version1 }) })) as LayerSchema;
  });
  const layers = list(tagged('type', members, names, TO_LOAD), [0, MOST_LAYERS]);
  return object({ ...settings, layers: described(layers, 'From the back to the front.') });
}

const versioned = v.strictObject({ version: settings.version });

const schemas = new Recent<SkySchema>(2);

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
export function checkDocument(input: unknown): AnySky {
  checkOutline(input);
  const { version } = Object(tidy(versioned, input));
  const key = `${version === 1} ${[...knownTypes().keys()]} ${layerNames().length} ${registryRevision()}`;
  const schema = schemas.get(key) ?? schemas.set(key, skySchemaOf([...knownTypes().values()], version, layerNames()));
  const sky = validate(schema, input, 'document') as AnySky;
  const kin = new Map<LayerType, [string, AnyLayer][]>();
  sky.layers.forEach((layer, i) => {
    const earlier = kin.get(typeOf(layer)) ?? [];
    layer.seed ??= String(earlier.length);
    kin.set(typeOf(layer), [...earlier, [`layers[${i}]`, layer]]);
  });
  for (const [type, layers] of kin) type.checkTogether?.(layers, sky);
  return sky;
}
