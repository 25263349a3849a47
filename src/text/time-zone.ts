// Named time zones, from the platform's own rules.

const DAY = 86_400_000;

/** Making one takes far longer than using it, and a frame's labels all ask about one zone. */
let last: { zone: string; format: Intl.DateTimeFormat } | undefined;

/** How far a zone's clocks are ahead of UTC, in milliseconds. NaN for a zone that the platform does not know. */
export function offsetAt(instant: number, zone: string): number {
  try {
    if (last?.zone !== zone)
      last = { zone, format: new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }) };
  } catch {
    return NaN;
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT(\D)(\d+):(\d+):?(\d+)?/.exec(last.format.format(instant)) ?? [];
  return (sign === '+' ? 1000 : -1000) * (3600 * +hours + 60 * +minutes + +seconds);
}

/** The offsets with which a zone's clocks show `clock`, given as if in UTC: none as they go forward, two as they go back. */
export function offsetsShowing(clock: number, zone: string): number[] {
  const near = new Set([offsetAt(clock - DAY, zone), offsetAt(clock + DAY, zone)]);
  return [...near].filter((offset) => offsetAt(clock - offset, zone) === offset);
}

/** Such as +05:45. */
export const offsetText = (offset: number): string =>
  (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
