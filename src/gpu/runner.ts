import { tileStruct } from '../generated/shaders/tileStruct';
import { wordsOf, type Bounds, type Job, type Pass, type Table } from '../job/job';
import { pack } from '../job/kernel';
import { PLANES } from '../job/planes';
import { roundUpToWorkgroup, tilesOf, tileUniform, type Tile } from '../job/tiles';
import { clamp } from '../math/vector';
import { BUFFER } from './device';
import { kernelBindings, pipelinesOf } from './kernels';
import { invocationsOn, submitsOf, type Submit } from './submits';
import { TableCache } from './tables';
import type { Task } from './task';

/** Bounds the planes, which take 64 to 108 bytes a texel. */
const LARGEST_TILE = 512;
const UNIFORM_ALIGNMENT = 256;

export interface RunnerOptions {
  /** A tile holds at most the square of this in texels. */
  tileSide?: number;
  /** Makes tiles this high, and so wider. */
  rows?: number;
  /** Takes the image, tightly packed from `start` words on. Without it each submit overwrites `output`. */
  target?: { buffer: GPUBuffer; start: number };
  /** Keeps tables from one job to the next. */
  tables?: TableCache;
}

interface BoundPass extends Pass {
  pipeline: GPUComputePipeline;
  bindGroup: GPUBindGroup;
}

/** A job whose pipelines are compiled and whose tables are on the device. */
export interface ReadyJob {
  job: Job;
  pipelines: GPUComputePipeline[];
  tables: Map<string | undefined, GPUBuffer>;
}

/** Adds commands that take a piece from a runner's `output`. */
type Taker = (encoder: GPUCommandEncoder, piece: Tile) => void;

/** Runs one job on a device, in submits that no watchdog minds. */
export class Runner {
  /** Words from one row of `output` to the next. */
  readonly outputStride: number;
  output!: GPUBuffer;
  /** The passes' parameters, from the first. */
  params!: GPUBuffer;
  private readonly tileWidth: number;
  private readonly tileHeight: number;
  private readonly buffers: GPUBuffer[] = [];
  private readonly job: Job;
  /** The passes' bounds, without repeats. Each has a slot in `tileSlots`. */
  private readonly caps: (Bounds | undefined)[];
  private tileSlots!: GPUBuffer;
  passes: BoundPass[] = [];

  static async create(task: Task, job: Job, options: RunnerOptions = {}): Promise<Runner> {
    const ownTables = new TableCache();
    try {
      const ready = await makeReady(task, job, { ...options, tables: options.tables ?? ownTables });
      return new Runner(task, ready, options, ownTables);
    } catch (error) {
      ownTables.destroy();
      throw error;
    }
  }

