// A star list as the text of a file.
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';
import { isNumeric, numberIn } from './cells';
import { columnsInOrder, columnsOf, type Columns } from './columns';
import { eachRow } from './csv';
import { findTable, isRule, type Header } from './header';
import { headingsOf, isHeader } from './headings';
import { StarList } from './star-list';

function checkIsTable(text: string): void {
  if (/^[^\n,;]*\.(csv|tsv|txt)$/i.test(text))
    throw new InputError(`catalogue: ${quote(text)} is a file's name; read the file, and give its text`);
  if (/^\s*(<\?xml|<VOTABLE|SIMPLE {2}=)|\0/.test(text.slice(0, 1000)))
    throw new InputError('catalogue: is not a table in UTF-8 text; save or download it as CSV in UTF-8');
}

/** Whether a row with no number in it is a caption, or the header again. */
function isCaption(cells: string[], header: Header | undefined, where: string): boolean {
  const isRepeat = [header?.titles, header?.units].some((row) => row?.join() === cells.join());
  if (!isRepeat && isHeader(cells))
    throw new InputError(`${where}: a second table begins, with ${quote(cells.join(', '))}; keep one table`);
  return isRepeat || cells.filter(Boolean).length === 1;
}

/** A decimal comma or a space that is not in quotes splits a cell, and moves those after it to the wrong columns. */
function checkWidth(cells: string[], { titles }: Header, where: string): void {
  if (cells.length <= titles.length) return;
  const last = cells.slice(titles.length - 1).filter(Boolean);
  if (!cells.slice(titles.length).some(Boolean) || !last.every(isNumeric)) return;
  const counts = `${cells.length} cells under ${titles.length} headings`;
  throw new InputError(`${where}: has ${counts}, up to ${quote(last.at(-1)!)}; name each column, and quote each cell`);
}

/** Where spaces divide the cells, a heading such as "Star name" counts as two, and moves those after it. */
function checkHeadings({ titles, line }: Header, { angles }: Columns, widest: number): void {
  const before = Math.min(...Object.values(angles).map(([{ heading }]) => heading.index));
  if (widest >= titles.length || before < 2) return;
  const counts = `${titles.length} headings over rows of ${widest} cells`;
  throw new InputError(`catalogue: line ${line}: ${quote(titles.join(' '))} has ${counts}; quote those with a space`);
}

export function starsInText(given: string): StarList {
  checkIsTable(given);
  const text = given.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  const { header, delimiter, skipped } = findTable(text);
  const columns = header
    ? columnsOf(headingsOf(header.titles, header.units), `catalogue: line ${header.line}`)
    : columnsInOrder();
  const list = new StarList(columns, 'text');
  const above = text.split('\n', skipped).reduce((length, line) => length + line.length + 1, 0);
  const hashed: [cells: string[], where: string][] = [];
  let [beginsWithNumbers, widest] = [false, 0];
  eachRow(text.slice(above), delimiter, skipped + 1, (cells, line) => {
    const where = `catalogue: line ${line}`;
    if (cells.every(isRule)) return;
    if (cells[0].startsWith('#')) {
      if (cells.length === header?.titles.length && list.isStar(cells)) hashed.push([cells, where]);
      return;
    }
    if (!cells.some(isNumeric) && isCaption(cells, header, where)) return;
    if (header) checkWidth(cells, header, where);
    beginsWithNumbers ||= !Number.isNaN(numberIn(cells[0]));
    widest = Math.max(widest, cells.length);
    list.add(cells, where);
  });
  if (header && delimiter === ' ' && widest) checkHeadings(header, columns, widest);
  // Among names, "#1 Sirius" is a name. Among numbers, "#1" is a row that someone has commented out.
  if (!beginsWithNumbers) for (const [cells, where] of hashed) list.add(cells, where);
  return list;
}
