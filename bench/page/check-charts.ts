// What the check has found so far: its ratios in words, a chart for each, and the pictures that were compared.
import { SAME_PICTURE } from '../../src/check/compare';
import { FRAME_EXTENT } from '../../src/check/frames';
import { LAYER_EXTENT } from '../../src/check/layers';
import { figure } from '../../src/check/markdown';
import { formatMilliseconds, formatSpeedUp, partOf } from '../../src/check/report';
import { hasFailed, type Finding } from '../../src/check/step';
import { formatExtent } from '../../src/check/subject';
import { defaultThreads } from '../../src/cpu/spawn';
import { barChart, type Bar } from './bars';
import { element, section } from './dom';

const DOINGS: Record<string, string> = {
  'speed/bake': 'bakes a sky',
  'speed/frame': 'draws a frame',
  'speed/escape': 'counts escapes',
  'speed/fbm': 'computes fBm',
};

const NEEDED = `${SAME_PICTURE} dB or more against the CPU is right`;

const failureOf = ({ error, agreement }: Finding): string =>
  error === undefined ? `Wrong: ${agreement?.text}` : `Failed: ${error}`;

/** Such as "The GPU bakes a sky 12× as fast as the CPU fallback." */
function sentenceOf(finding: Finding): HTMLElement {
  if (hasFailed(finding)) return element('p', 'missed error', failureOf(finding));
  const [doing, speedUp] = [DOINGS[finding.name], formatSpeedUp(finding)];
  const words = speedUp
    ? [`The GPU ${doing} `, element('strong', '', speedUp), ' as the CPU fallback.']
    : [`The CPU fallback ${doing} in `, element('strong', '', formatMilliseconds(finding.cpuTime)), '.'];
  return element('p', 'ratio', ...words);
}

function barsOf(finding: Finding): Bar[] {
  const { gpuTime, cpuTime, plainTime } = finding;
  const bar = (label: string, time: number | undefined, tone: Bar['tone'], note = ''): Bar[] =>
    time
      ? [{ label, time, timeText: formatMilliseconds(time), tone, notes: note ? [element('span', '', note)] : [] }]
      : [];
  const besidePlain = gpuTime && plainTime ? `The sharp sky takes ${figure(gpuTime / plainTime)}× this time` : '';
  return [
    ...bar('GPU', hasFailed(finding) ? undefined : gpuTime, 'ours', formatSpeedUp(finding)),
    ...bar(`CPU fallback, ${defaultThreads()} threads`, cpuTime, 'cpu'),
    ...bar('A plain cube background, GPU', plainTime, undefined, besidePlain),
  ];
}

function pictureItem(finding: Finding): HTMLElement {
  const name = element('span', '', finding.name.replace(/^\w+\//, ''));
  if (hasFailed(finding)) return element('li', 'missed error', name, element('span', '', failureOf(finding)));
  return element('li', '', name, element('span', 'met', finding.agreement!.text));
}

export function checkCharts(findings: Finding[]): HTMLElement[] {
  const inPart = (part: string): Finding[] => findings.filter((finding) => partOf(finding) === part);
  const pictures = (part: string, title: string): HTMLElement[] =>
    inPart(part).length ? [section(title, element('ul', 'pictures', ...inPart(part).map(pictureItem)))] : [];
  return [
    ...inPart('speed').map((finding) => section(finding.title, sentenceOf(finding), ...barChart(barsOf(finding)))),
    ...pictures('layers', `Layers baked at ${formatExtent(LAYER_EXTENT)}: ${NEEDED}`),
    ...pictures('frames', `Frames drawn at ${formatExtent(FRAME_EXTENT)}: ${NEEDED}`),
  ];
}
