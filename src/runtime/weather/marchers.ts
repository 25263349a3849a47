// Computes keyframes a few rows at a time: on the host's device, or on the CPU's workers.
import { tileStruct } from '../../generated/shaders/tileStruct';
import { BUFFER } from '../../gpu/device';
import { isLost } from '../../gpu/faults';
import { kernelBindings } from '../../gpu/kernels';
import { makeReady } from '../../gpu/runner';
import { SUBMIT_COST } from '../../gpu/submits';
import { TableCache } from '../../gpu/tables';
import { costOf, flatPanel, type Job } from '../../job/job';
import { pack } from '../../job/kernel';
import { tileUniform } from '../../job/tiles';
import { clamp } from '../../math/vector';
import type { Baker } from '../../scenery/baker';
import type { Texture, Textures } from '../../scenery/textures';
import type { GpuBake } from '../../scenery/webgpu/baker';
import { warnInConsole } from '../../text/warn';
import type { Preparation } from '../fresh-image';

type Words = Uint32Array<ArrayBuffer>;

/** A job on its way into a texture. */
export interface Build<Handle> {
  job: Job;
  target: Texture<Handle>;
  top: number;
  /** How many rows the texture has, and how many it should have by now. */
  done: number;
  due: number;
  /** So many of the first rows are handed to `onRead`. */
  readRows: number;
  onRead(words: Words): void;
}

export interface Marcher<Handle> {
  /** The most frames that a keyframe takes by choice. */
  readonly longest: number;
  /** The frames until rows that are due have come. */
  readonly latency: number;
  /** The texels of the coarsest keyframe that is worth showing. */
  readonly fewest: number;
  /** Whether rows are being read back. */
  readonly isReading: boolean;
  /** It has lost its device or its workers. */
  readonly hasFailed: boolean;
  /** The most texels for a frame of so many milliseconds. */
  budgetFor(milliseconds: number): number;
  /** The whole output of a job of `fewest` texels. */
  bake(job: Job, signal: AbortSignal): Promise<Words>;
  /** Works towards the rows that are due, and gives up any other build. */
  march(build: Build<Handle> | undefined): void;
  /** Settles when what it has been given so far is done. */
  idle(): Promise<unknown>;
  destroy(): void;
}

/** The fewest frames that a device takes over the largest keyframe, and the least that is worth a dispatch. */
const [QUICKEST, FEWEST_TEXELS] = [16, 2560];
const TEXEL_BYTES = 8;

function report(error: Error): void {
  warnInConsole(`${error.message}; the clouds keep their shape until the next update`);
}

/** A frame is one dispatch and one copy, and waits for nothing. `texels` are those of the largest keyframe. */
export async function marcherOnGpu(
  bake: GpuBake,
  first: Job,
  texels: number,
  staged: Preparation<GPUTexture>['staged'],
): Promise<Marcher<GPUTexture>> {
  const { device } = bake;
  const label = 'warpsky keyframe';
  const budget = Math.max(Math.ceil(texels / QUICKEST), FEWEST_TEXELS);
  const tables = new TableCache();
  const buffers = new Set<GPUBuffer>();
  let [reads, isDestroyed] = [0, false];

  function bufferOf(size: number, usage: number): GPUBuffer {
    const buffer = device.createBuffer({ label, size, usage });
    buffers.add(buffer);
    return buffer;
  }
  function destroy(): void {
    isDestroyed = true;
    for (const buffer of buffers) buffer.destroy();
    tables.destroy();
  }
  staged.add({ destroy });
  const ready = await makeReady(bake, first, { tables });
  tables.keepFor(first);
  const [{ params: firstParams, table }] = first.passes;
  const uniform = BUFFER.uniform | BUFFER.copyDestination;
  const { tile, params, output, bindGroup } = bake.call(() => {
    const own = {
      tile: bufferOf(4 * tileStruct.words, uniform),
      params: bufferOf(firstParams.byteLength, uniform),
      planes: bufferOf(4, BUFFER.storage),
      table: ready.tables.get(table?.key)!,
      output: bufferOf(TEXEL_BYTES * Math.ceil(1.05 * budget), BUFFER.storage | BUFFER.copySource),
    };
    const entries = Object.values(own).map((buffer, binding) => ({ binding, resource: { buffer } }));
    return { ...own, bindGroup: device.createBindGroup({ label, layout: kernelBindings(device), entries }) };
  });
  let loaded: Job | undefined;

  /** `take` copies each piece from `output`, whose rows are as long as the job's. */
  function run(
    job: Job,
    from: number,
    to: number,
    take: (encoder: GPUCommandEncoder, y: number, rows: number) => void,
  ): void {
    const { width, words } = job;
    if (job !== loaded) device.queue.writeBuffer(params, 0, (loaded = job).passes[0].params);
    const most = Math.max(Math.floor(Math.min(output.size / TEXEL_BYTES, SUBMIT_COST / costOf(job)) / width), 1);
    const placement = { planeSize: 0, outputStart: 0, outputStride: width * words };
    for (let y = from; y < to; y += most) {
      const piece = { x: 0, y, width, height: Math.min(most, to - y), panelIndex: 0 };
      device.queue.writeBuffer(tile, 0, pack(tileStruct, tileUniform(job, piece, placement)));
      const encoder = device.createCommandEncoder({ label });
      const compute = encoder.beginComputePass({ label });
      compute.setPipeline(ready.pipelines[0]);
      compute.setBindGroup(0, bindGroup);
      compute.dispatchWorkgroups(Math.ceil(width / 8), Math.ceil(piece.height / 8));
      compute.end();
      take(encoder, y, piece.height);
      device.queue.submit([encoder.finish()]);
    }
  }
  const mappable = ({ width }: Job, rows: number): GPUBuffer =>
    bufferOf(TEXEL_BYTES * width * rows, BUFFER.mapRead | BUFFER.copyDestination);
  async function wordsIn(mapped: GPUBuffer): Promise<Words> {
    try {
      await mapped.mapAsync(BUFFER.mapRead);
      return new Uint32Array(mapped.getMappedRange().slice(0));
    } finally {
      buffers.delete(mapped);
      mapped.destroy();
    }
  }
  function march(build: Build<GPUTexture> | undefined): void {
    if (!build || build.done >= build.due || isLost(device)) return;
    const { job, target, top, done, readRows } = build;
    const bytesPerRow = TEXEL_BYTES * job.width;
    const mapped = done ? undefined : mappable(job, readRows);
    build.done = Math.max(build.due, readRows);
    run(job, done, build.done, (encoder, y, rows) => {
      const destination = { texture: target.handle, origin: [0, top + y] };
      encoder.copyBufferToTexture({ buffer: output, bytesPerRow }, destination, [job.width, rows]);
      if (mapped && y < readRows)
        encoder.copyBufferToBuffer(output, 0, mapped, y * bytesPerRow, Math.min(rows, readRows - y) * bytesPerRow);
    });
    if (!mapped) return;
    reads++;
    // A device that is lost has told its host so already.
    const failed = (error: Error): unknown => isDestroyed || isLost(device) || report(error);
    void wordsIn(mapped)
      .finally(() => reads--)
      .then(build.onRead, failed);
  }
  return {
    longest: 64,
    latency: 0,
    fewest: budget,
    get isReading() {
      return reads > 0;
    },
    get hasFailed() {
      return isLost(device);
    },
    budgetFor: () => budget,
    bake(job) {
      const [mapped, bytesPerRow] = [mappable(job, job.height), TEXEL_BYTES * job.width];
      run(job, 0, job.height, (encoder, y, rows) =>
        encoder.copyBufferToBuffer(output, 0, mapped, y * bytesPerRow, rows * bytesPerRow),
      );
      return wordsIn(mapped);
    },
    march,
    idle: () => device.queue.onSubmittedWorkDone().catch(() => {}),
    destroy,
  };
}

