import * as v from 'valibot';
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';
import { between, described, flag, object, oneOf, option } from '../../schema/parts';
import { reading } from '../../schema/tidy';
import { validate } from '../../schema/validate';
import { dateText, instantOf, YEARS } from '../../text/date';
import { unquoted } from '../../text/spelling';
import { drawn, layerSchema, type LayerType } from '../../document/layer';
import { typeOf } from '../../document/registry';
import { visibleLayers, type AnySky } from '../../document/sky';
import { OF_THE_REAL_SKY } from './real-layer';
import { withUsualNames } from './usual-names';

export const AXES = ['horizon', 'equatorial', 'globe'] as const;
export const DEFAULT_DATE = '2000-01-01T12:00:00Z';

const date = v.pipe(
  reading(v.string('must be a Date, milliseconds since 1970, or text such as "2027-01-15T20:00:00Z"'), dateText),
  v.check(
    (text) => typeof instantOf(text) === 'number',
    ({ input }) => `${quote(input)} ${instantOf(input)}`,
  ),
);
const RANGES: Record<string, [number, number] | undefined> = {
  date: [Date.UTC(YEARS[0], 0), Date.UTC(YEARS[1], 11, 31)],
  latitude: [-90, 90],
  longitude: [-360, 360],
  height: [-500, 1e8],
};
const [latitude, longitude, height] = ['latitude', 'longitude', 'height'].map((key) => between(...RANGES[key]!));

/** Geolocation gives null for a height that it does not know. */
const orUnknown = <Schema extends v.GenericSchema>(schema: Schema): Schema =>
  reading(schema, (value) => unquoted(value) ?? undefined);

const schema = layerSchema('observer', {
  date: option(date, DEFAULT_DATE, 'The moment, in ISO 8601 with its zone, from 1900 to 2100.'),
  latitude: v.optional(
    described(latitude, "North is positive. With no latitude or longitude, the observer is at the Earth's centre.", {
      unit: '°',
      typical: 51.48,
    }),
  ),
  longitude: v.optional(described(longitude, 'East is positive.', { unit: '°', slider: [-180, 180], typical: 0 })),
  height: orUnknown(option(height, 0, 'Above sea level. It lowers the horizon.', { unit: 'm', slider: [0, 20000] })),
  axes: v.optional(
    described(
      oneOf(AXES),
      '`horizon` has north at −Z and east at +X. `equatorial` has the north pole at +Y and the equinox at +X. `globe` turns with the Earth, with Greenwich at +X. Left out, `horizon` if there is a place.',
    ),
  ),
  ground: flag(true, 'Hides what is below the horizon, in `horizon` axes. Air always has ground.'),
  drawn: drawn('turns the sky'),
});

export type ObserverLayer = v.InferOutput<typeof schema>;

export const observer: LayerType<typeof schema> = {
  ...OF_THE_REAL_SKY,
  schema,
  help: 'A place on Earth and a moment. Every other layer turns with the stars.',
  costOf: () => ({ texel: 10 }),
  actsOn: () => true,
};

/** What is left out stays as it was. */
export interface ObserverChange {
  /** A Date, milliseconds since 1970, or ISO 8601 text with an offset or a zone's name. From 1900 to 2100. */
  date?: Date | number | string;
  /** In degrees; north is positive. */
  latitude?: number;
  /** In degrees; east is positive. */
  longitude?: number;
  /** In metres above sea level. `null`, as Geolocation may give, leaves it as it was. */
  height?: number | null;
}

const changeSchema = object({
  date: v.optional(date),
  latitude: v.optional(latitude),
  longitude: v.optional(longitude),
  height: orUnknown(v.optional(height)),
});

/** Plain numbers in range, as a host gives on every frame, skip the schema, which takes several times as long. */
function isPlainlyValid(change: ObserverChange): boolean {
  const isInRange = ([key, value]: [string, unknown]): boolean => {
    const range = RANGES[key];
    return typeof value === 'number' && range !== undefined && value >= range[0] && value <= range[1];
  };
  return change?.constructor === Object && Object.entries(change).every(isInRange);
}

export function checkChange(change: ObserverChange): Partial<ObserverLayer> {
  if (isPlainlyValid(change))
    return { ...change, ...(change.date !== undefined && { date: dateText(change.date) }) } as Partial<ObserverLayer>;
  if (change instanceof Date) throw new InputError('observer: must be an object, such as { date }');
  const checked = validate(changeSchema, withUsualNames(change), 'observer');
  return Object.fromEntries(Object.entries(checked).filter(([, value]) => value !== undefined));
}

export const isObserver = (layer: { type: string }): layer is ObserverLayer => layer.type === 'observer';

/** A document's own observer, unless that is hidden. */
export const observerOf = (sky: AnySky): ObserverLayer | undefined => visibleLayers(sky).find(isObserver);

/** Whether a document has an observer, of its own or by default. */
export const isRealSky = ({ layers }: AnySky): boolean =>
  layers.some((layer) => isObserver(typeOf(layer).implies?.(layer) ?? layer));

/** A real sky's document after a checked change. A hidden observer makes way, since a sky has only one. */
export function withObserver<Sky extends AnySky>(sky: Sky, change: Partial<ObserverLayer>): Sky {
  const own = observerOf(sky);
  const layers = own
    ? sky.layers.map((layer) => (layer === own ? { ...own, ...change } : layer))
    : [...sky.layers.filter((layer) => !isObserver(layer)), { ...v.getDefaults(schema), type: 'observer', ...change }];
  return { ...sky, layers };
}
