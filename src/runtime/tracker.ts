// Keeps all of a sharp sky that changes with no bake of the far image: its viewpoint, its insets' places and its frame
// images. Only an app whose sky has some of these downloads it.
import type { ResolvedSky } from '../document/element';
import { loadWeather } from '../document/weather';
import { InputError } from '../errors';
import { TableCache } from '../gpu/tables';
import { areSameParts, type PartState } from '../job/draw-part';
import { once } from '../job/once';
import type { SceneLight } from '../document/light';
import type { ParsedSky } from '../layers';
import { withAirHeight } from '../layers/air';
import {
  checkChange,
  checkSuits,
  standpointOf,
  withObserver,
  type CheckedChange,
  type ObserverChange,
} from '../layers/standpoint';
import type { Bake } from '../scenery/baker';
import { partsOf } from '../scenery/plan';
import type { Staging } from '../scenery/staging';
import type { PlacedInset } from '../scenery/state';
import { warnInConsole } from '../text/warn';
import { isRigid, movedInset, refreshInsets } from './aged-insets';
import type { LiveBalls } from './balls/live-balls';
import { bearingsOf } from './bearings';
import { cameraHeight, hasCameraLeft, seenByCamera, withCamera } from './camera';
import type { FrameImages } from './frame-images';
import type { Haze } from './haze';
import type { Owner } from './owner';
import type { Tracked } from './store';
import type { LiveWeather, Standpoint } from './weather/live-weather';

/** A sky's insets and its parts of the draw, as it starts to show. */
interface Shown {
  insets: PlacedInset[];
  parts: PartState[];
  borrowed?: PartState[];
  /** Whether the stars stand where they did, with no air or behind a weather that grows out of the last. */
  keepsStars: boolean;
}

/** The parts that place the stars and the planets. */
const turningOf = (sky: ResolvedSky): PartState[] =>
  partsOf({ ...sky, elements: sky.elements.filter(({ phase }) => phase !== 'weather') });

const loadBalls = once(() => import('./balls/live-balls'));
const loadFrameImages = once(() => import('./frame-images'));
const loadHaze = once(() => import('./haze'));
const loadLiveWeather = once(() => import('./weather/live-weather'));

export class Tracker<Handle> {
  /** The sky of the last update, before its observer moved. */
  private origin!: ResolvedSky;
  /** The sky that the insets' images are of. */
  private baked!: ResolvedSky;
  now!: ResolvedSky;
  /** An `origin` whose insets could not be baked again, so that it is not tried on every frame. */
  private failed?: ResolvedSky;
  private images?: FrameImages<Handle>;
  /** The last that were shown, which may still be fading out. */
  private lastImages?: FrameImages<Handle>;
  /** Those of the sky before this one, if it had any. */
  private outgoingImages?: FrameImages<Handle>;
  private balls?: LiveBalls<Handle>;
  private haze?: Haze<Handle>;
  private weather?: LiveWeather<Handle>;
  /** The last change of `origin`'s observer, and the sky that it gave. */
  private moved?: { change: CheckedChange; sky: ResolvedSky };
  private readonly tables = new TableCache();
  /** The repeated jobs of an update that has not been shown. */
  private readonly staged = new Set<{ destroy(): void }>();

  constructor(private readonly updater: Owner<Handle>) {}

  get lighting(): SceneLight | undefined {
    const clear = this.images?.lighting;
    return clear && (this.weather?.lightOf(clear) ?? clear);
  }

  get isChanging(): boolean {
    return [this.images, this.balls, this.haze, this.weather].some((kept) => kept?.isChanging);
  }

  /** The document that shows, with its observer where the app and the camera have put it, and its weather's time. */
  get document(): ParsedSky {
    const { moved, now, origin } = this;
    const { document: given } = this.updater.shown!;
    const first = this.weather?.documentOf(given) ?? given;
    const change = withCamera(origin, moved?.change ?? {}, this.updater.camera);
    const document = moved || change.position ? withObserver(first, change) : first;
    const { height } = now.viewpoint;
    return height === (moved?.sky ?? origin).viewpoint.height ? document : withAirHeight(document, height);
  }

  /** Downloads at once what `stage` needs for a sky, so that a bake never stops halfway to wait for code. */
  load(sky: ResolvedSky): Promise<unknown> {
    const planner = loadWeather(sky);
    return Promise.all([sky.elements.some(({ ball }) => ball) && loadBalls(), planner && loadLiveWeather(), planner]);
  }

  /** Makes ready the frame images of a sky that is to be shown. The result shows them, and gives the sky's parts of the draw. */
  async stage(
    staging: Staging<Handle>,
    { sky, insets }: { sky: ResolvedSky; insets: PlacedInset[] },
    fades: boolean,
    signal: AbortSignal,
  ): Promise<() => Shown> {
    const { updater, staged } = this;
    if (sky.moved && !sky.home.position && updater.setting.geometry.layout === 'dome')
      throw new InputError('layout: a dome has half the sphere, and this sky turns; use "equirect", or bakeStars');
    this.dropStaged();
    const seen = seenByCamera(sky, {}, updater);
    const preparation = { staging, baker: updater.baker, tables: this.tables, signal, staged };
    const images = sky.elements.some(({ frameImage, frameList }) => frameImage ?? frameList)
      ? await (await loadFrameImages()).FrameImages.prepare(seen, preparation)
      : undefined;
    if (sky.elements.some(({ ball }) => ball))
      this.balls ??= new (await loadBalls()).LiveBalls(
        updater,
        () => this.show(),
        () => updater.onDrift?.(this.tracked()),
      );
    if (updater.scenery.hasHaze) this.haze ??= new (await loadHaze()).Haze(updater.scenery);
    const showHaze = await this.haze?.prepare(seen, preparation);
    if (loadWeather(sky)) this.weather ??= await this.createWeather();
    const showWeather = await this.weather?.prepare(this.standpointOf(seen, sky), this.now, fades, preparation);
    return () => {
      staged.clear();
      // It may swap the texture that the haze is about to start in.
      updater.fade.incoming.borrowed = showWeather?.();
      this.images?.destroy();
      images?.start(staging, this.lastImages);
      showHaze?.();
      const isAlike = this.weather?.isMorphing || [this.now, seen].every((each) => each && !each.world);
      const keepsStars = isAlike && areSameParts(turningOf(this.now), turningOf(seen));
      this.outgoingImages = this.images;
      [this.images, this.lastImages] = [images, images ?? this.lastImages];
      [this.origin, this.baked, this.now, this.moved] = [sky, sky, seen, undefined];
      this.balls?.start(insets, sky);
      return {
        insets: this.insetsIn(seen, insets),
        parts: this.partsOf(seen),
        borrowed: this.weather?.borrowed,
        keepsStars,
      };
    };
  }

