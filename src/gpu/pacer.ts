/** Operations in a batch at first: a few milliseconds even of an integrated GPU's time. */
const FIRST_BATCH = 2.5e9;
const LARGEST_BATCH = 5e11;
/** A batch grows until its answer is this long in coming, and shrinks if that is longer than `SLOW_MS`. */
const QUICK_MS = 16;
const SLOW_MS = 250;

/**
 * Batches that came back together after `age` ms may have taken all of that or, in a browser that polls, none. The guess
 * is boldest at Firefox's 100 ms, where waits cost most, and a wrong one leaves about 2 s of work in the queue.
 */
const mostGrowth = (age: number): number => Math.min(Math.max(age / 5, 4), 2000 / age);

interface Batch {
  cost: number;
  answered: Promise<void>;
}

/**
 * Keeps two batches of submits in a device's queue: enough that it never idles, and little enough that the host's own
 * work and a cancellation soon get their turn. It learns from the device's answers how large a batch should be.
 */
export class Pacer {
  private batchCost = FIRST_BATCH;
  private readonly queued: Batch[] = [];
  /** What has been submitted since the last batch ended. */
  private open = 0;
  /** When something was last submitted or answered. */
  private lastEvent = 0;
  /** How long the last answer was in coming. */
  private lastAge = 0;

  constructor(private readonly queue: GPUQueue) {}

  /** What the next submit must wait for, if anything. Ask again after waiting. */
  obstacle(): Promise<void> | undefined {
    if (this.open >= this.batchCost) void this.endBatch();
    const { queued, batchCost } = this;
    const isFull = queued.length >= 2 && queued.reduce((sum, { cost }) => sum + cost, 0) >= 2 * batchCost;
    return isFull ? queued[0].answered : undefined;
  }

  count(cost: number): void {
    this.open += cost;
    this.lastEvent = performance.now();
  }

  /** Resolves when the device has done everything submitted so far. */
  endBatch(): Promise<void> {
    const [cost, sent] = [this.open, performance.now()];
    const answered = this.queue
      .onSubmittedWorkDone()
      // A lost device is reported by whoever waits.
      .catch(() => {})
      .then(() => {
        const now = performance.now();
        this.queued.splice(this.queued.indexOf(batch), 1);
        if (cost) this.learn(cost, now - this.lastEvent, now - sent);
        this.lastEvent = now;
      });
    const batch = { cost, answered };
    this.queued.push(batch);
    this.open = 0;
    return answered;
  }

  /** Latency delays every answer alike, so `wait`, the time since the last event, is the batch's own. */
  private learn(cost: number, wait: number, age: number): void {
    const growth = Math.min(QUICK_MS / wait, mostGrowth(Math.max(age, this.lastAge)));
    this.lastAge = age;
    this.batchCost =
      wait > SLOW_MS
        ? Math.min(this.batchCost, (cost * SLOW_MS) / wait)
        : Math.max(this.batchCost, Math.min(cost * growth, LARGEST_BATCH));
  }
}
