// A document's date as the clock of its own zone shows it.

export interface Clock {
  /** Milliseconds since 1970. */
  instant: number;
  /** Minutes ahead of UTC. */
  offset: number;
}

const MINUTE = 60_000;
export const DAY_MINUTES = 1440;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export const zoneText = (offset: number): string =>
  `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(Math.abs(offset) / 60))}:${twoDigits(Math.abs(offset) % 60)}`;

/** `2027-01-15T20:00:00`, with no zone. */
export const wallTimeOf = ({ instant, offset }: Clock): string =>
  new Date(instant + offset * MINUTE).toISOString().slice(0, 19);

export const dateOf = (clock: Clock): string => wallTimeOf(clock) + (clock.offset ? zoneText(clock.offset) : 'Z');

/** A checked document has its date in a form that `Date` reads. */
export function clockOf(date: string): Clock {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)$/.exec(date) ?? [];
  return { instant: Date.parse(date), offset: (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)) || 0 };
}

/** The nearest whole hour to the Sun's time there. Real zones and summer time may differ. */
export const zoneAt = (longitude: number): number => 60 * Math.round((((longitude + 540) % 360) - 180) / 15) || 0;

/** The time slider runs from noon to noon, so that a night is in one piece. */
export const minutesPastNoon = ({ instant, offset }: Clock): number =>
  (((Math.floor(instant / MINUTE) + offset - DAY_MINUTES / 2) % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;

export const atMinutesPastNoon = (clock: Clock, minutes: number): Clock => ({
  ...clock,
  instant: MINUTE * (Math.floor(clock.instant / MINUTE) + minutes - minutesPastNoon(clock)),
});

const MIDNIGHT = DAY_MINUTES / 2;

/**
 * Moves a clock as the time slider does. A morning that the slider reached through midnight leads back to the evening
 * before. Any other morning is one whose date was chosen, so its afternoon and evening are those of that date.
 */
export class NightSlider {
  /** The instant that it last gave, if that was past the midnight of the night that it slid through. */
  #morningAfter: number | undefined;

  slide(clock: Clock, minutes: number): Clock {
    const isChosenMorning = minutesPastNoon(clock) >= MIDNIGHT && clock.instant !== this.#morningAfter;
    const next = atMinutesPastNoon(clock, minutes + (isChosenMorning && minutes < MIDNIGHT ? DAY_MINUTES : 0));
    this.#morningAfter = isChosenMorning || minutes < MIDNIGHT ? undefined : next.instant;
    return next;
  }
}
