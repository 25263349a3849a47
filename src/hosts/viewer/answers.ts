import type { Task } from '../../gpu/task';

/** A preview whose answer is this many latencies late is held up by work. */
const OVERDUE = 1.5;

/** Tells the time that a device takes to work from the time that it takes to answer, which in Firefox is 100 ms. */
export class Answers {
  /** Milliseconds from an answer to the next, with nothing to do between. */
  latency = 0;
  private readonly awaited = new Map<Promise<unknown>, number>();

  constructor(private readonly queue: GPUQueue) {}

  /** Call it straight after an answer, when the queue is empty and a browser's polling has a whole period to run. */
  async measure(): Promise<void> {
    const start = performance.now();
    await this.queue.onSubmittedWorkDone().catch(() => {});
    this.latency = performance.now() - start;
  }

  /** Notes an answer that nobody waits for. */
  expect(answer: Promise<unknown>): void {
    this.awaited.set(answer, performance.now());
    void answer.then(() => this.awaited.delete(answer));
  }

  /** Keeps previews from piling up on a device that is both late and slow. */
  async catchUp(task: Task): Promise<void> {
    for (const [answer, sent] of this.awaited) {
      if (performance.now() - sent > OVERDUE * this.latency) await task.wait(answer);
    }
  }
}
