// Says that a bake will take minutes, before it starts.
import { defaultThreads } from '../job/threads';
import { durationText } from '../text/duration';
import { warnInConsole } from '../text/warn';
import { blame, checkCost, type BakeEstimate, type Picture } from './cost';
import type { AnySky } from '../document/sky';

type Backend = 'gpu' | 'cpu';

const PATIENCE_SECONDS = 120;
/** No GPU says how quick it is, so each is taken to be a modest one, worth this many CPU cores. */
const GPU_CORES = 30;

/** How long so many seconds of one core's work take, in words; nothing if nobody would mind the wait. */
export function longWait(seconds: number, backend: Backend, threads = Infinity): string | undefined {
  const cores = backend === 'gpu' ? GPU_CORES : Math.min(threads, defaultThreads());
  if (seconds / cores < PATIENCE_SECONDS) return undefined;
  const where = backend === 'gpu' ? 'a modest GPU' : `${cores} CPU thread${cores > 1 ? 's' : ''}`;
  return `about ${durationText(seconds / cores)} on ${where}`;
}

export function slowWarning(
  sky: AnySky,
  estimate: BakeEstimate,
  backend: Backend,
  threads?: number,
): string | undefined {
  const wait = longWait(estimate.seconds, backend, threads);
  return wait && blame(sky, estimate, `the sky will take ${wait}`);
}

/** Checks each sky that a host is about to bake. A sky may change on every frame, so a run of slow ones warns once. */
export class CostWatch {
  private wasSlow = false;

  check(sky: AnySky, picture: Picture, backend: Backend): void {
    const warning = slowWarning(sky, checkCost(sky, picture), backend);
    if (warning && !this.wasSlow) warnInConsole(warning);
    this.wasSlow = Boolean(warning);
  }
}
