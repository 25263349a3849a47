// The weather that each name stands for. Lengths are in metres, and bases are above the station.
import type { Conditions, Deck } from './conditions';

/** In metres a second. A kind has one wind under every name, so that a change of name finds its clouds in the same places. */
export const WINDS: Record<Deck['kind'], number> = {
  stratus: 5,
  stratocumulus: 8,
  cumulus: 8,
  cumulonimbus: 10,
  altocumulus: 14,
  cirrus: 25,
};

export const WEATHERS = {
  clear: { decks: [] },
  fair: { decks: [{ kind: 'cumulus', cover: 0.2, base: 1200, thickness: 900 }] },
  cirrus: { decks: [{ kind: 'cirrus', cover: 0.45, base: 9000 }] },
  scattered: {
    visibility: 60_000,
    decks: [
      { kind: 'cumulus', cover: 0.35, base: 1200 },
      { kind: 'cirrus', cover: 0.15, base: 9000 },
    ],
  },
  broken: {
    visibility: 45_000,
    decks: [
      { kind: 'cumulus', cover: 0.25, base: 1200 },
      { kind: 'stratocumulus', cover: 0.65, base: 1800 },
    ],
  },
  overcast: { visibility: 25_000, decks: [{ kind: 'stratocumulus', cover: 1, base: 900, opticalDepth: 20 }] },
  showers: {
    visibility: 40_000,
    decks: [{ kind: 'cumulus', cover: 0.4, base: 1000, thickness: 3500, rain: 0.6 }],
  },
  rain: {
    visibility: 8000,
    isWet: true,
    decks: [
      { kind: 'stratus', cover: 0.3, base: 300, thickness: 150 },
      { kind: 'stratocumulus', cover: 1, base: 700, thickness: 1500, opticalDepth: 50, rain: 0.7 },
    ],
  },
  storm: {
    visibility: 25_000,
    decks: [
      { kind: 'cumulus', cover: 0.12, base: 600, thickness: 400, scale: 0.6 },
      { kind: 'cumulonimbus', cover: 0.94, base: 1000, rain: 1 },
    ],
  },
  mist: { visibility: 2000, decks: [] },
  fog: { visibility: 200, decks: [] },
} satisfies Record<string, Conditions>;

export type WeatherName = keyof typeof WEATHERS;

export const WEATHER_NAMES = Object.keys(WEATHERS) as WeatherName[];

/** What forecasts and people also call them. */
export const OTHER_NAMES: Record<string, WeatherName> = {
  sunny: 'clear',
  few: 'fair',
  'partly cloudy': 'scattered',
  'mostly cloudy': 'broken',
  cloudy: 'broken',
  rainy: 'rain',
  stormy: 'storm',
  thunderstorm: 'storm',
  misty: 'mist',
  foggy: 'fog',
};