  step(seconds: number): void {
    this.images?.step(seconds);
    this.balls?.step();
    this.haze?.weigh(this.updater.fade.done);
    this.weather?.step(seconds);
  }

  /** Call it once a sky that was staged shows, and any fade to it has started. */
  followFade(): void {
    this.haze?.weigh(this.updater.fade.done);
    this.followWeather();
  }

  destroy(): void {
    this.dropStaged();
    this.images?.destroy();
    this.balls?.destroy();
    this.haze?.destroy();
    this.weather?.destroy();
    this.tables.destroy();
  }

  track(typed: ObserverChange, earlier?: ObserverChange): Tracked {
    const change = { ...(earlier as CheckedChange), ...checkChange(typed) };
    checkSuits(standpointOf(this.updater.shown!.document)!, change);
    this.moved = { change, sky: this.origin.moved!(change) };
    return this.follow();
  }

  /** Takes a traveller, the weather and the air to the camera. Nothing unless the first or the last has changed. */
  followCamera(): Tracked | undefined {
    const { now, moved, origin } = this;
    if (hasCameraLeft(now, moved?.sky ?? origin, moved?.change ?? {}, this.updater.camera)) return this.follow();
    this.followWeather();
    return undefined;
  }

  private async createWeather(): Promise<LiveWeather<Handle>> {
    const { updater } = this;
    return new (await loadLiveWeather()).LiveWeather({
      scenery: updater.scenery,
      setting: updater.setting,
      faded: () => updater.fade.done,
      clearLight: () => this.images?.lighting,
      onChange: () => updater.onDrift?.(this.tracked()),
    });
  }

  /** `given` is the sky before the camera raised it. The camera moves it sideways only if the app has given no place. */
  private standpointOf(sky: ResolvedSky, given: ResolvedSky, change: Standpoint['change'] = {}): Standpoint {
    const isPlaced = change.latitude !== undefined || change.longitude !== undefined;
    const [east, , south] = (!isPlaced && this.updater.camera) || [0, 0, 0];
    return { sky, change, camera: [east, cameraHeight(given, change, this.updater.camera), south] };
  }

  private followWeather(): void {
    const { now, moved, origin } = this;
    this.weather?.follow(this.standpointOf(now, moved?.sky ?? origin, moved?.change));
  }

  private tracked(): Tracked {
    const { now: sky, moved, images, weather } = this;
    // An environment that was drawn straight after a jump has the bodies' old images.
    const bearings = bearingsOf(sky, (weather?.change ?? 0) + 2 * (this.balls?.leaps ?? 0));
    return { change: moved?.change ?? {}, document: this.document, sky, bearings, shown: images?.done };
  }

  follow(): Tracked {
    const { change = {}, sky = this.origin } = this.moved ?? {};
    const before = this.now;
    const now = (this.now = seenByCamera(sky, change, this.updater));
    if (this.updater.fade.running) {
      this.outgoingImages?.followOut(before.viewpoint, now.viewpoint, change);
      this.balls?.followOut(now, change);
    }
    this.images?.follow(now);
    this.haze?.follow(now);
    this.followWeather();
    this.show();
    return this.tracked();
  }

  private partsOf(sky: ResolvedSky): PartState[] {
    return [...partsOf(sky), ...(this.images?.parts ?? [])];
  }

  private dropStaged(): void {
    for (const repeated of this.staged) repeated.destroy();
    this.staged.clear();
  }

  private insetsIn(sky: ResolvedSky, insets: PlacedInset[]): PlacedInset[] {
    const rigid = insets.filter(isRigid).map((inset) => movedInset(inset, sky));
    return [...rigid, ...(this.balls?.insetsIn(sky) ?? [])];
  }

  private show(): void {
    const { updater, baked, now } = this;
    const { fade } = updater;
    fade.incoming.insets = this.insetsIn(now, fade.incoming.insets);
    fade.incoming.parts = this.partsOf(now);
    fade.incoming.borrowed = this.weather?.borrowed;
    fade.advance(0);
    if (updater.busy || this.failed === this.origin) return;
    if (!now.elements.some(({ hasAged }) => hasAged?.(baked.viewpoint))) return;
    const refresh = async (bake: Bake<Handle>, signal: AbortSignal): Promise<void> => {
      await refreshInsets(updater, bake, signal, now);
      this.baked = now;
    };
    updater.start(refresh).then(
      (isDone) => isDone && !updater.scenery.destroyed && this.show(),
      (error: Error) => {
        this.failed = this.origin;
        warnInConsole(`${error.message}; the Moon keeps its phase until the next update`);
      },
    );
  }
}
