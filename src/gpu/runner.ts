import { tileStruct } from '../generated/shaders';
import { costOf, type Cap, type Job, type Pass, type Table } from '../job/job';
import { pack } from '../job/kernel';
import { PLANE_COUNT } from '../job/planes';
import { partWithin, passesOn, roundUpToWorkgroup, tilesOf, tileUniform, type Tile } from '../job/tiles';
import { clamp } from '../math/vector';
import { BUFFER, unlessLost } from './device';
import { kernelLayout, kernelPipeline } from './kernels';
import { TableCache } from './tables';

/** Operations in one submit: well under a second even on an integrated GPU, whose driver would reset after two. */
const SUBMIT_COST = 1e10;
/** Operations between two waits for the queue. A wait for every small tile would leave a fast GPU idle. */
const BATCH_COST = 5e8;
const LARGEST_TILE = 512;
const UNIFORM_ALIGNMENT = 256;

export interface RunnerOptions {
  /** The most texels along a tile's side. */
  tileSide?: number;
  /** Makes tiles wide and low, so that a row of them holds at most this many texels. */
  bandTexels?: number;
  /** Takes the whole image, tightly packed from `start` words on. Without it each tile overwrites `output`. */
  target?: { buffer: GPUBuffer; start: number };
  /** Keeps tables from one job to the next. */
  tables?: TableCache;
  /** Waits until this many more texels may be computed. It replaces waiting for the queue. */
  pace?: (texels: number) => Promise<void>;
  signal?: AbortSignal;
}

interface BoundPass extends Pass {
  pipeline: GPUComputePipeline;
  bindGroup: GPUBindGroup;
}

/** Runs one job on a device, a tile a submit. */
export class Runner {
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** Words from one row of `output` to the next. */
  readonly outputStride: number;
  readonly output: GPUBuffer;
  private readonly buffers: GPUBuffer[] = [];
  private readonly ownTables = new TableCache();
  /** The passes' bounds, without repeats. Each has a slot in `tileSlots`. */
  private readonly caps: (Cap | undefined)[];
  private readonly tileSlots: GPUBuffer;
  private passes: BoundPass[] = [];

  static async create(device: GPUDevice, planned: Job, options: RunnerOptions = {}): Promise<Runner> {
    const job = planned.fused ? { ...planned, passes: [planned.fused] } : planned;
    const pipelines = await unlessLost(
      device,
      Promise.all(job.passes.map(({ kernel }) => kernelPipeline(device, kernel))),
    );
    options.signal?.throwIfAborted();
    const runner = new Runner(device, job, options);
    try {
      await runner.bind(pipelines);
      return runner;
    } catch (error) {
      runner.destroy();
      throw error;
    }
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly job: Job,
    private readonly options: RunnerOptions,
  ) {
    const { tileSide = LARGEST_TILE, bandTexels = Infinity, target } = options;
    const powerOfTwo = (texels: number, most: number): number => 2 ** Math.floor(Math.log2(clamp(texels, 8, most)));
    const side = powerOfTwo(Math.sqrt(SUBMIT_COST / costOf(job)), tileSide);
    this.tileHeight = Math.min(powerOfTwo(bandTexels / job.width, side), roundUpToWorkgroup(job.height));
    this.tileWidth = Math.min(Math.floor((side * side) / this.tileHeight / 8) * 8, roundUpToWorkgroup(job.width));
    // Copies to a texture need rows of a multiple of 256 bytes.
    this.outputStride = target ? job.width * job.words : Math.ceil((this.tileWidth * job.words) / 64) * 64;
    this.output =
      target?.buffer ??
      this.buffer('output', 4 * this.outputStride * this.tileHeight, BUFFER.storage | BUFFER.copySource);
    this.caps = [...new Set(job.passes.map(({ bounds }) => bounds))];
    this.tileSlots = this.buffer('tile', UNIFORM_ALIGNMENT * this.caps.length, BUFFER.uniform | BUFFER.copyDestination);
  }

  tiles(top = 0, rows = this.job.height): Tile[] {
    return tilesOf(this.job, top, rows, this.tileWidth, this.tileHeight);
  }

  /** Computes a tile. `then` may add commands that take it from `output`. */
  submit(tile: Tile, then?: (encoder: GPUCommandEncoder) => void): void {
    const { device, job, outputStride } = this;
    const { target } = this.options;
    const outputStart = target ? target.start + tile.y * outputStride + tile.x * job.words : 0;
    const placement = { planeSize: this.tileWidth * this.tileHeight, outputStart, outputStride };
    const parts = this.caps.map((cap, slot) => {
      const part = cap ? partWithin(job, tile, cap) : tile;
      const values = part && pack(tileStruct, tileUniform(job, tile, placement, part));
      // The queue orders this write between submits, so each tile sees its own.
      if (values) device.queue.writeBuffer(this.tileSlots, slot * UNIFORM_ALIGNMENT, values);
      return part;
    });
    const encoder = device.createCommandEncoder({ label: 'warpsky tile' });
    const compute = encoder.beginComputePass({ label: 'warpsky tile' });
    for (const { pipeline, bindGroup, bounds, idle } of this.passes) {
      const part = parts[this.caps.indexOf(bounds)];
      if (idle || !part) continue;
      compute.setPipeline(pipeline);
      compute.setBindGroup(0, bindGroup);
      compute.dispatchWorkgroups(Math.ceil(part.width / 8), Math.ceil(part.height / 8));
    }
    compute.end();
    then?.(encoder);
    device.queue.submit([encoder.finish()]);
  }

