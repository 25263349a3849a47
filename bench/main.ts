import { writeFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { writeDocs } from './harness/docs';
import { formatCase, formatSetting, formatTargets } from './harness/format';
import { describeDawnAdapter, describeMachine, loadCases } from './harness/node';
import { titleOf } from './harness/run';
import type { Report } from './harness/types';

function parsePattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError('Give a regular expression, such as escape/.');
  }
}

const program = new Command('npm run bench --')
  .option('--only <pattern>', 'run the cases whose names match this regular expression', parsePattern)
  .option('--list', 'name the cases and stop')
  .option('--quick', 'use small sizes and few samples, to see that the cases work', false)
  .option('--full', 'add the cases that take minutes')
  .option('--json <file>', 'write the results, with every sample')
  .addOption(new Option('--docs', 'write the results into docs/results.md').conflicts('quick'))
  .parse();
const options = program.opts<{ only?: RegExp; list?: true; quick: boolean; full?: true; json?: string; docs?: true }>();

const available = await loadCases();
if (options.list) {
  for (const entry of available)
    console.log(`${entry.name.padEnd(26)}${titleOf(entry, options.quick)}${entry.full ? ' (--full)' : ''}`);
  process.exit();
}
const chosen = available.filter(({ name, full }) => (options.only?.test(name) ?? true) && (options.full || !full));
if (chosen.length === 0)
  program.error('--only matches no case; see --list, and add --full where it says so', { exitCode: 2 });

const quoted = (word: string): string => (/^[\w./=-]+$/.test(word) ? word : `'${word}'`);
const flags = process.argv.slice(2);
const report: Report = {
  command: ['npm run bench', ...(flags.length > 0 ? ['--', ...flags.map(quoted)] : [])].join(' '),
  machine: describeMachine(),
  ...(await describeDawnAdapter()),
  quick: options.quick,
  results: [],
};
console.log(formatSetting(report));
for (const entry of chosen) {
  const result = await entry.run(options.quick);
  report.results.push(result);
  console.log(`\n${formatCase(result, options.quick)}`);
}
if (chosen.length > 1) console.log(`\n${formatTargets(report)}`);

const failed = report.results.filter(({ error }) => error).map(({ name }) => name);
if (options.json) writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`);
if (failed.length > 0) console.error(`\nFailed: ${failed.join(', ')}${options.docs ? '; the docs are unchanged' : ''}`);
else if (options.docs) writeDocs(report, options.only && available.map(({ name }) => name));
// Dawn would keep the process alive.
process.stdout.write('', () => process.exit(failed.length > 0 ? 1 : 0));
