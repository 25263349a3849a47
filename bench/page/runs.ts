// The two things that the page runs: the check, and benchmark cases.
import { openGpu } from '../../src/check/gpu';
import { formatPart, formatSetting, formatVerdict, partOf, verdictOf } from '../../src/check/report';
import { hasFailed, runStep, type Finding } from '../../src/check/step';
import { allSteps } from '../../src/check/steps';
import { browserPlatform } from '../harness/browser';
import { formatReport } from '../harness/format';
import { runCase } from '../harness/run';
import type { Case, CaseResult } from '../harness/types';
import { caseChart } from './case-chart';
import { checkCharts } from './check-charts';

/** Steps for the page to take one at a time, and what they have given so far. */
export interface Run {
  steps: { name: string; take(): Promise<unknown> }[];
  charts(): HTMLElement[];
  markdown(): string;
  verdict(): { text: string; hasFailed: boolean };
  end?(): void;
}

/** What `warpsky check` runs. Without WebGPU, only the CPU's times are left of it. */
export async function checkRun(quick: boolean): Promise<Run> {
  const gpu = await openGpu(navigator.gpu);
  const whole = allSteps(quick ? 'small' : 'full');
  const findings: Finding[] = [];
  const parts = (): string[] =>
    [...new Set(findings.map(partOf))].map((part) =>
      formatPart(
        part,
        findings.filter((finding) => partOf(finding) === part),
      ),
    );
  return {
    steps: whole
      .filter((step) => gpu || step.timeCpu)
      .map((step) => ({ name: step.name, take: async () => findings.push(await runStep(step, gpu)) })),
    charts: () => checkCharts(findings, Boolean(gpu?.isSoftware)),
    markdown: () =>
      [formatSetting({ Browser: navigator.userAgent }, gpu), ...parts(), formatVerdict(findings, whole.length)].join(
        '\n\n',
      ),
    verdict: () => ({ text: verdictOf(findings, whole.length), hasFailed: findings.some(hasFailed) }),
    end: () => gpu?.destroy(),
  };
}

export async function casesRun(cases: Case[], quick: boolean): Promise<Run> {
  const platform = await browserPlatform();
  const { adapter, hasTimestamps } = platform;
  const machine = `${navigator.hardwareConcurrency} logical cores, ${navigator.userAgent}`;
  const results: CaseResult[] = [];
  return {
    steps: cases.map((entry) => ({
      name: entry.name,
      take: async () => results.push(await runCase(entry, platform, quick)),
    })),
    charts: () => results.map((result) => caseChart(result, quick)),
    markdown: () => formatReport({ command: 'benchmark.html', machine, adapter, hasTimestamps, quick, results }),
    verdict() {
      const failed = results.filter(({ error }) => error).map(({ name }) => name);
      return { text: failed.length ? `Failed: ${failed.join(', ')}.` : '', hasFailed: failed.length > 0 };
    },
  };
}
