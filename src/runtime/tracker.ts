// Keeps all of a sharp sky that changes with no bake of the far image: its viewpoint, its insets' places and its frame
// images. Only an app whose sky has some of these downloads it.
import { holeDepth, type ResolvedSky } from '../document/element';
import { InputError } from '../errors';
import { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import { once } from '../job/once';
import type { SceneLight } from '../document/light';
import type { ParsedSky } from '../layers';
import { checkChange, withObserver, type ObserverChange, type ObserverLayer } from '../layers/observer';
import { frameOf, toVector } from '../math/directions';
import type { Vec3 } from '../math/vector';
import { planInsets } from '../planner/insets';
import { bakeInsets, fitsIn, jobsOf, place } from '../scenery/atlas';
import type { Bake, Baker } from '../scenery/baker';
import { partsOf, type Setting } from '../scenery/plan';
import type { Scenery } from '../scenery/scenery';
import { Staging } from '../scenery/staging';
import type { PlacedInset } from '../scenery/state';
import { warnInConsole } from '../text/warn';
import type { Fade } from './fade';
import type { FrameImages } from './frame-images';
import type { Tracked } from './store';

/** What a tracker needs of its updater. */
interface Owner<Handle> {
  readonly scenery: Scenery<Handle>;
  readonly baker: Baker<Handle>;
  readonly setting: Setting;
  readonly fade: Fade<Handle>;
  readonly shown?: { document: ParsedSky; sky: ResolvedSky };
  readonly busy: number;
  start(work: (bake: Bake<Handle>, signal: AbortSignal) => Promise<void>): Promise<boolean>;
}

const bearingsOf = ({ viewpoint, elements }: ResolvedSky): Vec3[] => [
  ...viewpoint.toWorld,
  ...elements.flatMap(({ beam, disc }) => (beam ? [toVector(beam.direction)] : disc ? [disc.centre] : [])),
];

const loadFrameImages = once(() => import('./frame-images'));

/** The same images, where their element is in `now`. */
function movedInset(inset: PlacedInset, baked: ResolvedSky, now: ResolvedSky): PlacedInset {
  const depth = baked.elements.indexOf(inset.element);
  // A black hole's images of it do not move rigidly, so they wait for the next bake.
  if (depth <= holeDepth(now.elements)) return inset;
  const { direction } = now.elements[depth].extentAt!(inset.footprint);
  return { ...inset, frame: frameOf(direction), disc: inset.disc && { ...inset.disc, centre: toVector(direction) } };
}

export class Tracker<Handle> {
  /** The sky of the last update, before its observer moved. */
  private origin?: ResolvedSky;
  /** The sky that the insets' images are of. */
  private baked!: ResolvedSky;
  private now!: ResolvedSky;
  /** An `origin` whose insets could not be baked again, so that it is not tried on every frame. */
  private failed?: ResolvedSky;
  private images?: FrameImages<Handle>;
  /** The last that were shown, which may still be fading out. */
  private lastImages?: FrameImages<Handle>;
  private readonly tables = new TableCache();
  /** The repeated jobs of an update that has not been shown. */
  private readonly staged = new Set<{ destroy(): void }>();

  constructor(private readonly updater: Owner<Handle>) {}

  get lighting(): SceneLight | undefined {
    return this.images?.lighting;
  }

  get isChanging(): boolean {
    return Boolean(this.images?.isChanging);
  }

  /** Makes ready the frame images of a sky that is to be shown. The result shows them, and gives the sky's parts of the draw. */
  async stage(staging: Staging<Handle>, sky: ResolvedSky, signal: AbortSignal): Promise<() => PartState[]> {
    const { updater, staged } = this;
    if (sky.moved && updater.setting.geometry.layout === 'dome')
      throw new InputError('layout: a dome has half the sphere, and a real sky turns; use "equirect", or bakeStars');
    this.dropStaged();
    const images = sky.elements.some(({ frameImage }) => frameImage)
      ? await (await loadFrameImages()).FrameImages.stage(staging, updater.baker, sky, this.tables, signal, staged)
      : undefined;
    return () => {
      staged.clear();
      this.images?.destroy();
      images?.start(staging, this.lastImages);
      [this.images, this.lastImages] = [images, images ?? this.lastImages];
      return this.partsOf(sky);
    };
  }

  step(seconds: number): void {
    this.images?.step(seconds);
  }

  destroy(): void {
    this.dropStaged();
    this.images?.destroy();
    this.tables.destroy();
  }

  track(typed: ObserverChange, earlier?: ObserverChange): Tracked {
    const change = { ...(earlier as Partial<ObserverLayer>), ...checkChange(typed) };
    const { sky: origin, document } = this.updater.shown!;
    const sky = origin.moved!(change);
    if (origin !== this.origin) this.origin = this.baked = origin;
    this.now = sky;
    this.images?.follow(sky);
    this.show();
    return {
      change,
      document: withObserver(document, change),
      sky,
      bearings: bearingsOf(sky),
      shown: this.images?.done,
    };
  }

  private partsOf(sky: ResolvedSky): PartState[] {
    return [...partsOf(sky), ...(this.images?.parts ?? [])];
  }

  private dropStaged(): void {
    for (const repeated of this.staged) repeated.destroy();
    this.staged.clear();
  }

  private show(): void {
    const { updater, baked, now } = this;
    const { fade } = updater;
    fade.incoming.insets = fade.incoming.insets.map((inset) => movedInset(inset, baked, now));
    fade.incoming.parts = this.partsOf(now);
    fade.advance(0);
    if (updater.busy || this.failed === this.origin) return;
    if (!now.elements.some(({ hasAged }) => hasAged?.(baked.viewpoint))) return;
    updater
      .start((bake, signal) => this.refresh(bake, signal, now))
      .then(
        (isDone) => isDone && !updater.scenery.destroyed && this.show(),
        (error: Error) => {
          this.failed = this.origin;
          warnInConsole(`${error.message}; the Moon keeps its phase until the next update`);
        },
      );
  }

  /** Bakes the insets whose look has changed, such as the Moon in a new phase. */
  private async refresh(bake: Bake<Handle>, signal: AbortSignal, sky: ResolvedSky): Promise<void> {
    const { baked } = this;
    const { scenery, fade, setting } = this.updater;
    const shown = fade.incoming.insets;
    // Those that found no room are in the far image, and stay there.
    const chosen = sky.elements.filter((_, i) => shown.some(({ element }) => element === baked.elements[i]));
    const insets = await planInsets(sky, chosen, setting.geometry.footprint, setting.insetSize);
    const { largest } = scenery.textures;
    const room = scenery.keepsAtlas ? scenery.shown.insets : { width: largest, height: largest };
    let { placed, fresh } = place(insets, fade.insets);
    if (!fitsIn(room, fresh)) {
      // They go over their own last images, which then match no key.
      const outdated = shown.filter(({ key }) => !insets.some((inset) => inset.key === key));
      const kept = fade.insets.filter((inset) => !outdated.includes(inset));
      ({ placed, fresh } = place(insets, kept));
      if (!fitsIn(room, fresh)) throw new Error('the insets have no room');
      for (const inset of outdated) inset.key = '';
    }
    const staging = new Staging(bake, scenery);
    try {
      const atlas = await bakeInsets(staging, fresh, await jobsOf(fresh));
      await bake.finish();
      signal.throwIfAborted();
      scenery.swap('insets', staging.keep(atlas));
      [fade.incoming.insets, this.baked] = [placed, sky];
    } finally {
      staging.discard();
    }
  }
}