/** In milliseconds: a piece, which is the longest that the air's own jobs wait, and the span that the speed is a mean over. */
const [PIECE, MEMORY] = [10, 2000];
/** The share of their time that the workers are asked for, which leaves room for the air and the page. */
const DUTY = 0.6;
/** Texels a millisecond, until that has been measured. */
const FIRST_SPEED = 300;

/** Some rows of a flat job, as a job whose texels have the same places in their panel. */
const rowsOf = (job: Job, first: number, height: number): Job => ({
  ...job,
  height,
  panels: [flatPanel(job.width, job.height, -first)],
});

/** The calling thread only asks, and uploads what comes back. */
export function marcherOnCpu<Handle>(
  baker: Baker<Handle>,
  textures: Textures<Handle>,
  texels: number,
): Marcher<Handle> {
  const stopper = new AbortController();
  const measured = { texels: 20 * PIECE * FIRST_SPEED, milliseconds: 20 * PIECE };
  const speed = (): number => measured.texels / measured.milliseconds;
  let current: Build<Handle> | undefined;
  let working: Promise<void> | undefined;
  let hasFailed = false;

  async function addPiece(build: Build<Handle>): Promise<void> {
    const { job, target, top, done, readRows } = build;
    const { width } = job;
    // Each piece costs a round of messages, so it is whole even if less is due.
    const height = clamp(Math.round((PIECE * speed()) / width), done ? 1 : readRows, job.height - done);
    const start = performance.now();
    const words = await baker.onCpu!(rowsOf(job, done, height), stopper.signal);
    // A page that is busy or hidden holds the answer up, which says nothing of the workers.
    const milliseconds = Math.min(performance.now() - start, 10 * PIECE + (4 * width * height) / speed());
    const kept = Math.exp(-milliseconds / MEMORY);
    measured.texels = kept * measured.texels + width * height;
    measured.milliseconds = kept * measured.milliseconds + milliseconds;
    if (build !== current) return;
    textures.write(target, words, { x: 0, y: top + done, width, height, face: 0 });
    build.done += height;
    if (!done) build.onRead(words);
  }
  async function work(): Promise<void> {
    try {
      while (current && current.done < current.due) await addPiece(current);
    } catch (error) {
      hasFailed = true;
      if (!stopper.signal.aborted) report(error as Error);
    }
    working = undefined;
  }
  return {
    longest: 256,
    latency: 1,
    fewest: Math.max(texels / (2 * QUICKEST), FEWEST_TEXELS),
    isReading: false,
    get hasFailed() {
      return hasFailed;
    },
    budgetFor: (milliseconds) => DUTY * speed() * milliseconds,
    bake: (job, signal) => baker.onCpu!(job, signal),
    march(build) {
      current = build;
      if (build && build.done < build.due && !hasFailed) working ??= work();
    },
    idle: async () => working,
    destroy() {
      current = undefined;
      stopper.abort();
    },
  };
}
