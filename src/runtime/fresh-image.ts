// Keeps one small image in step with time and the observer.
import type { ImageInputs, RepeatedImage } from '../document/frame-image';
import type { TableCache } from '../gpu/tables';
import type { Job } from '../job/job';
import type { Baker } from '../scenery/baker';
import type { Staging } from '../scenery/staging';
import type { Texture } from '../scenery/textures';
import type { GpuBake } from '../scenery/webgpu/baker';
import { repeatOnCpu, repeatOnGpu, type RepeatedJob } from './repeated-jobs';

/** In radians, and as a share. In deep twilight 0.006° of the sun's height is 1% of the sky's light. */
const [NOTICEABLE_TURN, NOTICEABLE_CHANGE] = [1e-4, 2e-3];

function differNoticeably(a: ImageInputs, b: ImageInputs): boolean {
  if (a.directions.length !== b.directions.length || a.amounts.length !== b.amounts.length) return true;
  return (
    a.amounts.some((amount, i) => Math.abs(amount - b.amounts[i]) > NOTICEABLE_CHANGE * amount) ||
    a.directions.some(
      (one, i) => Math.hypot(...one.map((part, axis) => part - b.directions[i][axis])) > NOTICEABLE_TURN,
    )
  );
}

/** What an update lends to the images that it is about to show. */
export interface Preparation<Handle> {
  staging: Staging<Handle>;
  baker: Baker<Handle>;
  tables: TableCache;
  signal: AbortSignal;
  /** Collects what the update must destroy if it is never shown. */
  staged: Set<{ destroy(): void }>;
}

export class FreshImage<Handle, Image extends RepeatedImage = RepeatedImage> {
  /** Its first row in its texture. */
  top = 0;
  private texture!: Texture<Handle>;
  /** Those of what the texture holds. */
  private inputs: ImageInputs;
  private seconds = 0;

  private constructor(
    /** As it is from the newest viewpoint. */
    public image: Image,
    readonly first: Job,
    readonly repeated: RepeatedJob<Handle>,
  ) {
    this.inputs = image.inputs;
  }

  static async prepare<Handle, Image extends RepeatedImage>(
    image: Image,
    isRead: boolean,
    { staging, baker, tables, signal, staged }: Preparation<Handle>,
  ): Promise<FreshImage<Handle, Image>> {
    const first = image.jobAt(0);
    const repeated = baker.onCpu
      ? await repeatOnCpu(baker, staging.scenery.textures, first, signal)
      : ((await repeatOnGpu(staging.bake as GpuBake, first, tables, isRead)) as RepeatedJob<Handle>);
    staged.add(repeated);
    return new FreshImage(image, first, repeated);
  }

  /** Whether later frames will differ, though the observer stays. */
  get isChanging(): boolean {
    return this.image.isMoving || this.repeated.isBusy;
  }

  /** Settles when a still image shows the newest viewpoint. */
  get done(): Promise<unknown> | undefined {
    return this.image.isMoving ? undefined : this.repeated.done;
  }

  start(texture: Texture<Handle>, top: number): void {
    [this.texture, this.top] = [texture, top];
    this.repeated.run(this.first, texture, top);
  }

  /** Takes the same image from another viewpoint. A moving one catches up at its next step. */
  follow(image: Image): void {
    this.image = image;
    if (!image.isMoving && differNoticeably(this.inputs, image.inputs)) this.refresh();
  }

  step(seconds: number): void {
    this.seconds += seconds;
    if (seconds && this.image.isMoving) this.refresh();
  }

  destroy(): void {
    this.repeated.destroy();
  }

  private refresh(): void {
    this.inputs = this.image.inputs;
    this.repeated.run(this.image.jobAt(this.seconds), this.texture, this.top);
  }
}
