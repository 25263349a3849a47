import { browserPlatform, loadCases } from '../harness/browser';
import { formatReport } from '../harness/format';
import { groupOf } from '../harness/order';
import { runCase } from '../harness/run';
import type { Case, Report } from '../harness/types';
import { chart } from './chart';
import './style.css';

const find = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;
const runButton = find<HTMLButtonElement>('run');
const copyButton = find<HTMLButtonElement>('copy');
const group = find<HTMLSelectElement>('group');
const status = find('status');
const results = find('results');

let report: Report | undefined;
let running: AbortController | undefined;

async function run(cases: Case[], signal: AbortSignal): Promise<void> {
  const platform = await browserPlatform();
  const quick = find<HTMLInputElement>('quick').checked;
  const chosen = cases.filter((entry) => !group.value || groupOf(entry) === group.value);
  const machine = `${navigator.hardwareConcurrency} logical cores, ${navigator.userAgent}`;
  report = {
    command: 'benchmark.html',
    machine,
    adapter: platform.adapter,
    hasTimestamps: platform.hasTimestamps,
    quick,
    results: [],
  };
  results.replaceChildren();
  for (const [index, entry] of chosen.entries()) {
    if (signal.aborted) break;
    status.textContent = `${index + 1} of ${chosen.length}: ${entry.name}…`;
    const result = await runCase(entry, platform, quick);
    report.results.push(result);
    results.append(chart(result, quick));
    copyButton.disabled = false;
  }
  status.textContent = `${signal.aborted ? 'Stopped' : 'Done'}. Bars show median time, so shorter is faster.`;
}

async function runOrStop(cases: Case[]): Promise<void> {
  if (running) {
    running.abort();
    runButton.textContent = 'Stopping…';
    return;
  }
  running = new AbortController();
  runButton.textContent = 'Stop';
  try {
    await run(cases, running.signal);
  } finally {
    running = undefined;
    runButton.textContent = 'Run';
  }
}

async function copy(): Promise<void> {
  const text = formatReport(report!);
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = 'Copied as Markdown, with the name of the adapter.';
  } catch {
    const box = Object.assign(document.createElement('textarea'), { value: text, readOnly: true, rows: 8, cols: 40 });
    box.ariaLabel = 'Results';
    status.replaceChildren('The browser refused the clipboard. Copy from here: ', box);
    box.select();
  }
}

export async function startPage(): Promise<void> {
  const platform = await browserPlatform();
  const cases = (await loadCases()).filter(({ full }) => !full);
  runButton.addEventListener('click', () => runOrStop(cases));
  copyButton.addEventListener('click', copy);
  find('adapter').textContent = platform.requestDevice ? platform.adapter : 'none, so only the CPU is measured';
  group.append(...[...new Set(cases.map(groupOf))].map((name) => new Option(name)));
  // One click then gives the figures that matter most.
  if (platform.requestDevice) group.value = 'device';
  runButton.disabled = false;
}
