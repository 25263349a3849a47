// Keeps the frame images of one document fresh, in a scenery's `frames` texture. It knows no layer.
import type { Outlook, ResolvedSky } from '../document/element';
import { LIST_WIDTH, placeOf, type FrameImage } from '../document/frame-image';
import type { SceneLight } from '../document/light';
import type { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import type { Staging } from '../scenery/staging';
import { flatShape, type Shape, type Texture } from '../scenery/textures';
import { FreshImage, type Preparation } from './fresh-image';
import { FreshList } from './fresh-list';

/** Enough for the built-in layers, so that the texture seldom has to grow. Each of a fade's two skies has half of it. */
const LEAST = { width: 1024, height: 256 };

/** Nothing if `shown` has room for these images. A larger one holds all of `shown` in its first half. */
function largerShape(shown: Shape, images: Pick<Shape, 'width' | 'height'>[]): Shape | undefined {
  const width = Math.max(...images.map((image) => image.width));
  const height = 2 * images.reduce((sum, image) => sum + image.height, 0);
  if (width <= shown.width && height <= shown.height) return undefined;
  return flatShape(
    'light',
    Math.max(width, shown.width, LEAST.width),
    Math.max(height, 2 * shown.height, LEAST.height),
  );
}

const imagesOf = (sky: ResolvedSky): FrameImage[] => sky.elements.flatMap(({ frameImage }) => frameImage?.(sky) ?? []);

export class FrameImages<Handle> {
  private isInSecondHalf = false;
  private lastRead?: { words: Uint32Array; image: FrameImage; lighting: SceneLight };

  private constructor(
    private readonly kept: FreshImage<Handle, FrameImage>[],
    private readonly lists: FreshList<Handle>[],
    private readonly texture: Texture<Handle>,
    private readonly tables: TableCache,
  ) {}

  /** Makes them ready for `start`. */
  static async prepare<Handle>(sky: ResolvedSky, preparation: Preparation<Handle>): Promise<FrameImages<Handle>> {
    const { staging, tables } = preparation;
    const { bake, scenery } = staging;
    const kept: FreshImage<Handle, FrameImage>[] = [];
    for (const image of imagesOf(sky))
      kept.push(await FreshImage.prepare(image, Boolean(image.lightingOf), preparation));
    const lists = sky.elements.flatMap(({ frameList }) =>
      frameList ? new FreshList(frameList, sky.viewpoint, scenery) : [],
    );
    const shape = largerShape(scenery.shown.frames, [
      ...kept.map(({ first }) => first),
      ...lists.map(({ list }) => ({ width: LIST_WIDTH, height: list.rows })),
    ]);
    const texture = shape ? staging.hold(bake.call(() => scenery.create('frames', shape))) : scenery.shown.frames;
    return new FrameImages(kept, lists, texture, tables);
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
    return this.kept.some(({ isChanging }) => isChanging);
  }

  /** Settles when the still images show the newest viewpoint. */
  get done(): Promise<unknown> {
    return Promise.all(this.kept.map(({ done }) => done));
  }

  get parts(): PartState[] {
    return [
      ...this.kept.map(({ image, first, top }) => image.draw(placeOf(first, top))),
      ...this.lists.map(({ list, place }) => list.draw(place)),
    ];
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
      each.start(texture, top);
      top += each.first.height;
    }
    for (const each of this.lists) {
      each.start(top);
      top += each.list.rows;
    }
    this.tables.keepFor(...kept.map(({ first }) => first));
  }

  /** Follows the same document to another viewpoint. */
  follow(sky: ResolvedSky): void {
    imagesOf(sky).forEach((image, i) => this.kept[i].follow(image));
    for (const each of this.lists) each.follow(sky.viewpoint);
  }

  /** Keeps the lists moving while their sky fades out. */
  followOut(before: Outlook, now: Outlook, given: Outlook): void {
    for (const each of this.lists) each.followOut(before, now, given);
  }

  step(seconds: number): void {
    for (const each of this.kept) each.step(seconds);
  }

  destroy(): void {
    for (const each of this.kept) each.destroy();
  }
}
