const FIRST = [
  'device',
  'release',
  'first',
  'sky',
  'layers',
  'custom',
  'clouds',
  'escape',
  'fbm',
  'waits',
  'viewer',
  'draw',
  'shaders',
  'export',
];
const LAST = ['growth', 'ceiling'];

/** The part of a case's name before the slash. */
export const groupOf = ({ name }: { name: string }): string => name.split('/')[0];

/** Groups that are not listed here come between the first and the last. */
export function inReadingOrder<Entry extends { name: string }>(entries: Entry[]): Entry[] {
  const groups = [...FIRST, ...entries.map(groupOf).filter((group) => !LAST.includes(group)), ...LAST];
  return entries.toSorted((a, b) => groups.indexOf(groupOf(a)) - groups.indexOf(groupOf(b)));
}
