import { HAZE_JOB } from '../document/haze';
import type { Vec3 } from '../math/vector';
import { ROW_WORDS } from '../stars/catalogue';
import { STATE, stateOf, type State } from './state';
import { allOf, flatShape, type Shape, type Texture, type Textures } from './textures';

/** Of the star catalogue's texture, in texels. */
export const STARS_WIDTH = ROW_WORDS / 4;

/**
 * In the order of their bindings in wgsl/draw, from 1. `frames` has the images that are kept fresh over frames, in rows.
 * `medium` has all that a scene's materials read too: the haze table, and below it the keyframes of a volume.
 * `detail` has the far image's finer patches.
 */
export const SLOTS = ['state', 'insets', 'stars', 'far', 'outgoing', 'frames', 'medium', 'detail'] as const;
export type Slot = (typeof SLOTS)[number];

/** What wgsl/draw calls a slot's texture. */
export const shaderName = (slot: Slot): string => `warpsky${slot[0].toUpperCase()}${slot.slice(1)}`;

/** Something that draws a scenery, with a shader for each set of switches. */
export interface Drawer {
  /** Compiles in the background. Once it resolves, a frame with these switches waits for no compiler. */
  prepare(switches: number): Promise<unknown>;
}

/** The eight textures that a draw reads in any host, and the switches that say what that draw must hold. */
export class Scenery<Handle> {
  readonly shown: Record<Slot, Texture<Handle>>;
  /** Whether a scene's materials read `medium`. */
  hasHaze = false;
  /** Called when a slot has been given another texture. */
  onSwap = (_slot: Slot): void => {};
  /** Of the draw that shows what the textures hold now. */
  switches = 0;
  /** Of the draws that it may switch to with no further warning. A drawer that joins must be ready for them. */
  expectedSwitches: number[] = [];
  readonly drawers = new Set<Drawer>();
  /** Called when `switches` has changed. */
  onSwitch = (): void => {};
  /** Whether something draws with the atlas that would not hear of a larger one. */
  keepsAtlas?: boolean;
  destroyed = false;
  private readonly owned = new Set<Texture<Handle>>();

  /** `mirror` is −1 along an axis in which the far cube is mirrored. It starts black, with no stars. */
  constructor(
    readonly textures: Textures<Handle>,
    far: Shape,
    private readonly mirror: Vec3 = [1, 1, 1],
  ) {
    this.shown = {
      state: this.create('state', STATE),
      insets: this.create('insets', flatShape('light', 1, 1)),
      stars: this.create('stars', flatShape('words', STARS_WIDTH, 1)),
      far: this.create('sky', far),
      frames: this.create('frames', flatShape('light', 1, 1)),
      medium: this.create('medium', flatShape('light', 1, 1)),
      detail: this.create('detail', flatShape('words', 1, 1)),
      outgoing: this.create('outgoing', { ...far, width: 1, height: 1 }),
    };
    this.setState({});
  }

  /** What a scene's materials read, if they are hazed. It is swapped for a larger one when a sky first has a volume. */
  get haze(): Texture<Handle> | undefined {
    return this.hasHaze ? this.shown.medium : undefined;
  }

  /** The largest that the atlas may become. */
  get roomForInsets(): Pick<Shape, 'width' | 'height'> {
    const { largest } = this.textures;
    return this.keepsAtlas ? this.shown.insets : { width: largest, height: largest };
  }

  /** wgsl/draw/hazeLayout.wgsl describes it. It starts as zeros, which mean no air. */
  addHaze(): void {
    const { width, height, slices } = HAZE_JOB;
    this.release(this.shown.medium);
    this.shown.medium = this.create('medium', flatShape('light', width * slices, 2 * height + 1));
    this.hasHaze = true;
  }

  /** It is destroyed with the scenery, if not before. */
  create(label: string, shape: Shape): Texture<Handle> {
    const texture = this.textures.create(label, shape);
    this.owned.add(texture);
    return texture;
  }

  release(texture: Texture<Handle> | undefined): void {
    if (texture && this.owned.delete(texture)) this.textures.destroy(texture);
  }

  /** The old texture stays, since the host may have encoded a draw that it has not yet submitted. */
  swap(slot: Slot, texture: Texture<Handle>): void {
    if (this.shown[slot] === texture) return;
    this.shown[slot] = texture;
    this.onSwap(slot);
  }

  /** Copies the whole of one texture into another that is at least as large. */
  copy(from: Texture<Handle>, to: Texture<Handle>): void {
    this.textures.copy(from, to, allOf(from));
    if (to.hasMips) this.textures.makeMips(to, allOf(to));
  }

  setState(state: Partial<State>): void {
    const { words, rows } = stateOf({ ...state, mirror: this.mirror });
    this.textures.write(this.shown.state, words, { ...allOf(STATE)[0], height: rows });
  }

  /** Resolves once every drawer is ready for each of these sets of switches. */
  async prepareDraws(expected: number[]): Promise<void> {
    this.expectedSwitches = expected;
    await Promise.all([...this.drawers].flatMap((drawer) => expected.map((switches) => drawer.prepare(switches))));
  }

  /** A drawer that was not prepared for it compiles in its next frame. */
  switchDraw(switches: number): void {
    if (switches === this.switches) return;
    this.switches = switches;
    this.onSwitch();
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error('this sky has been destroyed; create another');
  }

  destroy(): void {
    this.destroyed = true;
    this.drawers.clear();
    for (const texture of this.owned) this.release(texture);
  }
}
