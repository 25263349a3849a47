import * as v from 'valibot';
import { quote } from '../../schema/messages';
import { between, described, flag, oneOf, option } from '../../schema/parts';
import { reading } from '../../schema/tidy';
import { dateText, instantOf } from '../../text/date';
import { unquoted } from '../../text/spelling';
import { drawn, layerSchema, type LayerType } from '../../document/layer';
import { typeOf } from '../../document/registry';
import { visibleLayers, type AnySky } from '../../document/sky';
import { RANGES } from '../shared/ranges';
import { OF_THE_REAL_SKY } from './real-layer';

export const AXES = ['horizon', 'equatorial', 'globe'] as const;
export const DEFAULT_DATE = '2000-01-01T12:00:00Z';

export const date = v.pipe(
  reading(v.string('must be a Date, milliseconds since 1970, or text such as "2027-01-15T20:00:00Z"'), dateText),
  v.check(
    (text) => typeof instantOf(text) === 'number',
    ({ input }) => `${quote(input)} ${instantOf(input)}`,
  ),
);
const [latitude, longitude, height] = [RANGES.latitude, RANGES.longitude, RANGES.height].map((range) =>
  between(...range),
);

/** Geolocation gives null for a height that it does not know. */
export const orUnknown = <Schema extends v.GenericSchema>(schema: Schema): Schema =>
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

export const isObserver = (layer: { type: string }): layer is ObserverLayer => layer.type === 'observer';

/** A document's own observer, unless that is hidden. */
export const observerOf = (sky: AnySky): ObserverLayer | undefined => visibleLayers(sky).find(isObserver);

/** Whether a document has an observer, of its own or by default. */
export const isRealSky = ({ layers }: AnySky): boolean =>
  layers.some((layer) => isObserver(typeOf(layer).implies?.(layer) ?? layer));
