// Three types of layer place the observer, and a sky has one of them at most. This is what an app may change of each.
import * as v from 'valibot';
import { typeOf } from '../document/registry';
import { visibleLayers, type AnyLayer, type AnySky } from '../document/sky';
import { InputError } from '../errors';
import type { Vec3 } from '../math/vector';
import { between, object, vector } from '../schema/parts';
import { validate } from '../schema/validate';
import { dateText } from '../text/date';
import { date, orUnknown } from './observer';
import { withUsualNames } from './observer/usual-names';
import { FARTHEST, RANGES } from './shared/ranges';

type Vector = ArrayLike<number> | { x: number; y: number; z: number };

/** What is left out stays as it was. */
export interface ObserverChange {
  /** For a real sky: a Date, milliseconds since 1970, or ISO 8601 text with an offset or a zone's name. From 1900 to 2100. */
  date?: Date | number | string;
  /** For a real sky or a `world`, in degrees; north is positive. */
  latitude?: number;
  /** For a real sky, in degrees; east is positive. */
  longitude?: number;
  /** For a real sky or a `world`, in metres above sea level. `null`, as Geolocation may give, leaves it as it was. */
  height?: number | null;
  /** For a `world`. It may run on past the end of a day. */
  hour?: number;
  /** For a `world`: days since the spring equinox. */
  day?: number;
  /** For a sky whose bodies have a `position` or whose stars have `depth`, in metres. */
  position?: Vector;
  /** For the same, in metres a second. It draws near stars into streaks, and moves nothing. */
  velocity?: Vector;
}

/** A change in its clean spelling, as the layers' options have it. */
export interface CheckedChange extends ObserverChange {
  date?: string;
  height?: number;
  position?: Vec3;
  velocity?: Vec3;
}

/** The first that a document has or implies is the one that counts. */
const STANDPOINTS = {
  world: { keys: ['hour', 'day', 'latitude', 'height'], sky: 'a sky with a world layer' },
  observer: { keys: ['date', 'latitude', 'longitude', 'height'], sky: 'a real sky, as earthSky gives' },
  traveller: { keys: ['position', 'velocity'], sky: 'a sky whose bodies have a position or whose stars have depth' },
};
export type Standpoint = keyof typeof STANDPOINTS;

export const WHAT_MOVES = 'a real sky, as earthSky gives, or a world layer, a body with a position or stars with depth';

const ranged = (key: keyof typeof RANGES): v.GenericSchema<number | undefined> => v.optional(between(...RANGES[key]));

const changeSchema = object({
  date: v.optional(date),
  latitude: ranged('latitude'),
  longitude: ranged('longitude'),
  height: orUnknown(ranged('height')),
  hour: ranged('hour'),
  day: ranged('day'),
  position: v.optional(vector(FARTHEST)),
  velocity: v.optional(vector(FARTHEST)),
});

/** Plain numbers in range, as a host gives on every frame, skip the schema, which takes several times as long. */
function isPlainlyValid(change: ObserverChange): boolean {
  const isInRange = ([key, value]: [string, unknown]): boolean => {
    const range = Object.hasOwn(RANGES, key) && RANGES[key as keyof typeof RANGES];
    return typeof value === 'number' && range && value >= range[0] && value <= range[1];
  };
  return change?.constructor === Object && Object.entries(change).every(isInRange);
}

export function checkChange(change: ObserverChange): CheckedChange {
  if (isPlainlyValid(change))
    return { ...change, ...(change.date !== undefined && { date: dateText(change.date) }) } as CheckedChange;
  if (change instanceof Date) throw new InputError('observer: must be an object, such as { date }');
  const checked = validate(changeSchema, withUsualNames(change), 'observer');
  return Object.fromEntries(Object.entries(checked).filter(([, value]) => value !== undefined));
}

/** The type of the layer that places a document's observer, whether that is listed or implied. */
export function standpointOf(sky: AnySky): Standpoint | undefined {
  const layers = [...visibleLayers(sky), ...sky.layers.flatMap((layer) => typeOf(layer).implies?.(layer) ?? [])];
  return (Object.keys(STANDPOINTS) as Standpoint[]).find((name) => layers.some(({ type }) => type === name));
}

/** What a sky with this standpoint can take of a change. */
export const suitedTo = (standpoint: Standpoint, change: CheckedChange): CheckedChange =>
  Object.fromEntries(Object.entries(change).filter(([key]) => STANDPOINTS[standpoint].keys.includes(key)));

/** Throws unless a sky with this standpoint can take the whole change. */
export function checkSuits(standpoint: Standpoint, change: CheckedChange): void {
  const { keys } = STANDPOINTS[standpoint];
  const stray = Object.keys(change).find((key) => !keys.includes(key));
  if (!stray) return;
  const { sky } = Object.values(STANDPOINTS).find((other) => other.keys.includes(stray))!;
  throw new InputError(`${stray}: is for ${sky}; this one takes ${keys.join(', ')}`);
}

/** A document that has a standpoint, after a change that suits it. A hidden one makes way, since a sky has only one. */
export function withObserver<Sky extends AnySky>(sky: Sky, change: CheckedChange): Sky {
  const type = standpointOf(sky)!;
  const own = visibleLayers(sky).find((layer) => layer.type === type);
  const implied = (): AnyLayer => validate(typeOf({ type }).schema, { type }, type) as AnyLayer;
  const layers = own
    ? sky.layers.map((layer) => (layer === own ? { ...own, ...change } : layer))
    : [...sky.layers.filter((layer) => layer.type !== type), { ...implied(), ...change }];
  return { ...sky, layers };
}
