// Keeps the frame images of one document fresh, in a scenery's `frames` texture. It knows no layer.
import type { ResolvedSky } from '../document/element';
import { placeOf, type FrameImage, type ImageInputs, type ImagePlace } from '../document/frame-image';
import type { SceneLight } from '../document/light';
import type { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import type { Job } from '../job/job';
import type { Baker } from '../scenery/baker';
import type { Staging } from '../scenery/staging';
import { flatShape, type Shape, type Texture } from '../scenery/textures';
import type { GpuBake } from '../scenery/webgpu/baker';
import { repeatOnCpu, repeatOnGpu, type RepeatedJob } from './repeated-jobs';

/** Enough for the built-in layers, so that the texture seldom has to grow. Each of a fade's two skies has half of it. */
const LEAST = { width: 1024, height: 256 };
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

/** Nothing if `shown` has room for these images. A larger one holds all of `shown` in its first half. */
function largerShape(shown: Shape, jobs: Job[]): Shape | undefined {
  const width = Math.max(...jobs.map((job) => job.width));
  const height = 2 * jobs.reduce((sum, job) => sum + job.height, 0);
  if (width <= shown.width && height <= shown.height) return undefined;
  return flatShape(
    'light',
    Math.max(width, shown.width, LEAST.width),
    Math.max(height, 2 * shown.height, LEAST.height),
  );
}

const imagesOf = (sky: ResolvedSky): FrameImage[] => sky.elements.flatMap(({ frameImage }) => frameImage?.(sky) ?? []);

interface Kept<Handle> {
  /** As it is from the newest viewpoint. */
  image: FrameImage;
  /** Those of the image that the texture holds. */
  inputs: ImageInputs;
  first: Job;
  repeated: RepeatedJob<Handle>;
  place: ImagePlace;
}

export class FrameImages<Handle> {
  private seconds = 0;
  private isInSecondHalf = false;
  private lastRead?: { words: Uint32Array; image: FrameImage; lighting: SceneLight };

  private constructor(
    private readonly kept: Kept<Handle>[],
    private readonly texture: Texture<Handle>,
    private readonly tables: TableCache,
  ) {}

  /** Makes them ready for `start`. `staged` collects what its caller must destroy if that never comes. */
  static async stage<Handle>(
    staging: Staging<Handle>,
    baker: Baker<Handle>,
    sky: ResolvedSky,
    tables: TableCache,
    signal: AbortSignal,
    staged: Set<{ destroy(): void }>,
  ): Promise<FrameImages<Handle>> {
    const { bake, scenery } = staging;
    const images = imagesOf(sky);
    const firsts = images.map((image) => image.jobAt(0));
    const shape = largerShape(scenery.shown.frames, firsts);
    const texture = shape ? staging.hold(bake.call(() => scenery.create('frames', shape))) : scenery.shown.frames;
    const kept: Kept<Handle>[] = [];
    for (const [i, image] of images.entries()) {
      const first = firsts[i];
      const repeated = baker.onCpu
        ? await repeatOnCpu(baker, scenery.textures, first, signal)
        : ((await repeatOnGpu(bake as GpuBake, first, tables, Boolean(image.lightingOf))) as RepeatedJob<Handle>);
      staged.add(repeated);
      kept.push({ image, inputs: image.inputs, first, repeated, place: placeOf(first) });
    }
    return new FrameImages(kept, texture, tables);
  }

  get lighting(): SceneLight | undefined {
    const source = this.kept.find(({ image }) => image.lightingOf);
    if (!source) return undefined;
    const [words, { image }] = [source.repeated.words!, source];
    if (this.lastRead?.words !== words || this.lastRead.image !== image)
      this.lastRead = { words, image, lighting: image.lightingOf!(words) };
    return this.lastRead.lighting;
  }

  /** Whether later frames will differ, though the observer stays. */
  get isChanging(): boolean {
    return this.kept.some(({ image, repeated }) => image.isMoving || repeated.isBusy);
  }

  /** Settles when the still images show the newest viewpoint. */
  get done(): Promise<unknown> {
    return Promise.all(this.kept.map(({ image, repeated }) => image.isMoving || repeated.done));
  }

  get parts(): PartState[] {
    return this.kept.map(({ image, place }) => image.draw(place));
  }

  /** Shows them, in the half of the texture that `last` does not have. */
  start(staging: Staging<Handle>, last: FrameImages<Handle> | undefined): void {
    const { scenery } = staging;
    const { texture, kept } = this;
    const hasGrown = texture !== scenery.shown.frames;
    if (hasGrown && last) scenery.copy(scenery.shown.frames, texture);
    scenery.swap('frames', staging.keep(texture));
    this.isInSecondHalf = hasGrown || !last?.isInSecondHalf;
    let top = this.isInSecondHalf ? texture.height / 2 : 0;
    for (const each of kept) {
      each.place = placeOf(each.first, top);
      each.repeated.run(each.first, texture, top);
      top += each.first.height;
    }
    this.tables.keepFor(...kept.map(({ first }) => first));
  }

  /** Follows the same document to another viewpoint. A moving image catches up at its next step. */
  follow(sky: ResolvedSky): void {
    imagesOf(sky).forEach((image, i) => {
      const each = this.kept[i];
      each.image = image;
      if (!image.isMoving && differNoticeably(each.inputs, image.inputs)) this.refresh(each);
    });
  }

  step(seconds: number): void {
    if (!seconds) return;
    this.seconds += seconds;
    for (const each of this.kept) if (each.image.isMoving) this.refresh(each);
  }

  destroy(): void {
    for (const { repeated } of this.kept) repeated.destroy();
  }

  private refresh(each: Kept<Handle>): void {
    each.inputs = each.image.inputs;
    each.repeated.run(each.image.jobAt(this.seconds), this.texture, each.place.top);
  }
}
