import { readFileSync, writeFileSync } from 'node:fs';
import { formatCase, formatReport } from './format';
import type { Report } from './types';

const PAGE = new URL('../../docs/results.md', import.meta.url);
const RESULTS = /(?<=<!-- results:start -->\n)[^]*(?=<!-- results:end -->)/;

/** The page's results, with the tables of the report's cases in place of their old ones. */
export function merged(results: string, report: Report, order: string[]): string {
  const [setting, ...tables] = results.trim().split(/\n\n(?=\*\*)/);
  if (![report.machine, report.adapter].every((part) => setting.includes(part))) {
    throw new Error("the page's results are from another machine; leave out --only, to replace them all");
  }
  const fresh = report.results.map((result) => formatCase(result, report.quick));
  const tableOf = (name: string): string[] =>
    [...fresh, ...tables].filter((text) => text.includes(`** (\`${name}\``)).slice(0, 1);
  return [setting, ...order.flatMap(tableOf)].join('\n\n');
}

/** Replaces the results on their page; or, given the order of all cases, only those in the report. */
export function writeDocs(report: Report, order?: string[]): void {
  const page = readFileSync(PAGE, 'utf8');
  if (!RESULTS.test(page)) throw new Error('docs/results.md has lost its results:start and results:end markers');
  writeFileSync(
    PAGE,
    page.replace(RESULTS, (old) => `\n${order ? merged(old, report, order) : formatReport(report)}\n\n`),
  );
}
