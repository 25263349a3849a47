const UNITS = [
  ['days', 86_400],
  ['hours', 3600],
  ['minutes', 60],
] as const;

/** An estimate of two minutes or more, to two figures at most. */
export function durationText(seconds: number): string {
  const [unit, length] = UNITS.find(([, each]) => seconds >= 2 * each) ?? UNITS[2];
  return `${Number(Math.round(seconds / length).toPrecision(2))} ${unit}`;
}