  /** Submits tiles with no more than two batches in the queue, so that the host's own work gets its turn. */
  async submitAll(tiles: Tile[], then?: (encoder: GPUCommandEncoder, tile: Tile) => void): Promise<void> {
    const { device, job } = this;
    const { pace, signal } = this.options;
    let previous: Promise<unknown> = Promise.resolve();
    let batch = 0;
    for (const tile of tiles) {
      const texels = roundUpToWorkgroup(tile.width) * roundUpToWorkgroup(tile.height);
      if (pace) await unlessLost(device, pace(texels));
      else if (batch >= BATCH_COST) {
        const done = device.queue.onSubmittedWorkDone().catch(() => {});
        await unlessLost(device, previous);
        [previous, batch] = [done, 0];
      }
      signal?.throwIfAborted();
      this.submit(tile, (encoder) => then?.(encoder, tile));
      batch += texels * costOf({ ...job, passes: passesOn(job, job.passes, tile) });
    }
  }

  /** A buffer that lives as long as the runner. */
  buffer(label: string, size: number, usage: number): GPUBuffer {
    const buffer = this.device.createBuffer({ label: `warpsky ${label}`, size, usage });
    this.buffers.push(buffer);
    return buffer;
  }

  destroy(): void {
    for (const buffer of this.buffers.splice(0)) buffer.destroy();
    this.ownTables.destroy();
  }

  private async bind(pipelines: GPUComputePipeline[]): Promise<void> {
    const { device, job } = this;
    const tables = new Map<string | undefined, GPUBuffer>();
    const noTable = this.buffer('no table', 4, BUFFER.storage);
    const { tables: cache = this.ownTables } = this.options;
    for (const { table, idle } of job.passes) {
      if (table && !idle) tables.set(table.key, await tableBuffer(device, table, { ...this.options, tables: cache }));
    }
    const planeWords = job.fused ? 1 : PLANE_COUNT * this.tileWidth * this.tileHeight;
    const planes = this.buffer('planes', 4 * planeWords, BUFFER.storage);
    const slot =
      Math.max(...job.passes.map(({ params }) => Math.ceil(params.byteLength / UNIFORM_ALIGNMENT)), 1) *
      UNIFORM_ALIGNMENT;
    const uniforms = this.buffer('params', slot * job.passes.length, BUFFER.uniform | BUFFER.copyDestination);
    this.passes = job.passes.map((pass, i) => {
      if (pass.params.length) device.queue.writeBuffer(uniforms, i * slot, pass.params);
      const resources = [
        {
          buffer: this.tileSlots,
          offset: this.caps.indexOf(pass.bounds) * UNIFORM_ALIGNMENT,
          size: UNIFORM_ALIGNMENT,
        },
        { buffer: uniforms, offset: i * slot, size: slot },
        { buffer: planes },
        { buffer: tables.get(pass.table?.key) ?? noTable },
        { buffer: this.output },
      ];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      return {
        ...pass,
        pipeline: pipelines[i],
        bindGroup: device.createBindGroup({
          label: `warpsky ${pass.kernel.name}`,
          layout: kernelLayout(device),
          entries,
        }),
      };
    });
  }
}

/** A table on the device: sent or computed now, unless `tables` has it. */
export function tableBuffer(
  device: GPUDevice,
  table: Table,
  { pace, tileSide, signal, tables }: RunnerOptions & { tables: TableCache },
): Promise<GPUBuffer> {
  const words = 'data' in table ? table.data.length : table.job.width * table.job.height * table.job.words;
  return tables.get(device, table.key, words, async (buffer) => {
    if ('data' in table) device.queue.writeBuffer(buffer, 0, table.data);
    else await runInto(device, table.job, { pace, tileSide, signal, tables, target: { buffer, start: 0 } });
  });
}

/** Runs a whole job into the storage buffer that `options.target` names. */
export async function runInto(device: GPUDevice, job: Job, options: RunnerOptions): Promise<void> {
  const runner = await Runner.create(device, job, options);
  try {
    await runner.submitAll(runner.tiles().filter((tile) => passesOn(job, job.passes, tile).length));
  } finally {
    runner.destroy();
  }
}
