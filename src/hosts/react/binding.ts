import type { Scene } from 'three';
import { UpdateQueue } from '../../runtime/update-queue';
import { setSky, type ThreeSky } from '../three';
import type { Renderer } from '../three/renderer';
import { LatestPictures } from './pictures';
import { bakeKeysOf, fixedOptionsOf, settingsOf, type BakeKeys, type WarpSkyProps } from './props';

/** Turns a component's latest props into calls on a three.js sky. */
export class SkyBinding {
  private shown?: BakeKeys & { sky: ThreeSky };
  /** Changes that need a new sky are paced as a sky's own updates are, or a stream of them would never let one be made. */
  private readonly creations = new UpdateQueue();
  private readonly pictures = new LatestPictures();
  private creating?: AbortController;
  /** Counts the calls of `bake` and `clear`. */
  private requests = 0;

  constructor(
    private readonly renderer: Renderer,
    private readonly scene: Scene,
    private readonly props: { readonly current: WarpSkyProps },
    /** Asks for a frame, in an app that draws on demand. */
    private readonly invalidate: () => void,
  ) {}

  /** Applies the props that need no bake. */
  applySettings(): void {
    const { shown } = this;
    const props = this.props.current;
    shown?.sky.set(settingsOf(props));
    // The sky that shows may not yet be the real one that the prop is for.
    if (props.observer && shown?.document === JSON.stringify(props.sky)) shown.sky.setObserver(props.observer);
    this.invalidate();
  }

  /** Applies the others. Only the newest call rejects, or calls `onReady`. */
  async bake(): Promise<void> {
    const request = ++this.requests;
    this.creations.dropWaiting();
    try {
      const isShown = await (this.canUpdate ? this.show() : this.creations.add(() => this.show()));
      if (isShown && request === this.requests) this.props.current.onReady?.(this.shown!.sky);
    } catch (error) {
      if (request === this.requests) throw error;
    }
  }

  step(seconds: number): void {
    // The render that follows may find that the camera has moved, and the sky then has more to show.
    const { followCamera, aerialPerspective } = this.props.current;
    if (followCamera || aerialPerspective) queueMicrotask(() => this.shown?.sky.changing && this.invalidate());
    const sky = this.shown?.sky;
    const wasChanging = sky?.changing;
    // Clouds that have settled are not changing, until time moves them on.
    sky?.step(seconds);
    if (wasChanging || sky?.changing) this.invalidate();
  }

  /** Leaves the scene as it was. StrictMode goes on to `bake` again. */
  clear(): void {
    this.requests++;
    this.creations.dropWaiting();
    this.creating?.abort();
    this.shown?.sky.destroy();
    this.shown = undefined;
    this.invalidate();
  }

  private get canUpdate(): boolean {
    return this.shown?.options === bakeKeysOf(this.props.current).options;
  }

  private async show(): Promise<boolean> {
    const props = this.props.current;
    this.creating?.abort();
    const sky = await (this.canUpdate ? this.update(props) : this.create(props));
    if (!sky || sky !== this.shown?.sky) return false;
    this.applySettings();
    // In a stream of changes the sky that shows is never the latest, but one that came with an observer can take another.
    const { observer, sky: latest } = this.props.current;
    if (observer && props.observer && this.shown.document !== JSON.stringify(latest)) sky.setObserver(observer);
    return true;
  }

  private async update(props: WarpSkyProps): Promise<ThreeSky | undefined> {
    const [shown, keys] = [this.shown!, bakeKeysOf(props)];
    this.pictures.follow(props.pictures);
    const { budget, fade, prebaked } = props;
    if (!(await shown.sky.update(props.sky, { budget, fade, prebaked }))) return undefined;
    shown.document = keys.document;
    return shown.sky;
  }

  private async create(props: WarpSkyProps): Promise<ThreeSky | undefined> {
    const [before, keys] = [this.shown, bakeKeysOf(props)];
    const { signal } = (this.creating = new AbortController());
    const sky = await setSky(this.renderer, this.scene, props.sky, {
      ...fixedOptionsOf(props),
      pictures: this.pictures.follow(props.pictures),
      prebaked: props.prebaked,
      preview: props.preview && !before,
      settings: settingsOf(props),
      signal,
      onProgress: (fraction) => {
        this.props.current.onProgress?.(fraction);
        if (props.preview) this.invalidate();
      },
    });
    if (signal.aborted) return void sky.destroy();
    before?.sky.destroy();
    this.shown = { ...keys, sky };
    return sky;
  }
}
