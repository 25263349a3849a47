import distance from 'leven';

/** Users' text, made short and kept to one line. */
export const quote = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Extends a path such as `layers[2].warp`. */
export function pathTo(path: string, key: unknown): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  return /^[\w$]{1,40}$/.test(String(key)) ? `${path}${path && '.'}${String(key)}` : `${path}[${quote(String(key))}]`;
}

const folded = (word: string): string => word.toLowerCase().replace('colour', 'color');
const lettersOf = (word: string): string => [...word].sort().join('');

/** How many slips of the finger part two words. Two letters that changed places are one. */
function slipsBetween(first: string, second: string): number {
  const edits = distance(first, second);
  return edits === 2 && lettersOf(first) === lettersOf(second) ? 1 : edits;
}

/** A wrong guess sends the user astray, so a name must have a word that begins as typed, or differ by one letter in four. */
function closeName(word: string, names: readonly string[]): string | undefined {
  const typed = folded(word.slice(0, 40));
  const slips = (name: string): number => slipsBetween(typed, folded(name));
  const begins = (name: string): boolean =>
    [...name.matchAll(/\b\w|[A-Z]/g)].some(({ index }) => folded(name.slice(index)).startsWith(typed));
  const close = names.filter((name) => slips(name) <= Math.max(typed.length, folded(name).length, 4) / 4);
  if (typed.length < 3) return close.find((name) => name.length > 2);
  return names.find(begins) ?? close.sort((a, b) => slips(a) - slips(b))[0];
}

export function suggestionFor(word: string, names: readonly string[]): string | undefined {
  const name = closeName(word, names);
  return name && `did you mean "${name}"?`;
}

const suggestion = (word: string, names: readonly string[]): string =>
  suggestionFor(word, names) ?? `use one of ${names.join(', ')}`;

export const unknownKey = (key: string, names: readonly string[]): string => `unknown key; ${suggestion(key, names)}`;

export const notOneOf = (value: unknown, names: readonly string[]): string =>
  typeof value === 'string' && value
    ? `${quote(value)} is unknown; ${suggestion(value, names)}`
    : `must be one of ${names.join(', ')}`;
