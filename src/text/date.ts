// Moments as ISO 8601 writes them, with an offset or a named zone.
import { offsetAt, offsetsShowing, offsetText } from './time-zone';
import { warnInConsole } from './warn';

export const YEARS = [1900, 2100] as const;

const EXAMPLE = '"2027-01-15T20:00:00Z"';
const ZONES = 'an offset such as +01:00, or a name such as Europe/Vienna';
/** The form that `Date` reads as it stands. */
const PLAIN = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

/** Year, month and day. */
const DAY = String.raw`([+-]?\d{4,6}(?=-)|\d{4})[-/.]?(\d\d|\d(?=[-/.]))[-/.]?(\d\d|(?<=[-/.])\d(?!\d))`;
/** Hour, minute, second, and the half of the day. */
const TIME = String.raw`(\d\d|\d(?=:|\s*[ap]m\b)):?(\d\d)?(?::?(\d\d(?:[.,]\d+)?))?(?:\s*([ap])m\b)?`;
/** UTC, or the sign, hours and minutes of an offset. */
const OFFSET = String.raw`(Z|UTC|GMT)(?![a-z/])|(?:UTC|GMT)?([+−-])(\d\d?):?(\d\d)?`;
/** Temporal and Java put it in square brackets. */
const ZONE = String.raw`(?:[[(]!?|(?<=\s))([a-z][\w/+-]{1,50})[\])]?`;
const ISO = new RegExp(String.raw`^${DAY}(?:[T\s]+${TIME}\s*(?:${OFFSET})?(?:\s?${ZONE})?)?$`, 'i');

/** Numbers that are seldom meant as milliseconds, which would put them all in the 1970s. */
const LOOKALIKES: [RegExp, string][] = [
  [/^(19|20|21)\d\d(\.\d+)?$/, 'a year'],
  [/^(19|20|21)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d[0-5]\d)?$/, 'year, month and day'],
  [/^-?[1-9]\d{0,9}(\.\d+)?$/, 'seconds'],
];
/** A host may set the date in every frame. */
const warnedOf = new Set<string>();

function warnOfLookalike(date: number): void {
  const [, kind] = (date < 3e11 && LOOKALIKES.find(([pattern]) => pattern.test(String(date)))) || [];
  if (!kind || warnedOf.has(kind)) return;
  warnedOf.add(kind);
  warnInConsole(
    `date: ${date} looks like ${kind}, but a number is milliseconds since 1970, so it is ` +
      `${new Date(date).toJSON()}; multiply seconds by 1000, or give a Date or text such as ${EXAMPLE}`,
  );
}

/** Any moment as text that `Date` reads too. What is no moment is left for its check. */
export function dateText(value: unknown): unknown {
  if (typeof value === 'number') warnOfLookalike(value);
  const isPlain = typeof value === 'string' && PLAIN.test(value);
  const instant = typeof value === 'string' && !isPlain ? instantOf(value) : value;
  return instant instanceof Date || typeof instant === 'number' ? (new Date(instant).toJSON() ?? String(value)) : value;
}

function faultOf(zone: string): string | undefined {
  // The platform would guess, but IST is kept in India, in Ireland and in Israel.
  if (!/\/|^UTC$/i.test(zone)) return `has the time zone ${zone}, and such a short name can mean several`;
  return Number.isNaN(offsetAt(0, zone)) ? `has the unknown time zone ${zone}` : undefined;
}

/** The offset of a clock's reading in a named zone, or what is wrong. `stated` is an offset that was given too. */
function offsetIn(zone: string, clock: number, stated?: number): number | string {
  const offsets = offsetsShowing(clock, zone);
  if (!offsets.length)
    return `is a time that the clocks of ${zone} skip as they go forward; choose one before or after`;
  const choice = offsets.map(offsetText).join(' or ');
  if (stated === undefined)
    return offsets[1] === undefined
      ? offsets[0]
      : `comes twice as the clocks of ${zone} go back; give ${choice} with it`;
  // Some old offsets have seconds, which text leaves out.
  const meant = offsets.find((offset) => Math.abs(offset - stated) < 60_000);
  return meant ?? `has an offset that ${zone} did not have then; use ${choice}, or leave one out`;
}

function whyNoDate(text: string): string {
  if (/^\s*\d\d?[/.-]\d\d?[/.-]/.test(text)) return 'could have its day or its month first';
  return /^\s*-?[\d.]+\s*$/.test(text) ? 'could be seconds, milliseconds or a year' : 'is no ISO date';
}

/** Milliseconds since 1970, or what is wrong with the text. */
export function instantOf(text: string): number | string {
  const [, year, month, day, hour, minute = 0, second = '0', half, utc, sign, hours = 0, minutes = 0, zone] =
    ISO.exec(text.trim().replace(/\s+/g, ' ')) ?? [];
  if (!year) return `${whyNoDate(text)}; write year-month-day, as in ${EXAMPLE}`;
  if (!hour) return `has no time of day; add one with its zone, as in ${EXAMPLE}`;
  if (!utc && !sign && !zone) return `has no time zone; add Z for UTC, ${ZONES}`;
  const midnight = new Date(Date.UTC(+year, +month - 1, +day));
  const hourOfDay = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const seconds = 3600 * hourOfDay + 60 * +minute + +second.replace(',', '.');
  const clock = +midnight + Math.round(1000 * seconds);
  const stated = (sign === '+' ? 60_000 : -60_000) * (60 * +hours + +minutes);
  // A day to spare keeps a moment in the range, whatever zone it is written in.
  if (+year < 100 || !(clock - stated >= Date.UTC(YEARS[0], 0, 0) && clock - stated <= Date.UTC(YEARS[1], 12, 2)))
    return `is in a year outside ${YEARS.join(' to ')}, the range of the ephemeris`;
  if (midnight.getUTCMonth() !== +month - 1) return 'is no day of the calendar; check the month and the day';
  const isOnClock = seconds <= 86400 && +minute < 60 && parseInt(second) <= 60 && +hours < 24 && +minutes < 60;
  if (!isOnClock || (half && +hour > 12)) return 'is no time of day; check the hours, minutes and offset';
  const fault = zone && faultOf(zone);
  if (fault) return `${fault}; use ${ZONES}`;
  // After Z, a zone only says where the moment is to be shown.
  const offset = zone && !utc ? offsetIn(zone, clock, sign ? stated : undefined) : stated;
  return typeof offset === 'string' ? offset : clock - offset;
}
