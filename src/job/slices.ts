/** Long work on the calling thread, which yields wherever it may be paused. */
export type Sliced<Result> = Generator<void, Result, void>;

const SLICE_MS = 5;
let lastPause = 0;

/** Lets timers, input and signals through, without the delay that a browser adds to a timeout, above all in a background tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Gives the event loop a turn if it has not had one from us for a third of a frame. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() - lastPause < SLICE_MS) return;
  await nextTurn();
  lastPause = performance.now();
}

export function finishNow<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

export async function finishInSlices<Result>(work: Sliced<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    await pauseIfDue();
    signal?.throwIfAborted();
  }
}

/** Calls `step` on each run of `length` items out of `count`. */
export function* inRuns(count: number, step: (from: number, to: number) => void, length = 1024): Sliced<void> {
  for (let from = 0; from < count; from += length) yield step(from, Math.min(from + length, count));
}
