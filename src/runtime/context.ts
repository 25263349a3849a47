/**
 * Follows a graphics context through loss and restoration. An outage lasts from a loss until `endOutage`, which leaves
 * time to make the sky again before anything else uses the new context.
 */
export class ContextState {
  isLost = false;
  private work = new AbortController();
  private outage?: Promise<void>;
  private resume?: () => void;

  /** Aborts when the work that starts now is abandoned. */
  get signal(): AbortSignal {
    return this.work.signal;
  }

  get isInOutage(): boolean {
    return this.outage !== undefined;
  }

  lose(): void {
    this.isLost = true;
    this.outage ??= new Promise((resolve) => (this.resume = resolve));
  }

  /** Abandons the work that is under way, and any that starts before `renew`. */
  abort(): void {
    this.work.abort();
  }

  /** Abandons the work that is under way, and lets more start. */
  renew(): void {
    this.abort();
    this.work = new AbortController();
    this.isLost = false;
  }

  endOutage(): void {
    this.outage = undefined;
    this.resume?.();
  }

  /** Tries at once, or after an outage, and again if the attempt is abandoned. `check` may throw to end the attempts. */
  async retry<Result>(check: () => void, attempt: () => Promise<Result>): Promise<Result> {
    for (;;) {
      while (this.outage) await this.outage;
      check();
      const { signal } = this;
      try {
        const result = await attempt();
        if (!signal.aborted) return result;
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    }
  }
}
