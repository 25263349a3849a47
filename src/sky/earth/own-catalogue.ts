// A user's own stars, as rows or as CSV.
import { InputError } from '../../errors';
import { degrees } from '../../math/directions';
import { quote } from '../../schema/messages';
import { nameAmong } from '../../text/spelling';
import { MAGNITUDES, packStars, USUAL_COLOUR_INDEX, type StarRow } from './packing';

/** They leave a document within its limit of 1 MiB. */
const MOST_STARS = 140_000;
/** Some catalogues list the Sun. */
const SUNLIKE = -20;

/** The likeliest name first. Those that end in "rad" are in radians. */
const COLUMNS = [
  {
    label: 'right ascension',
    names: ['rarad', 'ra', 'ra_deg', 'RAJ2000', 'RA_ICRS', 'right ascension'],
    range: [-360, 360],
  },
  {
    label: 'declination',
    names: ['decrad', 'dec', 'de', 'dec_deg', 'DEJ2000', 'DEdeg', 'DE_ICRS', 'declination'],
    range: [-90, 90],
  },
  { label: 'magnitude', names: ['mag', 'v', 'Vmag', 'magnitude', 'phot_g_mean_mag', 'Gmag'], range: MAGNITUDES },
  { label: 'B−V', names: ['bv', 'ci', 'colour', 'colour index'], range: [-2, 10] },
];
const [ASCENSION, MAGNITUDE, COLOUR] = [0, 2, 3];

type Cells = ArrayLike<unknown>;
/** Takes a row's cells to its four values. */
type Reader = (cells: Cells) => unknown[];

/** Minutes and seconds follow hours in a right ascension, and degrees in a declination. */
function numberOf(cell: unknown, column: number): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : NaN;
  const [, sign, ...parts] = /^([+-]?)(\d+)[: ](\d+)(?:[: ]([\d.]+))?$/.exec(cell) ?? [];
  if (!parts.length || column >= MAGNITUDE) return cell ? Number(cell.replace(',', '.')) : NaN;
  const value = parts.reduce((sum, part = '0', i) => sum + Number(part) / 60 ** i, 0);
  return (sign === '-' ? -value : value) * (column === ASCENSION ? 15 : 1);
}

/** Nothing for the Sun, or a star with no magnitude. */
function starOf(cells: unknown[], path: string): StarRow[] {
  if (cells[MAGNITUDE] === '' || numberOf(cells[MAGNITUDE], MAGNITUDE) < SUNLIKE) return [];
  const star = COLUMNS.map(({ label, range: [low, high] }, column) => {
    const cell = cells[column] ?? '';
    const value = cell === '' && column === COLOUR ? USUAL_COLOUR_INDEX : numberOf(cell, column);
    if (value >= low && value <= high) return value;
    throw new InputError(`${path}: the ${label} must be a number from ${low} to ${high}, not ${quote(String(cell))}`);
  });
  return [star as StarRow];
}

function readerFor(header: string[]): Reader {
  const bare = header.map((name) => name.replace(/\s*[([].*/, '').replace(/^_/, ''));
  const columns = COLUMNS.map(({ label, names }, column) => {
    const name = names.find((each) => bare.some((cell) => nameAmong([each], cell)));
    if (!name && column !== COLOUR)
      throw new InputError(`catalogue: has no column for the ${label}; name them ra, dec, mag and bv`);
    return { place: bare.findIndex((cell) => nameAmong([name ?? ''], cell)), isRadians: name?.endsWith('rad'), name };
  });
  return (cells) =>
    columns.map(({ place, isRadians, name }) => name && (isRadians ? degrees(Number(cells[place])) : cells[place]));
}

const inOrder: Reader = (cells) => Array.from(cells ?? []);

function cellsOf(line: string, divider: string | undefined): string[] {
  // A quoted name may hold the divider.
  const unquoted = line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replaceAll(divider ?? ' ', '_'));
  return (divider ? unquoted.split(divider) : unquoted.trim().split(/ +/)).map((cell) => cell.trim());
}

function readCsv(csv: string): StarRow[] {
  if (/^[^\n,;]*\.(csv|tsv|txt)$/i.test(csv))
    throw new InputError(`catalogue: ${quote(csv)} is a file's name; read the file, and give its text`);
  const lines = csv
    .split(/\r\n?|\n/)
    .map((line, i) => ({ line, path: `catalogue: line ${i + 1}` }))
    .filter(({ line }) => !/^\s*(#|$)/.test(line));
  const first = lines[0]?.line ?? '';
  const divider = ['\t', ';', '|', ','].find((each) => first.includes(each));
  const read = /^\W*_?[a-z]/i.test(first) ? readerFor(cellsOf(lines.shift()!.line, divider)) : inOrder;
  return lines.flatMap(({ line, path }) => starOf(read(cellsOf(line, divider)), path));
}

function readRows(rows: unknown[]): StarRow[] {
  const keys = Object.keys(Object(rows[0]));
  const byKey = typeof rows[0] === 'object' && /^\D/.test(keys[0] ?? '0') ? readerFor(keys) : undefined;
  const read = (row: unknown): unknown[] => byKey?.(keys.map((key) => Object(row)[key])) ?? inOrder(row as Cells);
  return rows.flatMap((row, i) => starOf(read(row), `catalogue[${i}]`));
}

/** Stars in hours or radians would all crowd into one strip of the sky. */
function checkUnits(stars: StarRow[]): void {
  const [ascension, north, south] = [
    (star: StarRow) => Math.abs(star[0]),
    (star: StarRow) => star[1],
    (star: StarRow) => -star[1],
  ].map((of) => stars.reduce((most, star) => Math.max(most, of(star)), -Infinity));
  if (stars.length < 5 || ascension > 24) return;
  if (north + south > 40)
    throw new InputError('catalogue: its right ascensions seem to be in hours; multiply them by 15');
  if (ascension > 3 && ascension < 2 * Math.PI && Math.max(north, south) < Math.PI / 2 && north + south > 1)
    throw new InputError('catalogue: its angles seem to be in radians; give degrees');
}

export function packCatalogue(given: unknown): string {
  if (typeof given !== 'string' && !Array.isArray(given))
    throw new InputError('catalogue: must be CSV text, or a list of [right ascension, declination, magnitude, B−V]');
  const stars = typeof given === 'string' ? readCsv(given) : readRows(given);
  if (!stars.length) throw new InputError('catalogue: has no stars; give its rows, or the text of a CSV file');
  if (stars.length > MOST_STARS)
    throw new InputError(`catalogue: ${stars.length} stars are too many; keep the brightest ${MOST_STARS} at most`);
  checkUnits(stars);
  return packStars(stars);
}
