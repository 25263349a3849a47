import * as v from 'valibot';
import { InputError } from '../errors';
import { described, list, number, object, option, seed, tagged, text } from '../schema/parts';
import { validate } from '../schema/validate';
import { unquoted } from '../text/spelling';
import { layerTypes } from './layers';
import { clusterStarsOf, MOST_CLUSTER_STARS, MOST_STARS } from './stars/schema';

const VERSION = 1;
const MOST_LAYERS = 64;

type LayerSchema = (typeof layerTypes)[keyof typeof layerTypes]['schema'];

const layerSchemas = Object.values(layerTypes).map(
  ({ schema, help }) => v.pipe(schema as LayerSchema, v.description(help)) as LayerSchema,
);

export const skySchema = object({
  $schema: v.optional(text(1000)),
  version: v.literal(VERSION, `must be ${VERSION}`),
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
  layers: described(list(tagged('type', layerSchemas), [0, MOST_LAYERS]), 'From the back to the front.'),
});

/** A sky as a user writes it. */
export type SkyDocument = v.InferInput<typeof skySchema>;
/** A sky with every default filled in. */
export type ParsedSky = v.InferOutput<typeof skySchema>;
export type Layer = ParsedSky['layers'][number];

/** Refusals that must come before the rest is looked at. */
function checkOutline(input: unknown): void {
  const { version: typed, layers } = (input ?? {}) as { version?: unknown; layers?: unknown };
  const version = unquoted(typed);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(`version: ${version} is newer than this warpsky reads (${VERSION}); upgrade warpsky`);
  }
  if (Array.isArray(layers) && layers.length > MOST_LAYERS)
    throw new InputError(`layers: ${layers.length} is too many; use at most ${MOST_LAYERS}`);
}

/** Validates a document and fills in its defaults. Each layer gets a seed, so that it keeps its look when others move. */
export function checkSky(input: unknown): ParsedSky {
  checkOutline(input);
  const sky = validate(skySchema, input, 'document');
  let [stars, clustered] = [0, 0];
  sky.layers.forEach((layer, i) => {
    layer.seed ??= String(sky.layers.slice(0, i).filter(({ type }) => type === layer.type).length);
    if (layer.type !== 'stars') return;
    if ((stars += layer.count) > MOST_STARS) {
      throw new InputError(`layers[${i}].count: brings the sky to ${stars} stars; use at most ${MOST_STARS} in all`);
    }
    if ((clustered += clusterStarsOf(layer)) > MOST_CLUSTER_STARS) {
      throw new InputError(
        `layers[${i}]: brings the sky's clusters to ${clustered} stars, of at most ${MOST_CLUSTER_STARS}; lower globularClusters or openClusters`,
      );
    }
  });
  return sky;
}
