import { figure, table } from '../../src/check/markdown';
import { meetsTarget, workTime } from './ratios';
import { spread } from './statistics';
import type { CaseResult, Ratio, Report, Row } from './types';

export const formatTime = (row: Row): string =>
  row.samples.length ? `${figure(row.median)} ms ±${Math.round(100 * spread(row.samples))}%` : '';

export function formatThroughput(row: Row): string {
  const rate = (count: number | undefined, unit: string): string[] =>
    count ? [`${figure(count / workTime(row) / 1000)} M${unit}/s`] : [];
  return [...rate(row.work?.texels, 'texel'), ...rate(row.work?.iterations, 'iter')].join(', ');
}

export const formatPhases = ({ phases }: Row): string =>
  phases ? [phases.compile, phases.compute, phases.readback].map(figure).join(' / ') : '';

/** A whole number is a count, and so exact. */
export const formatRatio = ({ value, unit }: Ratio): string =>
  `${Number.isInteger(value) ? value : figure(value)}${/^[×%]/.test(unit) ? '' : ' '}${unit}`;

export function formatTarget(ratio: Ratio, quick: boolean): string {
  const met = meetsTarget(ratio);
  if (met === undefined) return '';
  const target = ratio.atLeast === undefined ? `≤ ${figure(ratio.atMost!)}` : `≥ ${figure(ratio.atLeast)}`;
  return quick ? target : `${target}: ${met ? 'met' : 'missed'}`;
}

export function formatCase({ name, title, rows, adapter, skipped, error }: CaseResult, quick: boolean): string {
  const heading = `**${title}** (\`${name}\`${adapter ? `, in Chromium on ${adapter}` : ''})`;
  if (error) return `${heading}\n\nFailed: ${error}`;
  if (skipped) return `${heading}\n\nNot run: ${skipped}.`;
  const cells = rows.map((row) => [
    row.label,
    formatTime(row),
    formatThroughput(row),
    formatPhases(row),
    row.ratios.map(formatRatio).join('; '),
    row.ratios.flatMap((ratio) => formatTarget(ratio, quick) || []).join('; '),
  ]);
  const header = ['Work', 'Median', 'Throughput', 'Compile / compute / readback, ms', 'Result', 'Target'];
  return `${heading}\n\n${table(header, cells)}`;
}

export function formatSetting({ command, machine, adapter, hasTimestamps, quick }: Report): string {
  const clock =
    adapter === 'none' ? [] : [`- GPU time: by ${hasTimestamps ? 'timestamp queries' : "the queue's answers"}`];
  const note = quick ? ['- Quick run: sizes are reduced, so the targets do not apply'] : [];
  return [`- Command: \`${command}\``, `- Machine: ${machine}`, `- Adapter: ${adapter}`, ...clock, ...note].join('\n');
}

export function formatTargets({ results, quick }: Report): string {
  const cells = results.flatMap(({ name, rows }) =>
    rows.flatMap(({ label, ratios }) =>
      ratios
        .filter((ratio) => meetsTarget(ratio) !== undefined)
        .map((ratio) => [`\`${name}\``, label, formatRatio(ratio), formatTarget(ratio, quick)]),
    ),
  );
  return cells.length > 0 ? table(['Case', 'Work', 'Result', 'Target'], cells) : '';
}

export function formatReport(report: Report): string {
  return [formatSetting(report), ...report.results.map((result) => formatCase(result, report.quick))].join('\n\n');
}
