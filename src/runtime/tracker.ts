// Keeps all of a sharp sky that changes with no bake of the far image: its viewpoint, its insets' places and its frame
// images. Only an app whose sky has some of these downloads it.
import { holeDepth, type ResolvedSky } from '../document/element';
import { InputError } from '../errors';
import { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import { once } from '../job/once';
import type { SceneLight } from '../document/light';
import type { ParsedSky } from '../layers';
import { HIGHEST, withAirHeight } from '../layers/air';
import { checkChange, withObserver, type ObserverChange, type ObserverLayer } from '../layers/observer';
import { frameOf, toVector } from '../math/directions';
import { clamp, type Vec3 } from '../math/vector';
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
import type { Haze } from './haze';
import type { Tracked } from './store';

/** What a tracker needs of its updater. */
interface Owner<Handle> {
  readonly scenery: Scenery<Handle>;
  readonly baker: Baker<Handle>;
  readonly setting: Setting;
  readonly fade: Fade<Handle>;
  readonly shown?: { document: ParsedSky; sky: ResolvedSky };
  readonly busy: number;
  readonly camera?: Vec3;
  start(work: (bake: Bake<Handle>, signal: AbortSignal) => Promise<void>): Promise<boolean>;
}

/** In metres, and as a share of that plus the camera's height. */
const [LOW_HEIGHT, NOTICEABLE_CLIMB] = [100, 2e-3];

/** The air's light changes with height, so a climb of 7% of this much more than the height counts as a turn of 1°. */
const AIR_DEPTH = 2000;

function bearingOfHeight(height: number): Vec3 {
  const angle = Math.log1p(Math.max(height, 0) / AIR_DEPTH) / 4;
  return [Math.cos(angle), Math.sin(angle), 0];
}

const bearingsOf = ({ viewpoint, elements, world }: ResolvedSky): Vec3[] => [
  ...viewpoint.toWorld,
  bearingOfHeight(world?.height ?? 0),
  ...elements.flatMap(({ beam, disc }) => (beam ? [toVector(beam.direction)] : disc ? [disc.centre] : [])),
];

const loadFrameImages = once(() => import('./frame-images'));
const loadHaze = once(() => import('./haze'));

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
  private origin!: ResolvedSky;
  /** The sky that the insets' images are of. */
  private baked!: ResolvedSky;
  private now!: ResolvedSky;
  /** An `origin` whose insets could not be baked again, so that it is not tried on every frame. */
  private failed?: ResolvedSky;
  private images?: FrameImages<Handle>;
  /** The last that were shown, which may still be fading out. */
  private lastImages?: FrameImages<Handle>;
  private haze?: Haze<Handle>;
  /** The last change of `origin`'s observer, and the sky that it gave. */
  private moved?: { change: Partial<ObserverLayer>; sky: ResolvedSky };
  private readonly tables = new TableCache();
  /** The repeated jobs of an update that has not been shown. */
  private readonly staged = new Set<{ destroy(): void }>();

  constructor(private readonly updater: Owner<Handle>) {}

  get lighting(): SceneLight | undefined {
    return this.images?.lighting;
  }

  get isChanging(): boolean {
    return Boolean(this.images?.isChanging || this.haze?.isChanging);
  }

  /** The document that shows, with its observer where the app and the camera have put it. */
  get document(): ParsedSky {
    const { moved, now, origin } = this;
    const { document: first } = this.updater.shown!;
    const document = moved ? withObserver(first, moved.change) : first;
    return now === (moved?.sky ?? origin) ? document : withAirHeight(document, now.viewpoint.height);
  }

  /** Makes ready the frame images of a sky that is to be shown. The result shows them, and gives the sky's parts of the draw. */
  async stage(staging: Staging<Handle>, sky: ResolvedSky, signal: AbortSignal): Promise<() => PartState[]> {
    const { updater, staged } = this;
    if (sky.moved && updater.setting.geometry.layout === 'dome')
      throw new InputError('layout: a dome has half the sphere, and a real sky turns; use "equirect", or bakeStars');
    this.dropStaged();
    const seen = this.raised(sky);
    const preparation = { staging, baker: updater.baker, tables: this.tables, signal, staged };
    const images = sky.elements.some(({ frameImage }) => frameImage)
      ? await (await loadFrameImages()).FrameImages.prepare(seen, preparation)
      : undefined;
    if (updater.scenery.hasHaze) this.haze ??= new (await loadHaze()).Haze(updater.scenery);
    const showHaze = await this.haze?.prepare(seen, preparation);
    return () => {
      staged.clear();
      this.images?.destroy();
      images?.start(staging, this.lastImages);
      showHaze?.();
      [this.images, this.lastImages] = [images, images ?? this.lastImages];
      [this.origin, this.baked, this.now, this.moved] = [sky, sky, seen, undefined];
      return this.partsOf(seen);
    };
  }

  step(seconds: number): void {
    this.images?.step(seconds);
    this.followFade();
  }

  followFade(): void {
    this.haze?.weigh(this.updater.fade.done);
  }

  destroy(): void {
    this.dropStaged();
    this.images?.destroy();
    this.haze?.destroy();
    this.tables.destroy();
  }

  track(typed: ObserverChange, earlier?: ObserverChange): Tracked {
    const change = { ...(earlier as Partial<ObserverLayer>), ...checkChange(typed) };
    this.moved = { change, sky: this.origin.moved!(change) };
    return this.follow();
  }

  /** Takes the air to the camera's height. Nothing if the app has given one, or if the change would not be noticed. */
  followCamera(): Tracked | undefined {
    const { now, moved, origin } = this;
    const height = this.cameraHeightFor(moved?.sky ?? origin, moved?.change);
    if (height === undefined) return undefined;
    const isNoticeable = Math.abs(height - now.viewpoint.height) > NOTICEABLE_CLIMB * (height + LOW_HEIGHT);
    return isNoticeable ? this.follow() : undefined;
  }

  /** The camera's height counts only where the app has given none, in the document or since. */
  private cameraHeightFor({ viewpoint, world }: ResolvedSky, change?: ObserverChange): number | undefined {
    const { camera } = this.updater;
    const isGiven = change?.height !== undefined || viewpoint.height !== 0 || world?.height !== 0;
    return isGiven || !camera ? undefined : clamp(camera[1], 0, HIGHEST);
  }

  private raised(sky: ResolvedSky, change?: ObserverChange): ResolvedSky {
    const height = this.cameraHeightFor(sky, change);
    return height === undefined ? sky : sky.raisedTo(height);
  }

  private follow(): Tracked {
    const { change = {}, sky = this.origin } = this.moved ?? {};
    const now = (this.now = this.raised(sky, change));
    this.images?.follow(now);
    this.haze?.follow(now);
    this.show();
    return { change, document: this.document, sky: now, bearings: bearingsOf(now), shown: this.images?.done };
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
