// The tasks of a page's own thread, from Chromium's trace.
import type { Page } from 'puppeteer-core';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds: its start, its length, and the time for which its thread ran. */
  ts: number;
  dur?: number;
  tdur?: number;
  args: { data?: { message?: string } };
}

/** In milliseconds. `running` leaves out the time for which the thread waited, for a core or for the GPU's process. */
export interface LongestTask {
  running: number;
  elapsed: number;
}

/** The longest task from `console.timeStamp('start')` on, of those with no stamp 'frame' in them. */
export async function withLongestTask<Result>(page: Page, work: () => Promise<Result>): Promise<Result & LongestTask> {
  await page.tracing.start({ categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] });
  const result = await work();
  const events: TraceEvent[] = JSON.parse(Buffer.from((await page.tracing.stop())!).toString()).traceEvents;
  const stamps = (message: string): TraceEvent[] => events.filter(({ args }) => args.data?.message === message);
  const [[start], frames] = [stamps('start'), stamps('frame')];
  const tasks = events.filter(
    ({ name, pid, tid, ts, dur = 0 }) =>
      name === 'RunTask' &&
      pid === start.pid &&
      tid === start.tid &&
      ts + dur > start.ts &&
      !frames.some((frame) => frame.ts >= ts && frame.ts <= ts + dur),
  );
  if (!tasks.length) throw new Error("the browser's trace has no tasks");
  const longest = (key: 'dur' | 'tdur'): number => Math.max(...tasks.map((task) => task[key] ?? 0)) / 1000;
  return { ...result, running: longest('tdur'), elapsed: longest('dur') };
}
