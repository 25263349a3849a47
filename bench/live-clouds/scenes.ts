// The views and the motions in which live clouds are set against a bake.
import type { SkyDocument } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import type { ObserverChange } from '../../src/layers/standpoint';
import { degrees } from '../../src/math/directions';
import type { Vec2 } from '../../src/math/vector';
import views from '../takram/views.json';

type Deck = Omit<Extract<SkyDocument['layers'][number], { type: 'clouds' }>, 'type'>;

export interface Motion {
  direction: Vec2;
  decks: Deck[];
  /** A weather that it fades to. */
  next?: Deck[];
  /** Where and when the observer is, after so many seconds. */
  observerAt(seconds: number): Required<Pick<ObserverChange, 'latitude' | 'longitude' | 'height' | 'date'>>;
}

const NOON = Date.UTC(2027, 5, 1, 12);
const EVENING = Date.UTC(2027, 5, 1, 18, 36);
const HERE = { latitude: 45.1, longitude: 0, height: 0, date: NOON };
const HEAPS: Deck[] = [{ cover: 0.3 }];
/** In metres, and in metres a second. */
const [RADIUS, AIRSPEED] = [6360e3, 250];

/** The real sky by day, in which stars would only slow the bakes. */
export function skyOf(observer: ObserverChange, decks: Deck[], timeOffset = 0): SkyDocument {
  const { layers, ...settings } = earthSky(observer);
  return {
    ...settings,
    layers: [...layers.slice(-3), ...decks.map((deck) => ({ type: 'clouds' as const, ...deck, timeOffset }))],
  };
}

const dayFrom = (date: number, azimuth: number): Motion => ({
  direction: [azimuth, 15],
  decks: HEAPS,
  observerAt: (seconds) => ({ ...HERE, date: date + 1_440_000 * seconds }),
});

const flightAt = (height: number, elevation: number): Motion => ({
  direction: [0, elevation],
  decks: HEAPS,
  observerAt: (seconds) => ({ ...HERE, height, latitude: HERE.latitude + degrees((AIRSPEED * seconds) / RADIUS) }),
});

export const MOTIONS: Record<string, Motion> = {
  breeze: { direction: [0, 25], decks: [...HEAPS, { kind: 'cirrus', cover: 0.15 }], observerAt: () => HERE },
  wind: {
    direction: [0, 25],
    decks: [
      { cover: 0.3, wind: 20 },
      { kind: 'cirrus', wind: 40, windFrom: 200 },
    ],
    observerAt: () => HERE,
  },
  noon: dayFrom(NOON, 30),
  sunset: dayFrom(EVENING, 290),
  under: flightAt(700, 10),
  through: flightAt(1700, 0),
  over: flightAt(4000, -20),
  change: {
    direction: [0, 20],
    decks: [{ cover: 0.2 }],
    next: [{ kind: 'stratocumulus', cover: 0.95 }],
    observerAt: () => HERE,
  },
};

export const STILLS: Record<string, [SkyDocument, direction: Vec2]> = {
  ...Object.fromEntries(
    Object.entries(views).map(([name, { ours, look }]) => [name, [ours as SkyDocument, look as Vec2]]),
  ),
  among: [skyOf({ ...HERE, height: 1900 }, [{ cover: 0.2 }]), [0, 0]],
  orbit: [skyOf({ ...HERE, height: 4e5 }, HEAPS), [0, -40]],
};
