// Weather in a word: a name or a METAR becomes the air's haze and some clouds layers.
import * as v from 'valibot';
import { InputError } from '../../../errors';
import type { SkyDocument } from '../../../layers';
import { isAir } from '../../../layers/air';
import { isClouds, MOST_CLOUD_LAYERS } from '../../../layers/clouds';
import { isObserver, type ObserverLayer } from '../../../layers/observer';
import { notOneOf } from '../../../schema/messages';
import { between, object } from '../../../schema/parts';
import { validate } from '../../../schema/validate';
import { instantOf } from '../../../text/date';
import { looksLikeMetar, readMetar } from './metar';
import { nameAmong } from '../../../text/spelling';
import type { Conditions, Deck } from './conditions';
import { OTHER_NAMES, WEATHER_NAMES, WEATHERS, WINDS, type WeatherName } from './names';
import { airIn, decksIn } from './reported';
import { obscuring } from './visibility';

export interface WeatherOptions {
  /** A name such as `fair`, `overcast`, `storm` or `fog`, or a METAR. Default: a clear sky. */
  weather?: WeatherName | (string & {});
  /**
   * Metres above sea level of the ground that has this weather, from which the clouds' bases count. Default: the
   * observer's `height`, or 0 if that is above 4,500 and so above any airfield. In lower flight, give it.
   */
  stationHeight?: number;
}

type Layer = SkyDocument['layers'][number];

const HIGHEST_AIRFIELD = 4500;

export const weatherEntries = {
  weather: v.optional(v.string('must be text: a name such as "overcast", or a METAR')),
  stationHeight: v.optional(between(-500, 9000)),
};

const schema = object(weatherEntries);

export function checkWeather({ weather, stationHeight }: WeatherOptions, air: boolean | undefined): void {
  validate(schema, { weather, stationHeight }, 'options');
  if (weather !== undefined && air === false) throw new InputError('weather: needs air; leave out one or the other');
  if (weather === undefined && stationHeight !== undefined)
    throw new InputError('stationHeight: says where the weather is, and none is given; add one, or leave this out');
}

function conditionsOf(weather: string, stationHeight: number): Conditions {
  if (looksLikeMetar(weather)) {
    const metar = readMetar(weather);
    const air = airIn(metar);
    const { fog } = obscuring({ ...air, decks: [] }, stationHeight);
    return { ...air, decks: decksIn(metar, MOST_CLOUD_LAYERS - (fog ? 1 : 0)) };
  }
  const name = nameAmong(WEATHER_NAMES, weather) ?? OTHER_NAMES[nameAmong(Object.keys(OTHER_NAMES), weather) ?? ''];
  if (name) return WEATHERS[name];
  const complaint = notOneOf(weather.trim(), WEATHER_NAMES);
  throw new InputError(`weather: ${complaint}${complaint.endsWith('?') ? '' : ', or a METAR'}`);
}

const secondsAt = (date: string): number => (instantOf(date) as number) / 1000;

/** A kind has the same seed in any weather, so that a change of weather grows or dissolves the same clouds. */
function seedOf(deck: Deck, decks: Deck[]): string {
  const place = decks.filter(({ kind }) => kind === deck.kind).indexOf(deck);
  return place ? `${deck.kind} ${place + 1}` : deck.kind;
}

/** The air's `haze`, and the clouds from the highest down. */
function weatherFor(
  { date, height }: Pick<ObserverLayer, 'date' | 'height'>,
  weather: string,
  stationHeight = height > HIGHEST_AIRFIELD ? 0 : height,
): { haze: number; clouds: Layer[] } {
  // No air is drawn below sea level.
  const ground = Math.max(stationHeight, 0);
  const conditions = conditionsOf(weather, ground);
  const { haze, fog } = obscuring(conditions, ground);
  const layerOf = (deck: Deck, seed: string): Layer => ({
    type: 'clouds',
    seed,
    wind: WINDS[deck.kind],
    ...deck,
    base: Math.round(ground + deck.base),
    timeOffset: secondsAt(date),
  });
  const clouds = conditions.decks.map((deck, _, decks) => layerOf(deck, seedOf(deck, decks))).reverse();
  return { haze, clouds: fog ? [...clouds, layerOf(fog, 'fog')] : clouds };
}

/** A real sky's layers, with this weather in place of the clouds and the haze that they had. */
export function withWeather(
  layers: Layer[],
  observer: ObserverLayer,
  weather: string,
  stationHeight?: number,
): Layer[] {
  if ((observer.axes ?? 'horizon') !== 'horizon')
    throw new InputError(`weather: needs a horizon, which ${observer.axes} axes lack; leave out one or the other`);
  const { haze, clouds } = weatherFor(observer, weather, stationHeight);
  const others = layers.filter((layer) => !isClouds(layer));
  if (!others.some(isAir)) others.splice(others.findIndex(isObserver), 0, { type: 'air' });
  return others.flatMap((layer) =>
    isAir(layer) ? [{ ...layer, haze, ...(layer.hidden && { hidden: false }) }, ...clouds] : layer,
  );
}

export const secondsBetween = (from: string, to: string): number => secondsAt(to) - secondsAt(from);
