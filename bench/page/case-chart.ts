import { formatPhases, formatRatio, formatTarget, formatThroughput, formatTime } from '../harness/format';
import { meetsTarget } from '../harness/ratios';
import type { CaseResult, Ratio, Row } from '../harness/types';
import { barChart, type Bar } from './bars';
import { element, section } from './dom';

function ratioNote(ratio: Ratio, quick: boolean): HTMLElement {
  const target = quick ? '' : formatTarget(ratio, quick);
  if (!target) return element('span', '', formatRatio(ratio));
  return element('span', meetsTarget(ratio) ? 'met' : 'missed', `${formatRatio(ratio)} (target ${target})`);
}

function barOf(row: Row, quick: boolean): Bar {
  const facts = [formatThroughput(row), row.phases && `compile / compute / readback ${formatPhases(row)} ms`];
  return {
    label: row.label,
    time: row.median,
    timeText: formatTime(row),
    tone: row.label.startsWith('warpsky') ? 'ours' : undefined,
    notes: [
      ...row.ratios.map((ratio) => ratioNote(ratio, quick)),
      ...facts.flatMap((fact) => (fact ? element('span', '', fact) : [])),
    ],
  };
}

/** A bar for each row's median time. */
export function caseChart({ title, rows, skipped, error }: CaseResult, quick: boolean): HTMLElement {
  const panel = section(title, ...barChart(rows.map((row) => barOf(row, quick))));
  if (error) panel.append(element('p', 'missed error', `Failed: ${error}`));
  if (skipped) panel.append(element('p', 'note', `Not run: ${skipped}.`));
  return panel;
}
