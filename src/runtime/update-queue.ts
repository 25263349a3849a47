// Decides when each of a sky's updates starts, so that a stream of them cannot keep every one from showing.

/** Starting one cancels any that is baking. It resolves to whether it was shown. */
type Update = () => Promise<boolean>;

/** Once this many in a row have been cancelled, updates are taken to be a stream, and each bake runs to its end. */
const MOST_CANCELLED = 2;
/** A stream has ended when no update has come for this many of its intervals, and for no less than a slow frame. */
const QUIET_INTERVALS = 2;
const LEAST_QUIET_MS = 250;

interface Running {
  /** Those that are asked for within one task are a single change of mind, and the last replaces the others. */
  isFromEarlierTask: boolean;
}

interface Waiting {
  update: Update;
  settle(result: boolean | Promise<boolean>): void;
  timer: ReturnType<typeof setTimeout>;
}

export class UpdateQueue {
  private running?: Running;
  /** Only the newest waits. */
  private waiting?: Waiting;
  /** How many have been cancelled since updates last caught up. */
  private cancelled = 0;
  private lastAdded = 0;

  /** Resolves to false if a newer update takes its place. */
  add(update: Update): Promise<boolean> {
    const interval = performance.now() - this.lastAdded;
    this.lastAdded += interval;
    this.dropWaiting();
    if (!this.running?.isFromEarlierTask) return this.start(update);
    if (this.cancelled < MOST_CANCELLED) {
      this.cancelled++;
      return this.start(update);
    }
    return new Promise((settle) => {
      // The last of a stream need not wait for a bake that is out of date.
      const timer = setTimeout(() => this.startWaiting(), Math.max(QUIET_INTERVALS * interval, LEAST_QUIET_MS));
      this.waiting = { update, settle, timer };
    });
  }

  /** The update that waits, if any, resolves to false. */
  dropWaiting(): void {
    this.takeWaiting()?.settle(false);
  }

  private takeWaiting(): Waiting | undefined {
    const { waiting } = this;
    clearTimeout(waiting?.timer);
    this.waiting = undefined;
    return waiting;
  }

  private startWaiting(): void {
    const { update, settle } = this.takeWaiting()!;
    settle(this.start(update));
    this.running!.isFromEarlierTask = true;
  }

  private async start(update: Update): Promise<boolean> {
    const running = (this.running = { isFromEarlierTask: false });
    // It marks whichever runs by then, since the host's next frame may come before a timer.
    setTimeout(() => this.running && (this.running.isFromEarlierTask = true));
    try {
      return await update();
    } finally {
      if (this.running === running) this.finish();
    }
  }

  private finish(): void {
    if (this.waiting) return this.startWaiting();
    this.running = undefined;
    this.cancelled = 0;
  }
}