  constructor(
    private readonly task: Task,
    { job, pipelines, tables }: ReadyJob,
    private readonly options: RunnerOptions = {},
    private readonly ownTables?: TableCache,
  ) {
    this.job = job;
    const side = 2 ** Math.floor(Math.log2(clamp(options.tileSide ?? LARGEST_TILE, 8, LARGEST_TILE)));
    this.tileHeight = roundUpToWorkgroup(Math.min(options.rows ?? side, job.height));
    this.tileWidth = Math.min(Math.floor((side * side) / this.tileHeight / 8) * 8, roundUpToWorkgroup(job.width));
    // Copies to a texture need rows of a multiple of 256 bytes.
    this.outputStride = options.target ? job.width * job.words : Math.ceil((this.tileWidth * job.words) / 64) * 64;
    this.caps = [...new Set(job.passes.map(({ bounds }) => bounds))];
    try {
      task.call(() => this.bind(pipelines, tables));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  tiles(top = 0, rows = this.job.height): Tile[] {
    return tilesOf(this.job, top, rows, this.tileWidth, this.tileHeight);
  }

  /** Computes tiles as the device has room for them. `top` is the row that lands at the target's start. */
  async run(tiles: Tile[], take?: Taker, top = 0): Promise<void> {
    for (const tile of tiles) {
      for (const submit of submitsOf(this.job, tile)) {
        await this.task.admit(invocationsOn(submit.tile), submit.cost);
        this.send(submit, take, top);
      }
    }
  }

  /** Queues them all at once. */
  runNow(tiles: Tile[], take: Taker): void {
    for (const tile of tiles) for (const submit of submitsOf(this.job, tile)) this.send(submit, take, 0);
  }

  destroy(): void {
    for (const buffer of this.buffers.splice(0)) buffer.destroy();
    this.ownTables?.destroy();
  }

  private send(submit: Submit, take: Taker | undefined, top: number): void {
    this.task.call(() => {
      const encoder = this.encode(submit, top);
      take?.(encoder, submit.tile);
      this.task.device.queue.submit([encoder.finish()]);
    });
  }

  private encode({ tile, parts }: Submit, top: number): GPUCommandEncoder {
    const { job, outputStride } = this;
    const { device } = this.task;
    const { target } = this.options;
    const outputStart = target ? target.start + (tile.y - top) * outputStride + tile.x * job.words : 0;
    const placement = { planeSize: this.tileWidth * this.tileHeight, outputStart, outputStride };
    for (const [cap, part] of parts) {
      const values = part && pack(tileStruct, tileUniform(job, tile, placement, part, cap));
      // The queue orders this write between submits, so each sees its own.
      if (values) device.queue.writeBuffer(this.tileSlots, this.slotOf(cap), values);
    }
    const encoder = device.createCommandEncoder({ label: 'warpsky tile' });
    const compute = encoder.beginComputePass({ label: 'warpsky tile' });
    for (const { pipeline, bindGroup, bounds, idle } of this.passes) {
      const part = parts.get(bounds);
      if (idle || !part) continue;
      compute.setPipeline(pipeline);
      compute.setBindGroup(0, bindGroup);
      compute.dispatchWorkgroups(Math.ceil(part.width / 8), Math.ceil(part.height / 8));
    }
    compute.end();
    return encoder;
  }

  private slotOf(bounds: Bounds | undefined): number {
    return this.caps.indexOf(bounds) * UNIFORM_ALIGNMENT;
  }

  private buffer(label: string, size: number, usage: number): GPUBuffer {
    const buffer = this.task.device.createBuffer({ label: `warpsky ${label}`, size, usage });
    this.buffers.push(buffer);
    return buffer;
  }

  private bind(pipelines: GPUComputePipeline[], tables: Map<string | undefined, GPUBuffer>): void {
    const { job, tileWidth, tileHeight } = this;
    const { device } = this.task;
    this.output =
      this.options.target?.buffer ??
      this.buffer('output', 4 * this.outputStride * tileHeight, BUFFER.storage | BUFFER.copySource);
    this.tileSlots = this.buffer('tile', UNIFORM_ALIGNMENT * this.caps.length, BUFFER.uniform | BUFFER.copyDestination);
    const noTable = this.buffer('no table', 4, BUFFER.storage);
    const planeCount = Math.max(...job.passes.map(({ planes = PLANES.usual }) => planes));
    const planes = this.buffer('planes', job.fused ? 4 : 4 * planeCount * tileWidth * tileHeight, BUFFER.storage);
    const slot =
      Math.max(...job.passes.map(({ params }) => Math.ceil(params.byteLength / UNIFORM_ALIGNMENT)), 1) *
      UNIFORM_ALIGNMENT;
    const uniforms = (this.params = this.buffer(
      'params',
      slot * job.passes.length,
      BUFFER.uniform | BUFFER.copyDestination,
    ));
    this.passes = job.passes.map((pass, i) => {
      if (pass.params.length) device.queue.writeBuffer(uniforms, i * slot, pass.params);
      const resources = [
        { buffer: this.tileSlots, offset: this.slotOf(pass.bounds), size: UNIFORM_ALIGNMENT },
        { buffer: uniforms, offset: i * slot, size: slot },
        { buffer: planes },
        { buffer: tables.get(pass.table?.key) ?? noTable },
        { buffer: this.output },
      ];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      const label = `warpsky ${pass.kernel.name}`;
      const bindGroup = device.createBindGroup({ label, layout: kernelBindings(device), entries });
      return { ...pass, pipeline: pipelines[i], bindGroup };
    });
  }
}

export async function makeReady(
  task: Task,
  planned: Job,
  options: RunnerOptions & { tables: TableCache },
): Promise<ReadyJob> {
  const job = planned.fused ? { ...planned, passes: [planned.fused] } : planned;
  const pipelines = await task.wait(pipelinesOf(task.device, job));
  const tables: ReadyJob['tables'] = new Map();
  for (const { table, idle } of job.passes)
    if (table && !idle) tables.set(table.key, await tableBuffer(task, table, options));
  return { job, pipelines, tables };
}

/** A table on the device: sent or computed now, unless `tables` has it. */
function tableBuffer(
  task: Task,
  table: Table,
  { tileSide, tables }: RunnerOptions & { tables: TableCache },
): Promise<GPUBuffer> {
  async function fill(buffer: GPUBuffer, part: Table, start: number): Promise<void> {
    if ('data' in part) task.call(() => task.device.queue.writeBuffer(buffer, 4 * start, part.data));
    else if ('page' in part) task.call(() => task.device.queue.writeBuffer(buffer, 4 * start, part.page()));
    else if ('job' in part) await runInto(task, part.job, { tileSide, tables, target: { buffer, start } });
    else {
      let next = start;
      for (const each of part.parts) {
        await fill(buffer, each, next);
        next += wordsOf(each);
      }
    }
  }
  return tables.get(task, table.key, wordsOf(table), (buffer) => fill(buffer, table, 0));
}

/** Runs a whole job into the storage buffer that `options.target` names. */
export async function runInto(task: Task, job: Job, options: RunnerOptions): Promise<void> {
  const runner = await Runner.create(task, job, options);
  try {
    await runner.run(runner.tiles());
  } finally {
    runner.destroy();
  }
}
