// Moments as ISO 8601 writes them.

export const YEARS = [1900, 2100] as const;

const EXAMPLE = '"2027-01-15T20:00:00Z"';
/** The form that `Date` reads as it stands. */
const PLAIN = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;
/** Year, month, day; then hour, minute, second; then UTC, or the sign, hours and minutes of an offset. */
const ISO =
  /^([+-]?\d{4,6}(?=-)|\d{4})-?(\d\d)-?(\d\d)(?:[T\s]+(\d\d):?(\d\d)?(?::?(\d\d(?:[.,]\d+)?))?\s*(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+−-])(\d\d?):?(\d\d)?)?)?$/i;

/** Any moment as text that `Date` reads too. What is no moment is left for its check. */
export function dateText(value: unknown): unknown {
  const isPlain = typeof value === 'string' && PLAIN.test(value);
  const instant = typeof value === 'string' && !isPlain ? instantOf(value) : value;
  return instant instanceof Date || typeof instant === 'number' ? (new Date(instant).toJSON() ?? String(value)) : value;
}

/** Milliseconds since 1970, or what is wrong with the text. */
export function instantOf(text: string): number | string {
  const [, year, month, day, hour, minute = 0, second = '0', utc, sign, hours = 0, minutes = 0] =
    ISO.exec(text.trim()) ?? [];
  if (!year) {
    const cause = /^\s*\d\d?[/.-]\d\d?[/.-]/.test(text) ? 'could have its day or its month first' : 'is no ISO date';
    return `${cause}; write year-month-day, as in ${EXAMPLE}`;
  }
  if (!hour) return `has no time of day; add one with its zone, as in ${EXAMPLE}`;
  if (!utc && !sign) return 'has no time zone; add Z for UTC, or an offset such as +01:00';
  const midnight = new Date(Date.UTC(+year, +month - 1, +day));
  const seconds = 3600 * +hour + 60 * +minute + +second.replace(',', '.');
  const offset = (sign === '+' ? 60 : -60) * (60 * +hours + +minutes);
  const instant = +midnight + Math.round(1000 * (seconds - offset));
  // A day to spare keeps a moment in the range, whatever zone it is written in.
  if (+year < 100 || instant < Date.UTC(YEARS[0], 0, 0) || instant > Date.UTC(YEARS[1], 12, 2))
    return `is in a year outside ${YEARS.join(' to ')}, the range of the ephemeris`;
  if (midnight.getUTCMonth() !== +month - 1) return 'is no day of the calendar; check the month and the day';
  const isOnClock = seconds <= 86400 && +minute < 60 && parseInt(second) <= 60 && +hours < 24 && +minutes < 60;
  return isOnClock ? instant : 'is no time of day; check the hours, minutes and offset';
}
