// What the check has found so far: its ratios in words, a chart for each, and the pictures that were compared.
import { SAME_PICTURE } from '../../src/check/compare';
import { FRAME_EXTENT } from '../../src/check/frames';
import { LAYER_EXTENT } from '../../src/check/layers';
import { figure } from '../../src/check/markdown';
import { formatMilliseconds, leadOf, partOf } from '../../src/check/report';
import { hasFailed, type Finding } from '../../src/check/step';
import { formatExtent } from '../../src/check/subject';
import { defaultThreads } from '../../src/job/threads';
import { barChart, type Bar } from './bars';
import { element, section } from './dom';

const DOINGS: Record<string, string> = {
  'speed/bake': 'bakes a sky',
  'speed/frame': 'draws a frame',
  'speed/escape': 'counts escapes',
  'speed/fbm': 'computes fBm',
};

const CPU_NAME = 'CPU fallback';
const NEEDED = `Likeness to the CPU's picture, as PSNR. Below ${SAME_PICTURE} dB it is wrong.`;

const failureOf = ({ error, agreement }: Finding): string =>
  error === undefined ? `Wrong: ${agreement?.text}` : `Failed: ${error}`;

/** Such as "The GPU bakes a sky 12× as fast as the CPU fallback." */
function sentenceOf(finding: Finding, gpuName: string): HTMLElement {
  if (hasFailed(finding)) return element('p', 'missed error', failureOf(finding));
  const [doing, lead] = [DOINGS[finding.name], leadOf(finding)];
  const [faster, slower] = lead?.faster === 'GPU' ? [gpuName, CPU_NAME] : [CPU_NAME, gpuName];
  const words = lead
    ? [`The ${faster} ${doing} `, element('strong', '', lead.ratio), ` as the ${slower}.`]
    : [`The ${CPU_NAME} ${doing} in `, element('strong', '', formatMilliseconds(finding.cpuTime)), '.'];
  return element('p', 'ratio', ...words);
}

/** None unless there are two times to compare. */
function barsOf(finding: Finding, gpuName: string): Bar[] {
  const lead = leadOf(finding);
  if (!lead) return [];
  const { gpuTime = 0, cpuTime = 0, plainTime } = finding;
  const bar = (label: string, time: number, tone: Bar['tone'], note: string): Bar => ({
    label,
    time,
    timeText: formatMilliseconds(time),
    tone,
    notes: note ? [element('span', '', note)] : [],
  });
  const bars = [
    bar(`On the ${gpuName}`, gpuTime, 'ours', lead.faster === 'GPU' ? lead.ratio : ''),
    bar(`On ${defaultThreads()} CPU threads`, cpuTime, 'cpu', lead.faster === 'CPU' ? lead.ratio : ''),
  ];
  if (!plainTime) return bars;
  const note = `warpsky's frame takes ${figure(gpuTime / plainTime)}× this time on the ${gpuName}`;
  return [...bars, bar('A plain cube background', plainTime, undefined, note)];
}

function pictureItem(finding: Finding): HTMLElement {
  const name = element('span', '', finding.name.replace(/^\w+\//, ''));
  if (hasFailed(finding)) return element('li', 'missed error', name, element('span', '', failureOf(finding)));
  return element('li', '', name, element('span', 'met', finding.agreement!.text));
}

export function checkCharts(findings: Finding[], isSoftware: boolean): HTMLElement[] {
  const gpuName = isSoftware ? 'software GPU' : 'GPU';
  const inPart = (part: string): Finding[] => findings.filter((finding) => partOf(finding) === part);
  const pictures = (part: string, title: string): HTMLElement[] =>
    inPart(part).length
      ? [section(title, element('p', 'note', NEEDED), element('ul', 'pictures', ...inPart(part).map(pictureItem)))]
      : [];
  return [
    ...inPart('speed').map((finding) =>
      section(finding.title, sentenceOf(finding, gpuName), ...barChart(barsOf(finding, gpuName))),
    ),
    ...pictures('layers', `Layers baked at ${formatExtent(LAYER_EXTENT)}`),
    ...pictures('frames', `Frames drawn at ${formatExtent(FRAME_EXTENT)}`),
  ];
}
