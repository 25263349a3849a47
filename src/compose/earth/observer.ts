// An observer as a caller describes one.
import * as v from 'valibot';
import { InputError } from '../../errors';
import { object } from '../../schema/parts';
import { validate } from '../../schema/validate';
import { readAngle, readPlace, type Axis } from '../../text/place';
import { observer as observerType, type AXES, type ObserverLayer } from '../../layers/observer';
import { withUsualNames } from '../../layers/observer/usual-names';

export interface ObserverOptions {
  /** A Date, milliseconds since 1970, or ISO 8601 text with an offset or a zone's name. From 1900 to 2100. Default: now. */
  date?: Date | number | string;
  /** Degrees north, or text such as `51°29'N`. */
  latitude?: number | string;
  /** Degrees east, or text such as `0.13W`. */
  longitude?: number | string;
  /** Both in one: text such as `51.48N 0.00W`, a geo: URI, a map's link, or the `coords` that Geolocation gives. */
  place?: string | { latitude: number; longitude: number; altitude?: number | null } | { lat: number; lng: number };
  /** Metres above sea level. Default 0, which `null` means too. */
  height?: number | null;
  /**
   * `horizon`, the default, has north at −Z and east at +X. `equatorial` has the north pole at +Y and the equinox at +X,
   * and `globe` turns with the Earth, with Greenwich at +X. Those two have no horizon, and need no place.
   */
  axes?: (typeof AXES)[number];
}

const any = v.optional(v.unknown());
export const observerEntries = {
  date: any,
  latitude: any,
  longitude: any,
  place: any,
  height: any,
  axes: any,
};

const angleOf = (value: unknown, axis: Axis): unknown => (typeof value === 'string' ? readAngle(value, axis) : value);

const LONGEST_LINK = 4000;

function placeOf(place: unknown): Pick<ObserverOptions, Axis | 'height'> {
  if (typeof place === 'string' && place.length <= LONGEST_LINK) return readPlace(place);
  const point = Object(place);
  const [latitude, longitude] = [point.latitude ?? point.lat, point.longitude ?? point.lng ?? point.lon];
  if (latitude !== undefined && longitude !== undefined)
    return { latitude, longitude, height: point.height ?? point.altitude };
  throw new InputError(
    'place: must be short text such as "51.48N 0.00W", or an object with a latitude and a longitude',
  );
}

/** The layer's options that these give, still unchecked. */
export function observerOptions({ place, date, ...rest }: ObserverOptions): object {
  if (place !== undefined && (rest.latitude ?? rest.longitude) !== undefined)
    throw new InputError('place: given beside latitude or longitude; keep one or the other');
  const { latitude, longitude, height } = place === undefined ? rest : placeOf(place);
  return {
    ...rest,
    latitude: angleOf(latitude, 'latitude'),
    longitude: angleOf(longitude, 'longitude'),
    height: rest.height ?? height,
    date: typeof date === 'string' && /^\s*now\s*$/i.test(date) ? Date.now() : date,
  };
}

const schema = object(observerEntries);

export function checkObserver(given: ObserverOptions): ObserverLayer {
  const { date = 'now', ...rest } = validate(schema, withUsualNames(given), 'options') as ObserverOptions;
  const layer = validate(observerType.schema, { type: 'observer', ...observerOptions({ ...rest, date }) }, 'options');
  const missing = (['latitude', 'longitude'] as const).filter((axis) => layer[axis] === undefined);
  if (missing.length === 1) throw new InputError(`${missing[0]}: is missing; add it`);
  if (missing.length && (layer.axes ?? 'horizon') === 'horizon')
    throw new InputError(
      'place: is missing; give a latitude and a longitude, or the axes "equatorial" for a sky with no horizon',
    );
  if (missing.length && layer.height) throw new InputError('height: is above no place; add a latitude and a longitude');
  return layer;
}
