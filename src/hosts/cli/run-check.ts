import { arch, cpus, release, type } from 'node:os';
import { formatPart, formatSetting, formatVerdict, partOf, PARTS, verdictOf } from '../../check/report';
import { hasFailed, runStep, type Finding, type Step } from '../../check/step';
import { allSteps } from '../../check/steps';
import { InputError } from '../../errors';
import { nameAmong } from '../../text/spelling';
import type { CheckFlags } from './check';
import { dawnVersion, requireGpu } from './dawn';
import { clearProgress, showStep } from './progress';

/** What `--only` knows a step by: any word of its name, or its name from the start up to any slash. */
function namesOf({ name }: Step): string[] {
  const words = name.split('/');
  return [...words, ...words.map((_, last) => words.slice(0, last + 1).join('/'))];
}

function stepFilter(only: string[] | undefined): (step: Step) => boolean {
  if (!only) return () => true;
  const steps = allSteps('small');
  const chosen = only.map((typed) => {
    const found = nameAmong([...new Set(steps.flatMap(namesOf))], typed);
    if (found) return found;
    const known = new Set([...PARTS, ...steps.map(({ name }) => name.split('/')[1])]);
    throw new InputError(`--only: no step is named "${typed}"; use some of ${[...known].join(', ')}`);
  });
  return (step) => namesOf(step).some((name) => chosen.includes(name));
}

const describeHost = (): Record<string, string> => ({
  System: [`${type()} ${release()} ${arch()}`, cpus()[0]?.model.trim()].filter(Boolean).join(', '),
  Runtime: `Node ${process.versions.node}, webgpu ${dawnVersion()}`,
});

/** Each part is printed as soon as it is done, so that even a driver's crash leaves those before it. */
export async function runCheck({ only, sizes, quiet }: CheckFlags): Promise<void> {
  const isChosen = stepFilter(only);
  const gpu = await requireGpu();
  const whole = allSteps(sizes ?? (gpu.isSoftware ? 'small' : 'full'));
  const steps = whole.filter(isChosen);
  const findings: Finding[] = [];
  console.log(formatSetting(describeHost(), gpu));
  for (const part of new Set(steps.map(partOf))) {
    const first = findings.length;
    for (const step of steps.filter((each) => partOf(each) === part)) {
      if (!quiet) showStep(findings.length, steps.length, step.name);
      findings.push(await runStep(step, gpu));
    }
    clearProgress();
    console.log(`\n${formatPart(part, findings.slice(first))}`);
  }
  console.log(`\n${formatVerdict(findings, whole.length)}`);
  gpu.destroy();
  if (findings.some(hasFailed)) throw new Error(verdictOf(findings, whole.length));
}
