import type { Backend } from '../../bake/backend';
import { warnOfFallback } from '../../bake/fallback';
import { InputError } from '../../errors';
import { isLost } from '../../gpu/faults';
import { clamp, type Vec2 } from '../../math/vector';
import { CostWatch } from '../../planner/slow';
import { cpuPainter } from './cpu-painter';
import { onNextFrame } from './frames';
import { gpuPainter } from './gpu-painter';
import { geometryOfShot, type Painted, type Painter, type Shot } from './painter';

interface Subject {
  /** What to show now. */
  current(): Pick<Shot, 'document' | 'supply' | 'view' | 'size'>;
  show(picture: OffscreenCanvas, size: Vec2): void;
  onStatus(): void;
  onError(error: Error): void;
}

type Quality = Pick<Shot, 'scale' | 'stars' | 'isPreview'>;

/** Milliseconds without a change before the final picture starts. */
const REST = 100;
/** Each level halves a preview's pixels. Whole levels keep its size, and so its texture, from changing every frame. */
const FIRST_LEVEL = 6;
const COARSEST_LEVEL = 8;
/** After this many lost devices, the GPU is given up. */
const MOST_LOSSES = 3;

/** Paints previews as fine as time allows while things change, then one final picture, then nothing. */
export class Refiner {
  final = false;
  private painter!: Painter;
  private readonly costs = new CostWatch();
  private level = FIRST_LEVEL;
  private losses = 0;
  /** Whether the painter has failed, and may hold buffers that were never allocated. */
  private isSpoilt = false;
  private stale = false;
  private running?: Promise<void>;
  private finishing?: AbortController;
  /** The frame after the last preview. It is asked for early, or a view that turns on every frame would show every other. */
  private nextFrame?: Promise<unknown>;

  constructor(
    private readonly subject: Subject,
    private wanted: Backend | 'auto',
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => {
      this.finishing?.abort();
      this.painter?.destroy();
    });
  }

  get backend(): Backend {
    return this.painter.backend;
  }

  get failed(): boolean {
    return !this.running && !this.final;
  }

  /** Resolves at the first picture, which has no stars because listing them takes longer than all the rest of it. */
  async start(): Promise<void> {
    const first = { scale: 2 ** (-FIRST_LEVEL / 2), stars: false, isPreview: true };
    this.running = this.choosePainter().then(async () => void (await this.paint(first, this.signal)));
    await this.running;
    this.running = undefined;
    this.invalidate();
  }

  invalidate(): void {
    if (this.signal.aborted) return;
    this.stale = true;
    this.finishing?.abort();
    this.running ??= this.run();
    this.setFinal(false);
  }

  async settled(): Promise<void> {
    while (this.running) await this.running;
  }

  private setFinal(final: boolean): void {
    if (this.final === final) return;
    this.final = final;
    this.subject.onStatus();
  }

  private async run(): Promise<void> {
    let failure: unknown;
    while (this.stale && !this.signal.aborted) {
      await this.nextFrame;
      this.nextFrame = new Promise<void>(onNextFrame);
      [this.stale, failure] = [false, undefined];
      const { signal } = (this.finishing = new AbortController());
      try {
        // A preview always runs to its end, or a steady drag would never show one.
        if (!(await this.preview())) await this.finish(signal);
      } catch (error) {
        if (!signal.aborted) failure = error;
      }
    }
    this.running = undefined;
    if (this.signal.aborted) return;
    if (failure) this.subject.onError(failure as Error);
    else this.setFinal(true);
  }

  /** Resolves to whether the preview was as good as a final picture. */
  private async preview(): Promise<boolean> {
    const { level } = this;
    const { took } = await this.paint({ scale: 2 ** (-level / 2), stars: true, isPreview: true }, this.signal);
    const { previewTime, runsAhead } = this.painter;
    void took.then((time) => {
      // One slow preview may be a compilation, so the level moves by steps. News of an earlier level is stale.
      const excess = clamp(Math.round(Math.log2(time / previewTime)), -2, 1);
      if (this.level === level) this.level = clamp(level + excess, 0, COARSEST_LEVEL);
    });
    return level === 0 && !runsAhead;
  }

  private async finish(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    await new Promise((resolve) => {
      setTimeout(resolve, REST);
      signal.addEventListener('abort', resolve);
    });
    await this.paint({ scale: 1, stars: true, isPreview: false }, signal);
  }

  private async paint(quality: Quality, signal: AbortSignal): Promise<Painted> {
    signal.throwIfAborted();
    if (this.isSpoilt) await this.choosePainter();
    const { painter, subject } = this;
    const shot = { ...subject.current(), ...quality };
    // It is the final picture that counts, or previews would start on a sky that is then refused.
    this.costs.check(shot.document, geometryOfShot({ ...shot, scale: 1 }), painter.backend);
    try {
      return await painter.paint(shot, signal, (picture) => this.signal.aborted || subject.show(picture, shot.size));
    } catch (error) {
      const { device } = painter;
      if (!device || signal.aborted || error instanceof InputError) throw error;
      this.isSpoilt = true;
      if (isLost(device) && ++this.losses < MOST_LOSSES) return this.paint(quality, signal);
      if (this.wanted === 'gpu') throw error;
      warnOfFallback(device, error as Error);
      this.wanted = 'cpu';
      return this.paint(quality, signal);
    }
  }

  private async choosePainter(): Promise<void> {
    const { wanted, painter: before } = this;
    before?.destroy();
    const gpu = wanted === 'cpu' ? undefined : await gpuPainter();
    if (!gpu && wanted === 'gpu') throw new InputError('backend: no WebGPU adapter was found; use "auto" or "cpu"');
    [this.painter, this.isSpoilt] = [gpu ?? cpuPainter(), false];
    if (this.signal.aborted) this.painter.destroy();
    else if (before && before.backend !== this.backend) this.subject.onStatus();
  }
}
