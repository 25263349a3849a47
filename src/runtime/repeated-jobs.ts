// Makes one frame image again and again, with new parameters and nothing else new.
import { BUFFER } from '../gpu/device';
import { isLost } from '../gpu/faults';
import { makeReady, Runner } from '../gpu/runner';
import type { TableCache } from '../gpu/tables';
import { Task } from '../gpu/task';
import type { Job } from '../job/job';
import type { Tile } from '../job/tiles';
import type { Baker } from '../scenery/baker';
import type { Texture, Textures } from '../scenery/textures';
import { copierOf, type GpuBake } from '../scenery/webgpu/baker';
import { warnInConsole } from '../text/warn';

export interface RepeatedJob<Handle> {
  /** The image as it was last read, if it is one that is read. */
  readonly words?: Uint32Array;
  /** Settles when the last job given shows, and has been read. */
  readonly done: Promise<unknown>;
  /** Whether that is yet to come. */
  readonly isBusy: boolean;
  /** Runs a job like its first, into rows from `top` of a texture. A newer job replaces one that has not started. */
  run(job: Job, target: Texture<Handle>, top: number): void;
  destroy(): void;
}

/** Runs work one at a time. However often it is asked meanwhile, it runs once more. */
class Repeater {
  done: Promise<unknown> = Promise.resolve();
  isBusy = false;
  isStopped = false;
  private isAsked = false;

  constructor(private readonly work: () => Promise<void>) {}

  ask(): void {
    if (this.isAsked || this.isStopped) return;
    this.isAsked = true;
    const run = async (): Promise<void> => {
      [this.isAsked, this.isBusy] = [false, true];
      if (!this.isStopped) await this.work().catch((error) => this.stop(error));
      this.isBusy = this.isAsked;
    };
    this.done = this.isBusy ? this.done.then(run) : run();
  }

  private stop(error: Error): void {
    if (!this.isStopped) warnInConsole(`${error.message}; the air stays as it is until the next update`);
    this.isStopped = true;
  }
}

/** On the host's device. A frame is one dispatch and one submit, and never waits for the reading. */
export async function repeatOnGpu(
  bake: GpuBake,
  first: Job,
  tables: TableCache,
  isRead: boolean,
): Promise<RepeatedJob<GPUTexture>> {
  const { device } = bake;
  const ready = await makeReady(bake, first, { tables });
  const task = new Task(device);
  const runner = new Runner(task, ready);
  const bytes = 4 * first.words * first.width * first.height;
  const usage = BUFFER.mapRead | BUFFER.copyDestination;
  const mapped = isRead
    ? task.call(() => device.createBuffer({ label: 'warpsky frame image', size: bytes, usage }))
    : undefined;
  let words: Uint32Array | undefined;

  /** The submits that the runner cuts the image into. */
  const pieces: Tile[] = [];
  /** Whether `mapped` has been sent the newest image. */
  let isCopied = false;

  function submit(record?: (encoder: GPUCommandEncoder) => void, copies = true): void {
    const encoder = device.createCommandEncoder({ label: 'warpsky frame image' });
    record?.(encoder);
    isCopied = copies;
    if (copies) encoder.copyBufferToBuffer(runner.output, 0, mapped!, 0, bytes);
    device.queue.submit([encoder.finish()]);
  }
  /**
   * Repeats the runner's one dispatch, whose tile is still in its uniform. The first run checked it, so a frame is
   * spared the error scopes and the writes that the runner would add.
   */
  function dispatch(encoder: GPUCommandEncoder): void {
    const compute = encoder.beginComputePass({ label: 'warpsky frame image' });
    compute.setPipeline(runner.passes[0].pipeline);
    compute.setBindGroup(0, runner.passes[0].bindGroup);
    compute.dispatchWorkgroups(Math.ceil(first.width / 8), Math.ceil(first.height / 8));
    compute.end();
  }
  async function read(): Promise<void> {
    if (!isCopied) submit();
    isCopied = false;
    await mapped!.mapAsync(BUFFER.mapRead);
    words = new Uint32Array(mapped!.getMappedRange().slice(0));
    mapped!.unmap();
  }
  const reader = new Repeater(read);
  function destroy(): void {
    reader.isStopped = true;
    task.end();
    runner.destroy();
    mapped?.destroy();
  }
  try {
    runner.runNow(runner.tiles(), (_encoder, piece) => pieces.push(piece));
    await bake.wait(task.verify(isRead ? task.call(read) : undefined));
  } catch (error) {
    destroy();
    throw error;
  }
  return {
    get words() {
      return words;
    },
    get done() {
      return reader.done;
    },
    get isBusy() {
      return reader.isBusy;
    },
    run(job, target, top) {
      // A device that is lost has told its host so already.
      if (isLost(device) || reader.isStopped) return;
      device.queue.writeBuffer(runner.params, 0, job.passes[0].params);
      const copy = copierOf(runner, first, target, [0, top]);
      // The first job has been read already.
      const reads = isRead && job !== first;
      if (pieces.length > 1) runner.runNow(runner.tiles(), copy);
      else submit((encoder) => (dispatch(encoder), copy(encoder, pieces[0])), reads && !reader.isBusy);
      if (reads) reader.ask();
    },
    destroy,
  };
}

/** On the CPU's workers. The calling thread only asks, and uploads what comes back. */
export async function repeatOnCpu<Handle>(
  baker: Baker<Handle>,
  textures: Textures<Handle>,
  first: Job,
  signal: AbortSignal,
): Promise<RepeatedJob<Handle>> {
  const stopper = new AbortController();
  const bake = (job: Job, until: AbortSignal): Promise<Uint32Array<ArrayBuffer>> => baker.onCpu!(job, until);
  let words = await bake(first, signal);
  let next: { job: Job; upload(): void };
  const worker = new Repeater(async () => {
    const { job, upload } = next;
    words = await bake(job, stopper.signal);
    if (!worker.isStopped) upload();
  });
  return {
    get words() {
      return words;
    },
    get done() {
      return worker.done;
    },
    get isBusy() {
      return worker.isBusy;
    },
    run(job, target, top) {
      // A job's texel may be a run of the texture's, which have two words each.
      const area = { x: 0, y: top, width: (job.width * job.words) / 2, height: job.height, face: 0 };
      next = { job, upload: () => textures.write(target, words, area) };
      if (job === first) next.upload();
      else worker.ask();
    },
    destroy() {
      worker.isStopped = true;
      stopper.abort();
    },
  };
}
