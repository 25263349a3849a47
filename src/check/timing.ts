const FEWEST_SAMPLES = 3;
const MOST_SAMPLES = 15;
/** Milliseconds of sampling after which the fewest samples are enough. */
const PATIENCE = 1000;

export interface Timed<Result> {
  /** Milliseconds. */
  time: number;
  result: Result;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timeOnce<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  const start = performance.now();
  const result = await work();
  return { time: performance.now() - start, result };
}

/** The median of what `sample` returns, which is milliseconds. */
export async function medianOf(sample: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  const start = performance.now();
  while (times.length < FEWEST_SAMPLES || (times.length < MOST_SAMPLES && performance.now() - start < PATIENCE)) {
    times.push(await sample());
  }
  return median(times);
}

/** The median time of `work`, after a run that compiles and fills caches, and its last result. */
export async function timeWarm<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  let result = await work();
  const time = await medianOf(async () => (await timeOnce(async () => (result = await work()))).time);
  return { time, result };
}
