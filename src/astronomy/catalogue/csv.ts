// Splits a star list's text into rows of cells.
import Papa from 'papaparse';
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';

/** A space is the last resort, since cells hold spaces too. */
export const DELIMITERS = ['\t', ';', '|', ',', ' '];

/** A cell that begins with # and may yet be no comment: a rank such as "#1", or a spreadsheet's error. */
const HASHED_CELL = /^(?=#(\d|N\/A|NAME\?|REF!|VALUE!))/gm;

/** Takes out the spaces that people add to line a table up. No line moves. */
function tightened(text: string, delimiter: string): string {
  const flush = text.replace(/^[ \t]+(?=#)|^ +/gm, '');
  if (delimiter === ' ') return flush.replace(/ +/g, ' ').replace(/ $/gm, '');
  return flush.replace(new RegExp(`([${delimiter}]) +"`, 'g'), '$1"');
}

function newlinesIn(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The cells of the row with which a text begins. */
export function firstRow(text: string, delimiter: string): string[] {
  const { data } = Papa.parse<string[]>(tightened(text, delimiter), { delimiter, newline: '\n', preview: 1 });
  return (data[0] ?? []).map((cell) => cell.trim());
}

/** Visits each row but the comments, with the line on which it begins. The text begins on `firstLine`. */
export function eachRow(
  given: string,
  delimiter: string,
  firstLine: number,
  visit: (cells: string[], line: number) => void,
): void {
  const text = tightened(given, delimiter).replace(HASHED_CELL, '\u00a0');
  let [read, lastLine] = [0, firstLine];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    comments: '#',
    step({ data, errors: [error], meta: { cursor } }) {
      if (error) {
        const opening = error.index! - 1;
        const cell = quote(text.slice(opening, opening + 100).split('\n')[0]);
        const line = firstLine + newlinesIn(text, 0, opening);
        throw new InputError(
          `catalogue: line ${line}: the quotation mark in ${cell} is not closed at the end of its cell`,
        );
      }
      const end = Math.max(text[cursor - 1] === '\n' ? cursor - 1 : cursor, read);
      lastLine += newlinesIn(text, read, end);
      read = end;
      const line = data.reduce((first, cell) => first - newlinesIn(cell), lastLine);
      visit(
        data.map((cell) => cell.trim()),
        line,
      );
    },
  });
}
