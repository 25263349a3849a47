/** A number to three significant digits. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)));

/** A Markdown table, padded so that it also reads in a terminal. Empty columns are left out. */
export function table(header: string[], rows: string[][]): string {
  const columns = [...header.keys()].filter((column) => rows.some((cells) => cells[column]));
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((cells) => cells[column].length)));
  const line = (cells: string[]): string => `| ${columns.map((c) => cells[c].padEnd(widths[c])).join(' | ')} |`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** Someone else's words, such as a driver's, as one line of code in which nothing is markup or a control character. */
export const verbatim = (text: string): string =>
  `\`${text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('`', "'")
    .trim()}\``;
