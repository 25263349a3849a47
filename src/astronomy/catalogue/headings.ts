// What the heading of a star list's column says.
import type { Unit } from './cells';

export type Axis = 'right ascension' | 'declination';
/** Some catalogues, such as Yale's, give each part of an angle a column. */
type Part = 'sign' | 'minutes' | 'seconds';

export interface Heading {
  /** As the file has it. */
  title: string;
  /** The column's place in a row. */
  index: number;
  /** The title without its brackets, capitals or punctuation: `raj2000` for `_RAJ2000 (deg)`. */
  key: string;
  /** What its brackets and the row of units add, in small letters. */
  note: string;
}

export interface AngleHeading extends Heading {
  axis: Axis;
  unit?: Unit;
  part?: Part;
  /** Its equinox is an earlier one, such as B1950. */
  isOutdated: boolean;
}

const WORDS: [RegExp, Unit | Part][] = [
  [/^(d{1,3}|deg|degs|degrees?|°|dms|ddmmss)$/, 'degrees'],
  [/^(hh?|hrs?|hours?|hourangle|hms|hhmmss)$/, 'hours'],
  [/^(rad|radians?)$/, 'radians'],
  [/^(m|min|minutes?|arcmin)$/, 'minutes'],
  [/^(s|sec|seconds?|arcsec)$/, 'seconds'],
  [/^sign$/, 'sign'],
];
const EQUINOX = /icrs|[jb]?(?:18|19|20)\d\d0?/;
/** Marks an error, a speed or an absolute magnitude, under a name that would otherwise be ours. */
const OTHER_QUANTITY = /abs|err|sigma|uncert|\bmas\b|\bk?m ?[/.]? ?s(-1|⁻¹)|m\/s|kms|\/ ?yr/;

/** Visual magnitudes first, the likeliest name at the head; then the bands of Gaia, Hipparcos and Tycho. */
const VISUAL = /^(mag|v|vmag|magnitude|magv|fluxv|(app|apparent|vis|visual)+(mag|magnitude))$/;
const MAGNITUDES = [/^mag$/, /^v$/, /^vmag$/, VISUAL, /^photgmeanmag$/, /^gmag$/, /^hpmag$/, /^vtmag$/];

export const keyOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[-−–_./,#\s]/g, '')
    .replace('colour', 'color');

export function headingsOf(titles: string[], units: string[] = []): Heading[] {
  return titles.map((title, index) => {
    const [, name, brackets] = /^([([]?[^([]*)(.*)$/s.exec(title)!;
    const note = `${brackets} ${units[index] ?? ''}`.toLowerCase();
    return { title, index, key: keyOf(name.replace(/^[([](.*)[)\]]\s*$/, '$1')), note };
  });
}

const meaningOf = (word: string): Unit | Part | undefined => WORDS.find(([pattern]) => pattern.test(word))?.[1];
const isPart = (meaning: unknown): meaning is Part => ['sign', 'minutes', 'seconds'].includes(meaning as string);

/** The first unit that a text names: hours for `h:m:s`. */
const meaningIn = (text: string): Unit | Part | undefined =>
  (text.toLowerCase().match(/[a-z]+|°/g) ?? []).map(meaningOf).find(Boolean);

export const namesUnit = (cell: string): boolean => /^\W*mag\W*$/i.test(cell) || meaningIn(cell) !== undefined;

export function asAngle(heading: Heading): AngleHeading | undefined {
  const { title, key, note } = heading;
  // A column named rad is a radius.
  if (key === 'rad' || OTHER_QUANTITY.test(note)) return undefined;
  const [, name, rest] =
    /^(rightascension|ra|declination|decl|dec|de)(?:in)?(.*)$/.exec(key.replace(EQUINOX, '')) ?? [];
  if (!name || (rest && !meaningOf(rest))) return undefined;
  const meaning = /^dec?[-−]$/i.test(title) ? 'sign' : (meaningIn(note) ?? meaningOf(rest));
  return {
    ...heading,
    axis: name.startsWith('r') ? 'right ascension' : 'declination',
    ...(isPart(meaning) ? { part: meaning } : { unit: meaning }),
    isOutdated: /(18|19)\d\d/.test(key) || /b ?(18|19)\d\d|\b(1875|1900|1950)\b/.test(note),
  };
}

/** The columns that could be the apparent magnitude, the likeliest first. */
export function magnitudesAmong(headings: Heading[]): Heading[] {
  const apparent = headings.filter(({ note }) => !OTHER_QUANTITY.test(note));
  return [...new Set(MAGNITUDES.flatMap((name) => apparent.filter(({ key }) => name.test(key))))];
}

export const isVisual = ({ key }: Heading): boolean => VISUAL.test(key);

/** Whether these titles name both angles, in any equinox. */
export function isHeader(titles: string[]): boolean {
  return new Set(headingsOf(titles).flatMap((heading) => asAngle(heading)?.axis ?? [])).size === 2;
}
