import { hasTimestamps, timePasses } from './pass-clock';
import { timeQueue } from './queue-clock';
import { median } from './statistics';
import type { Row, Trial, Work } from './types';

export interface Sampling {
  warmUps: number;
  minSamples: number;
  maxSamples: number;
  /** Milliseconds after which `minSamples` is enough. */
  patience: number;
}

interface Sample {
  total: number;
  busy: number;
  work?: Work;
}

async function sample(trial: Trial): Promise<Sample> {
  await trial.prepare?.();
  // Otherwise one row's garbage is collected on the cores that the next row needs.
  globalThis.gc?.();
  // Lets the collector finish, the page paint, and pending callbacks run, outside the clock.
  await new Promise((resolve) => setTimeout(resolve, globalThis.gc ? 30 : 0));
  const start = performance.now();
  const { device } = trial;
  const { result, busy } = device
    ? await (hasTimestamps(device) ? timePasses : timeQueue)(device, () => trial.run())
    : { result: await trial.run(), busy: async () => 0 };
  const elapsed = performance.now() - start;
  const share = 1 / (trial.repeats ?? 1);
  try {
    await trial.check(result);
  } catch (cause) {
    throw new Error(`${trial.label}: ${(cause as Error).message}`, { cause });
  }
  return {
    total: trial.duration?.(result) ?? elapsed * share,
    busy: (await busy()) * share,
    work: trial.work?.(result),
  };
}

export async function measure(
  trials: Trial[],
  { warmUps, minSamples, maxSamples, patience }: Sampling,
): Promise<Row[]> {
  const runs: Sample[][] = trials.map(() => []);
  const fewest = Math.max(minSamples, ...trials.map((trial) => trial.minSamples ?? 0));
  const start = performance.now();
  for (let round = -warmUps; round < maxSamples; round++) {
    if (round >= fewest && performance.now() - start > patience) break;
    for (const [index, trial] of trials.entries()) runs[index].push(await sample(trial));
  }
  return trials.map(({ label, device }, index) => {
    const [first] = runs[index];
    const counted = runs[index].slice(warmUps);
    const samples = counted.map(({ total }) => total);
    const phases = device && {
      compile: Math.max(0, first.total - median(samples)),
      compute: median(counted.map(({ busy }) => busy)),
      readback: median(counted.map(({ total, busy }) => Math.max(total - busy, 0))),
    };
    const [{ work }] = runs[index].toSorted((a, b) => (b.work?.megabytes ?? 0) - (a.work?.megabytes ?? 0));
    return { label, samples, median: median(samples), phases, work, ratios: [] };
  });
}
