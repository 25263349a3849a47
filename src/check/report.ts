// The report, in Markdown. It comes in pieces, so that the command can print each before the next is run.
import { version } from '../../package.json';
import { defaultThreads } from '../job/threads';
import { SAME_PICTURE } from './compare';
import { FRAME_EXTENT } from './frames';
import type { Gpu } from './gpu';
import { LAYER_EXTENT } from './layers';
import { figure, table, verbatim } from './markdown';
import { hasFailed, type Finding } from './step';
import { formatExtent } from './subject';

export const PARTS = ['speed', 'layers', 'frames'] as const;
export type Part = (typeof PARTS)[number];

export const partOf = ({ name }: { name: string }): Part => name.split('/')[0] as Part;

export const SOFTWARE_NOTE =
  'This adapter is software, which runs shaders on the CPU. Its times say nothing about a graphics card.';

export const formatMilliseconds = (time: number | undefined): string =>
  time === undefined ? '' : `${figure(time)} ms`;

/** Which back end is the faster, and how many times as fast. A wrong result has no speed. */
export function leadOf(finding: Finding): { faster: 'GPU' | 'CPU'; ratio: string } | undefined {
  const { gpuTime, cpuTime } = finding;
  if (!gpuTime || !cpuTime || hasFailed(finding)) return undefined;
  const ratio = `${figure(Math.max(gpuTime, cpuTime) / Math.min(gpuTime, cpuTime))}× as fast`;
  return { faster: gpuTime <= cpuTime ? 'GPU' : 'CPU', ratio };
}

function resultCell(finding: Finding): string {
  if (finding.error !== undefined) return '**Failed**';
  return `${hasFailed(finding) ? '**Wrong**: ' : ''}${finding.agreement?.text ?? ''}`;
}

function speedRows(finding: Finding): string[][] {
  const { name, title, gpuTime, cpuTime, plainTime } = finding;
  const times = [hasFailed(finding) ? undefined : gpuTime, cpuTime].map(formatMilliseconds);
  const lead = leadOf(finding);
  const row = [name, title, ...times, lead ? `${lead.faster} ${lead.ratio}` : '', resultCell(finding)];
  if (!gpuTime || !plainTime) return [row];
  const plain = `A plain cube background (the frame takes ${figure(gpuTime / plainTime)}× its time)`;
  return [row, ['', plain, formatMilliseconds(plainTime), '', '', '']];
}

const FORMATS: Record<Part, (findings: Finding[]) => string[]> = {
  speed: (findings) => [
    '### Speed',
    `Medians after a warm-up. The sky is \`andromeda\`. The GPU's times include reading back, except for a frame.`,
    table(['Step', 'Work', 'GPU', 'CPU', 'Ratio', 'Against the CPU'], findings.flatMap(speedRows)),
  ],
  layers: (findings) => [
    '### Layers',
    `Each is baked at ${formatExtent(LAYER_EXTENT)}, and must be at ${SAME_PICTURE} dB or more against the CPU.`,
    table(
      ['Step', 'Against the CPU', 'GPU, compilation included'],
      findings.map((finding) => [finding.name, resultCell(finding), formatMilliseconds(finding.gpuTime)]),
    ),
  ],
  frames: (findings) => [
    '### Frames',
    `Each is drawn as a sharp sky at ${formatExtent(FRAME_EXTENT)}, and must be at ${SAME_PICTURE} dB or more against the CPU's bake of that view.`,
    table(
      ['Step', 'Shows', 'Against the CPU'],
      findings.map((finding) => [finding.name, finding.title, resultCell(finding)]),
    ),
  ],
};

/** `facts` are what only the host knows, such as the system and the runtime. */
export function formatSetting(facts: Record<string, string>, gpu: Gpu | undefined): string {
  const lines = Object.entries({
    Version: version,
    ...facts,
    'CPU threads': defaultThreads(),
    Adapter: gpu?.description ?? 'none',
  }).map(([label, value]) => `- ${label}: ${value}`);
  return ['## warpsky check', lines.join('\n'), ...(gpu?.isSoftware ? [SOFTWARE_NOTE] : [])].join('\n\n');
}

export const formatPart = (part: Part, findings: Finding[]): string => FORMATS[part](findings).join('\n\n');

/** One plain sentence or two. `total` is how many steps the whole check has. */
export function verdictOf(findings: Finding[], total: number): string {
  const failed = findings.filter(hasFailed).map(({ name }) => name);
  const compared = findings.filter((finding) => finding.agreement || hasFailed(finding)).length;
  if (compared === 0) return 'No GPU result was compared.';
  const share = `${failed.length || compared} of ${compared}`;
  const verdict = failed.length ? `${share} steps failed: ${failed.join(', ')}.` : `${share} steps agree with the CPU.`;
  return compared < total ? `${verdict} The other ${total - compared} were not run.` : verdict;
}

export function formatVerdict(findings: Finding[], total: number): string {
  const errors = findings.flatMap(({ name, error }) => (error === undefined ? [] : `- ${name}: ${verbatim(error)}`));
  return ['### Result', verdictOf(findings, total), ...(errors.length ? [errors.join('\n')] : [])].join('\n\n');
}
