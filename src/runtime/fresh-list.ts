// Keeps one frame list in step with the observer.
import type { Outlook } from '../document/element';
import { LIST_WIDTH, type FrameList, type ImagePlace } from '../document/frame-image';
import { add, scale, type Vec3 } from '../math/vector';
import type { Scenery } from '../scenery/scenery';

const ORIGIN: Vec3 = [0, 0, 0];

const isSame = (a = ORIGIN, b = ORIGIN): boolean => a.every((part, axis) => part === b[axis]);

export class FreshList<Handle> {
  /** Its first row in the scenery's frame images. */
  private top = 0;
  private readonly words: Uint32Array<ArrayBuffer>;

  constructor(
    readonly list: FrameList,
    private outlook: Outlook,
    private readonly scenery: Scenery<Handle>,
  ) {
    this.words = new Uint32Array(2 * LIST_WIDTH * list.rows);
  }

  get place(): ImagePlace {
    return { size: [LIST_WIDTH, this.list.rows], top: this.top };
  }

  start(top: number): void {
    this.top = top;
    this.write();
  }

  follow(outlook: Outlook): void {
    const last = this.outlook;
    this.outlook = outlook;
    if (!isSame(last.position, outlook.position) || !isSame(last.velocity, outlook.velocity)) this.write();
  }

  /**
   * For a sky that is fading out, while the observer of the next goes from `before` to `now`. The two documents may have
   * their observers far apart, so this one takes only the move, and whatever the app has `given`.
   */
  followOut(before: Outlook, now: Outlook, given: Outlook): void {
    const move = add(now.position ?? ORIGIN, scale(before.position ?? ORIGIN, -1));
    this.follow({
      position: given.position ? now.position : add(this.outlook.position ?? ORIGIN, move),
      velocity: (given.velocity ? now : this.outlook).velocity,
    });
  }

  private write(): void {
    const { scenery, words, top } = this;
    const height = this.list.write(words, this.outlook);
    const area = { x: 0, y: top, width: LIST_WIDTH, height, face: 0 };
    scenery.textures.write(scenery.shown.frames, words.subarray(0, 2 * LIST_WIDTH * height), area);
  }
}
