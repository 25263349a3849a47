// Finds where a star list's table begins, among titles and comments, and what its columns are called.
import { InputError } from '../../errors';
import { isBlank, isNumeric } from './cells';
import { colourAmong } from './colours';
import { DELIMITERS, firstRow } from './csv';
import { asAngle, headingsOf, isHeader, magnitudesAmong, namesUnit } from './headings';

export interface Header {
  titles: string[];
  /** The row below, if it gives units. */
  units?: string[];
  /** Counted from 1. */
  line: number;
}

export interface Table {
  header?: Header;
  delimiter: string;
  /** The number of lines above its first row. */
  skipped: number;
}

/** Gaia's exports describe each column in comments, over a thousand lines in all. */
const MOST_LINES = 5000;
const MOST_TITLES = 50;
const LONGEST_HEADER = 20_000;
/** A spreadsheet's headings may be wrapped, each over several lines. */
const TALLEST_HEADER = 40;

const isComment = (line: string): boolean => /^\s*#/.test(line);
/** Empty, or drawn with dashes. */
export const isRule = (text: string): boolean => /^[-=+:;,|\s]*$/.test(text);
const delimiterIn = (line: string): string => DELIMITERS.find((each) => line.includes(each)) ?? ',';
const filled = (cells: string[]): string[] => cells.filter(Boolean);

/** Where spaces divide the headings, a unit in brackets stays with its name. */
const titlesIn = (text: string, delimiter: string): string[] =>
  firstRow(delimiter === ' ' ? text.replace(/(?<! ) +(?=[([])/g, '') : text, delimiter);

function beginsWithStar(line: string): boolean {
  const [ascension, declination, magnitude] = firstRow(line, delimiterIn(line));
  return isNumeric(ascension) && isNumeric(declination) && (isNumeric(magnitude) || isBlank(magnitude));
}

function unitsIn(line: string | undefined, titles: string[], delimiter: string): string[] | undefined {
  const cells = firstRow(line ?? '', delimiter);
  // Spaces cannot show which column has no unit.
  const isAligned = delimiter !== ' ' || cells.length === titles.length;
  const [first] = headingsOf(titles).filter(asAngle);
  return isAligned && !cells.some(isNumeric) && namesUnit(cells[first.index] || cells.join(' ')) ? cells : undefined;
}

/** The table whose header is on this line, if one is. */
function headedAt(lines: string[], at: number): Table | undefined {
  const text = lines.slice(at, at + (lines[at].includes('"') ? TALLEST_HEADER : 1)).join('\n');
  for (const delimiter of DELIMITERS) {
    const titles = titlesIn(text.slice(0, LONGEST_HEADER), delimiter);
    if (!isHeader(titles)) continue;
    let below = at + titles.join().split('\n').length;
    while (below < lines.length && !lines[below].trim()) below++;
    const units = unitsIn(lines[below], titles, delimiter);
    return { header: { titles, units, line: at + 1 }, delimiter, skipped: units ? below + 1 : below };
  }
  return undefined;
}

function areAllKnown(titles: string[]): boolean {
  const isKnown = (title: string): boolean => {
    const alone = headingsOf([title]);
    return Boolean(asAngle(alone[0]) ?? magnitudesAmong(alone)[0] ?? colourAmong(alone));
  };
  return titles.every(isKnown);
}

/** NumPy writes a header as a comment. A remark that only mentions the columns has another number of words. */
function headerInComments(above: string[], width: number): Header | undefined {
  const remarks = above.map((line) => (isComment(line) ? line.replace(/^[\s#]*([a-z ]+: +)?/i, '') : ''));
  for (let at = above.length - 1; at >= Math.max(above.length - MOST_TITLES, 0); at--) {
    const { titles, units } = headedAt(remarks, at)?.header ?? { titles: [] };
    const fits = titles.length === width || areAllKnown(titles);
    if (!fits || !magnitudesAmong(headingsOf(titles)).length) continue;
    // It may name only the first columns. A fourth is then the colour, as it is with no header.
    const unnamed = Array.from({ length: width }, (_, i) => (i === 3 ? 'bv' : '')).slice(titles.length);
    return { titles: [...titles, ...unnamed], units, line: at + 1 };
  }
  return undefined;
}

/** For a list in which no line outside the comments names both angles. */
function unheaded(lines: string[], written: number[]): Table {
  if (!written.length) throw new InputError('catalogue: has no stars; give its rows, or the text of a CSV file');
  const hasNumbers = (line: string): boolean => firstRow(line, delimiterIn(line)).filter(isNumeric).length > 1;
  const first = written.find((at) => hasNumbers(lines[at])) ?? written.at(-1)!;
  const delimiter = delimiterIn(lines[first]);
  const cellsAt = (at: number): string[] => firstRow(lines[at], delimiter);
  const header = headerInComments(lines.slice(0, first), cellsAt(first).length);
  if (header) return { header, delimiter, skipped: first };
  // Columns under names that we do not know must not be taken in our order. The complaint will quote those names.
  const unknown = written.find((at) => at < first && filled(cellsAt(at)).length > 2);
  const named = unknown ?? (hasNumbers(lines[first]) ? undefined : written[0]);
  if (named === undefined) return { delimiter, skipped: first };
  return {
    header: { titles: firstRow(lines[named], delimiterIn(lines[named])), line: named + 1 },
    delimiter,
    skipped: first,
  };
}

export function findTable(text: string): Table {
  const lines = text.split('\n', MOST_LINES).map((line) => line.slice(0, LONGEST_HEADER));
  // "#" is also a heading, over a column of ranks.
  const isWritten = (line: string): boolean => !isRule(line) && (!isComment(line) || /^#[\t;|,].*[a-z]/i.test(line));
  const written = [...lines.keys()].filter((at) => isWritten(lines[at])).slice(0, MOST_TITLES);
  let table: Table | undefined;
  for (const at of written) {
    if (beginsWithStar(lines[at])) break;
    // A title such as "Stars by RA and Dec" reads as a header that spaces divide, so a later one is better.
    table = headedAt(lines, at) ?? table;
    if (table && table.delimiter !== ' ' && magnitudesAmong(headingsOf(table.header!.titles)).length) break;
  }
  const uncommented = written.filter((at) => !isComment(lines[at]));
  return table ?? unheaded(lines, uncommented);
}
