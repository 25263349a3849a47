import { openGpu, type Gpu } from '../../src/check/gpu';
import { SOFTWARE_NOTE } from '../../src/check/report';
import { loadCases } from '../harness/browser';
import { groupOf } from '../harness/order';
import type { Case } from '../harness/types';
import { element, find } from './dom';
import { casesRun, checkRun, type Run } from './runs';
import './style.css';

const runButton = find<HTMLButtonElement>('run');
const copyButton = find<HTMLButtonElement>('copy');
const choice = find<HTMLSelectElement>('choice');
const quickBox = find<HTMLInputElement>('quick');
const progress = find<HTMLProgressElement>('progress');
const markdown = find<HTMLTextAreaElement>('markdown');
const report = find<HTMLDetailsElement>('report');
const status = find('status');
const copied = find('copied');
const results = find('results');

let running: AbortController | undefined;

function show(run: Run | undefined): void {
  results.replaceChildren(...(run?.charts() ?? []));
  markdown.value = run?.markdown() ?? '';
  copied.textContent = '';
  copyButton.disabled = report.hidden = !run;
}

async function takeSteps(run: Run, signal: AbortSignal): Promise<void> {
  const { steps } = run;
  let taken = 0;
  for (; taken < steps.length && !signal.aborted; taken++) {
    status.textContent = `${taken + 1} of ${steps.length}: ${steps[taken].name}…`;
    progress.value = taken / steps.length;
    await steps[taken].take();
    show(run);
  }
  const { text, hasFailed } = run.verdict();
  status.replaceChildren(
    taken < steps.length ? 'Stopped. ' : 'Done. ',
    element('strong', hasFailed ? 'missed' : 'verdict', text),
  );
}

function chosenRun(cases: Case[]): Promise<Run> {
  if (choice.value === 'check') return checkRun(quickBox.checked);
  const isChosen = (entry: Case): boolean => ['all', groupOf(entry), entry.name].includes(choice.value);
  return casesRun(cases.filter(isChosen), quickBox.checked);
}

function setRunning(controller: AbortController | undefined): void {
  running = controller;
  runButton.textContent = running ? 'Stop' : 'Run';
  choice.disabled = quickBox.disabled = Boolean(running);
  progress.hidden = !running;
}

async function runOrStop(cases: Case[]): Promise<void> {
  if (running) {
    running.abort();
    runButton.textContent = 'Stopping…';
    return;
  }
  const controller = new AbortController();
  setRunning(controller);
  show(undefined);
  let run: Run | undefined;
  try {
    await takeSteps((run = await chosenRun(cases)), controller.signal);
  } catch (error) {
    status.replaceChildren(element('strong', 'missed error', `Failed: ${(error as Error).message}`));
  } finally {
    run?.end?.();
    setRunning(undefined);
  }
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(markdown.value);
    copied.textContent = 'Copied as Markdown.';
  } catch {
    copied.textContent = 'The browser refused the clipboard, so copy the selected text.';
    report.open = true;
    markdown.focus();
    markdown.select();
  }
}

function listCases(cases: Case[]): void {
  for (const group of new Set(cases.map(groupOf))) {
    const names = cases.filter((entry) => groupOf(entry) === group).map(({ name }) => new Option(name));
    const whole = names.length > 1 ? [new Option(`Every ${group} case`, group)] : [];
    choice.append(Object.assign(element('optgroup', '', ...whole, ...names), { label: group }));
  }
}

function noticeFor(gpu: Gpu | undefined): string {
  if (gpu) return gpu.isSoftware ? SOFTWARE_NOTE : '';
  const absence = navigator.gpu
    ? 'This browser offers no WebGPU adapter'
    : `This browser has no WebGPU${isSecureContext ? '' : ' on a page that is not from HTTPS or localhost'}`;
  return `${absence}, so warpsky uses its CPU fallback here. Only that is timed, and no picture is compared.`;
}

export async function startPage(): Promise<void> {
  const [gpu, available] = await Promise.all([openGpu(navigator.gpu), loadCases()]);
  const cases = available.filter(({ full }) => !full);
  find('adapter').textContent = gpu?.description ?? 'none';
  find('notice').textContent = noticeFor(gpu);
  if (!gpu) choice.options[0].text = 'The CPU fallback';
  listCases(cases);
  // The full sizes would keep a software adapter for many minutes.
  quickBox.checked = Boolean(gpu?.isSoftware);
  runButton.addEventListener('click', () => runOrStop(cases));
  copyButton.addEventListener('click', copy);
  runButton.disabled = false;
}
