import { starListKernel } from '../../generated/shaders/stack/starList';
import { kernelPipeline, pipelinesOf } from '../../gpu/kernels';
import { Pacer } from '../../gpu/pacer';
import { Runner, type RunnerOptions } from '../../gpu/runner';
import { TableCache } from '../../gpu/tables';
import { Task } from '../../gpu/task';
import type { Job } from '../../job/job';
import { once } from '../../job/once';
import type { Tile } from '../../job/tiles';
import type { Vec2 } from '../../math/vector';
import type { Bake, BakeOptions, Baker, Listed } from '../baker';
import { areaOf, type Area, type Texture, type Textures } from '../textures';
import { originOf } from './textures';

/** An app that never updates its sky does not download it. */
const loadEdits = once(() => import('./edits'));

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
  readonly running: RunnerOptions;
  private readonly isPaced: boolean;

  constructor(
    readonly baker: GpuBaker,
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
    const changes = before && (await loadEdits());
    const runner = await Runner.create(this, job, this.running);
    try {
      const tiles = changes ? changes.changedTiles(before, job, runner.tiles()) : runner.tiles();
      await runner.run(tiles, copierOf(runner, job, target, at));
      return tiles.map((tile) => areaOf(job, tile, target, at));
    } finally {
      runner.destroy();
    }
  }

  async editStars(last: Listed<GPUTexture>, next: Listed<GPUTexture>): Promise<boolean> {
    return (await loadEdits()).editStars(this, last, next);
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

  async read(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>> {
    const { readFromGpu } = await import('../../gpu/read');
    return readFromGpu(this.device, job, signal);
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
