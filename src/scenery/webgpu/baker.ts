import { starListKernel } from '../../generated/shaders';
import { BUFFER } from '../../gpu/device';
import { kernelPipeline, pipelinesOf } from '../../gpu/kernels';
import { Pacer } from '../../gpu/pacer';
import { runInto, Runner, type RunnerOptions } from '../../gpu/runner';
import { TableCache } from '../../gpu/tables';
import { Task } from '../../gpu/task';
import type { Job } from '../../job/job';
import type { Tile } from '../../job/tiles';
import type { Vec2 } from '../../math/vector';
import type { Bake, BakeOptions, Baker, Listed } from '../baker';
import { changedTiles } from '../changes';
import { planStarEdit } from '../star-edit';
import { recordsRow } from '../stars';
import { allOf, areaOf, type Area, type Texture, type Textures } from '../textures';
import { originOf } from './textures';

/** What takes each piece from a runner to its place in a texture. */
export function copierOf(
  runner: Runner,
  job: Job,
  target: Texture<GPUTexture>,
  at: Vec2 = [0, 0],
): (encoder: GPUCommandEncoder, piece: Tile) => void {
  return (encoder, piece) => {
    const area = areaOf(job, piece, target, at);
    const source = { buffer: runner.output, bytesPerRow: 4 * runner.outputStride };
    encoder.copyBufferToTexture(source, originOf(target, area), [area.width, area.height]);
  };
}

export class GpuBake extends Task implements Bake<GPUTexture> {
  private readonly running: RunnerOptions;
  private readonly isPaced: boolean;

  constructor(
    private readonly baker: GpuBaker,
    options: BakeOptions,
  ) {
    super(baker.device, { ...options, pacer: baker.pacer });
    this.running = { tables: baker.tables, tileSide: options.budget && Math.sqrt(options.budget) };
    this.isPaced = Boolean(options.pace);
  }

  warm(job: Job): void {
    // Whoever runs the job hears of a failure.
    pipelinesOf(this.device, job).catch(() => {});
  }

  async image(job: Job, before: Job | undefined, target: Texture<GPUTexture>, at: Vec2 = [0, 0]): Promise<Area[]> {
    const runner = await Runner.create(this, job, this.running);
    try {
      const tiles = changedTiles(before, job, runner.tiles());
      await runner.run(tiles, copierOf(runner, job, target, at));
      return tiles.map((tile) => areaOf(job, tile, target, at));
    } finally {
      runner.destroy();
    }
  }

  async editStars(last: Listed<GPUTexture>, { list, texture }: Listed<GPUTexture>): Promise<boolean> {
    const edit = planStarEdit(last.list, list);
    if (!edit) return false;
    const { device } = this;
    const { job, runs } = edit;
    const height = Math.min(last.texture.height, texture.height);
    this.call(() => this.baker.textures.copy(last.texture, texture, allOf({ ...texture, height })));
    if (!runs.length) return true;
    const [label, usage] = ['warpsky stars', BUFFER.storage | BUFFER.copySource];
    const buffer = this.call(() => device.createBuffer({ label, size: 4 * job.words * job.width * job.height, usage }));
    try {
      await runInto(this, job, { ...this.running, target: { buffer, start: 0 } });
      this.call(() => {
        const encoder = device.createCommandEncoder({ label });
        let offset = 0;
        for (const { first, count } of runs) {
          const run = { x: first % job.width, y: Math.floor(first / job.width), width: count, height: 1 };
          const area = areaOf(list.job, run, texture, [0, recordsRow(list)]);
          encoder.copyBufferToTexture({ buffer, offset }, originOf(texture, area), [area.width]);
          offset += 4 * job.words * count;
        }
        device.queue.submit([encoder.finish()]);
      });
      return true;
    } finally {
      buffer.destroy();
    }
  }

  finish(): Promise<void> {
    // Without a budget, the host's next frame would otherwise queue behind the bake.
    return this.verify(this.isPaced || !this.hasSubmitted ? undefined : this.pacer.endBatch());
  }
}

/** Computes straight into textures on the host's device, and reads nothing back. */
export class GpuBaker implements Baker<GPUTexture> {
  readonly pacer: Pacer;
  readonly tables = new TableCache();

  constructor(
    readonly device: GPUDevice,
    readonly textures: Textures<GPUTexture>,
  ) {
    this.pacer = new Pacer(device.queue);
  }

  /** Starts a compilation that the first stars would otherwise wait for by itself. */
  warmStars(): void {
    kernelPipeline(this.device, starListKernel).catch(() => {});
  }

  start(options: BakeOptions): GpuBake {
    return new GpuBake(this, options);
  }

  keepFor(...jobs: (Job | undefined)[]): void {
    this.tables.keepFor(...jobs);
  }
}
