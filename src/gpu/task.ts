import { capture, onLoss, type Verdict } from './faults';
import { Pacer } from './pacer';

export interface TaskOptions {
  signal?: AbortSignal;
  /** Shared by an owner's tasks, so that each knows the device's speed and what the last one left in the queue. */
  pacer?: Pacer;
  /** Waits until this many more texels may be computed. It replaces waiting for the queue. */
  pace?: (texels: number) => Promise<void>;
  /** Told of each submit's texels. */
  onTexels?: (texels: number) => void;
}

/** One run of work on a device. Its waits all reject as soon as it is cancelled, a call fails, or the device is lost. */
export class Task {
  readonly pacer: Pacer;
  /** The first fault in any call so far. */
  verdict: Verdict = Promise.resolve(undefined);
  hasSubmitted = false;
  private readonly ending = new AbortController();
  private readonly ended: Promise<never>;

  constructor(
    readonly device: GPUDevice,
    private readonly options: TaskOptions = {},
  ) {
    const { signal, pacer = new Pacer(device.queue) } = options;
    const own = this.ending.signal;
    this.pacer = pacer;
    this.ended = new Promise((_, reject) => own.addEventListener('abort', () => reject(own.reason)));
    this.ended.catch(() => {});
    const cancel = (): void => this.end(signal!.reason);
    signal?.addEventListener('abort', cancel);
    own.addEventListener('abort', () => signal?.removeEventListener('abort', cancel));
    if (signal?.aborted) cancel();
    else
      own.addEventListener(
        'abort',
        onLoss(device, (error) => this.end(error)),
      );
  }

  /** Makes WebGPU calls. If one fails, the task ends with the cause. */
  call<T>(calls: () => T): T {
    this.ending.signal.throwIfAborted();
    const [result, verdict] = capture(this.device, calls);
    this.verdict = this.verdict.then((earlier) => earlier ?? verdict);
    void this.verdict.then((fault) => fault && this.end(fault));
    return result;
  }

  async wait<T>(work: Promise<T>): Promise<T> {
    // Work that rejects, as the mapping of a buffer that could not be made does, may only be a fault's symptom.
    const explained = work.catch(async (error) => Promise.reject((await this.verdict) ?? error));
    const result = await Promise.race([this.ended, explained]);
    this.ending.signal.throwIfAborted();
    return result;
  }

  /** Waits for `work`, and meanwhile for word that every call so far has succeeded. */
  async verify(work?: Promise<unknown>): Promise<void> {
    await this.wait(Promise.all([work, this.verdict]));
  }

  /** Waits until the device has room for a submit. */
  async admit(texels: number, cost: number): Promise<void> {
    const { pacer, options } = this;
    if (options.pace) await this.wait(options.pace(texels));
    else {
      for (let obstacle = pacer.obstacle(); obstacle; obstacle = pacer.obstacle()) await this.wait(obstacle);
      pacer.count(cost);
    }
    this.hasSubmitted = true;
    options.onTexels?.(texels);
  }

  /** Its owner must call this, or the task stays among the listeners of its signal and its device. */
  end(reason?: unknown): void {
    this.ending.abort(reason);
  }
}
