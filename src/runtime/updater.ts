import { InputError } from '../errors';
import { unlessAborted } from '../job/abort';
import { areSameParts } from '../job/draw-part';
import type { Job } from '../job/job';
import { once } from '../job/once';
import type { ParsedSky } from '../layers';
import { hasGround, type ResolvedSky } from '../document/element';
import type { SceneLight } from '../document/light';
import { standpointOf, suitedTo, WHAT_MOVES, type CheckedChange, type ObserverChange } from '../layers/standpoint';
import type { Mat3, Vec3 } from '../math/vector';
import type { Inset } from '../planner/insets';
import { CostWatch } from '../planner/slow';
import type { StarList } from '../planner/star-list';
import { bakeInsets, fitsIn, jobsOf, place } from '../scenery/atlas';
import type { Bake, BakeOptions, Baker } from '../scenery/baker';
import type { DetailKeeper } from './detail';
import { Fade } from './fade';
import { allPartsOf, farPeakOf, planScenery, type Plan, type Setting } from '../scenery/plan';
import type { Pacing, PrebakedImage } from '../scenery/prebaked/image';
import type { PrebakedSupply } from '../scenery/prebaked/supply';
import type { Scenery } from '../scenery/scenery';
import { Staging } from '../scenery/staging';
import { areSameStars, bakeStars } from '../scenery/stars';
import { Steps } from './steps';
import type { Store, Tracked } from './store';
import type { Tracker } from './tracker';
import { withCamera } from './camera';

export interface UpdaterSetting extends Setting {
  prebaked?: PrebakedSupply;
}

export interface Change {
  /** The most texels for each `step`. */
  budget?: number;
  /** In seconds. */
  fade?: number;
  /** Called with the share done, rising to 1. */
  onProgress?: (fraction: number) => void;
}

/** Another texture that is kept in step with the scenery. */
export interface DerivedTexture<Handle> {
  /** What it needs the baker to keep the tables of. */
  job?: Job;
  /** Comes before the scenery's own work. The result is called once the scenery shows the plan. */
  stage(staging: Staging<Handle>, plan: Plan): Promise<() => void>;
}

interface Shown {
  document: ParsedSky;
  sky: ResolvedSky;
  far: Job;
  stars?: StarList;
}

/** `expect` takes the number of texels that it will compute. */
type Work<Handle> = (
  bake: Bake<Handle>,
  signal: AbortSignal,
  expect: (texels: number) => void,
  pacing: Pacing,
) => Promise<void>;

const loadTracker = once(() => import('./tracker'));
const loadDetail = once(() => import('./detail'));

/** Of the first sky's progress, if it waits for its patches. */
const DETAIL_SHARE = 0.5;

const texelsOf = ({ width, height }: Job): number => width * height;

/** Keeps a scenery in step with the newest document that it has been given. */
export class Updater<Handle> implements Store {
  shown?: Shown;
  derived?: DerivedTexture<Handle>;
  readonly fade: Fade<Handle>;
  /** How many bakes have started and not ended. */
  busy = 0;
  tracker?: Tracker<Handle>;
  /** In metres east, up and south. */
  camera?: Vec3;
  wheel?: Mat3;
  /** Called when the sky has changed noticeably by itself. */
  onDrift?: (tracked: Tracked) => void;
  private detail?: DetailKeeper<Handle>;
  private awaitsDetail = false;
  private readonly costs = new CostWatch();
  private readonly steps = new Steps();
  /** What `track` has been given since the last update was asked for. */
  private moved?: CheckedChange;
  private newest?: AbortController;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly scenery: Scenery<Handle>,
    public baker: Baker<Handle>,
    readonly setting: UpdaterSetting,
  ) {
    this.fade = new Fade(scenery);
    if (setting.hasHaze) scenery.addHaze();
  }

  get faded(): number {
    return this.fade.done;
  }

  get sky(): ResolvedSky | undefined {
    return this.shown?.sky;
  }

  get seen(): ResolvedSky | undefined {
    return this.tracker?.now ?? this.sky;
  }

  get light(): SceneLight | undefined {
    return this.tracker?.lighting;
  }

  get isChanging(): boolean {
    return this.busy > 0 || this.fade.running || Boolean(this.tracker?.isChanging || this.detail?.isChanging);
  }

  get canTrack(): boolean {
    return this.setting.isSharp && Boolean(this.shown?.sky.moved);
  }

  private get heedsCamera(): boolean {
    return Boolean(this.sky?.world ?? this.sky?.home.position);
  }

  /** Resolves to false if it is superseded. */
  update(document: ParsedSky, change: Change = {}, observer?: ObserverChange): Promise<boolean> {
    this.moved = observer as CheckedChange | undefined;
    if (this.detail) this.queue = Promise.all([this.queue, this.detail.stop()]);
    const onProgress = (fraction: number): void =>
      change.onProgress?.(fraction * (this.awaitsDetail ? 1 - DETAIL_SHARE : 1));
    const updating = this.start(
      (bake, signal, expect, pacing) => this.run(bake, signal, document, change, expect, pacing),
      { ...change, onProgress },
    );
    // The last sky stays, and may still lack patches.
    updating.catch(() => this.detail?.resume());
    return updating;
  }

  async finish(onProgress?: Change['onProgress']): Promise<void> {
    if (this.awaitsDetail) await this.detail!.finish((fraction) => onProgress?.(1 - DETAIL_SHARE * (1 - fraction)));
  }

  freeTables(far = this.shown?.far): void {
    // The undimmed catalogue is as large as the dimmed one, and only an editor needs it often.
    this.baker.keepFor(far, this.derived?.job, this.setting.stacking && this.shown?.stars?.job);
  }

  /** Shows the sky from another place or at another moment, at once. What `change` leaves out is as in `earlier`. */
  track(change: ObserverChange, earlier?: ObserverChange): Tracked {
    if (!this.canTrack) throw new InputError(`setObserver: needs ${WHAT_MOVES}, without bakeStars`);
    const tracked = this.tracker!.track(change, earlier);
    this.moved = tracked.change as CheckedChange;
    return tracked;
  }

  followCamera(position: Vec3): Tracked | undefined {
    this.camera = position;
    return this.heedsCamera ? this.tracker?.followCamera() : undefined;
  }

  get canWheel(): boolean {
    const { setting, sky } = this;
    return setting.isSharp && setting.geometry.layout !== 'dome' && Boolean(sky && hasGround(sky));
  }

  wheelTo(wheel: Mat3 | undefined): Tracked | undefined {
    if (this.setting.geometry.layout !== 'dome') this.wheel = wheel;
    return this.canWheel && String(wheel) !== String(this.seen!.viewpoint.wheel) ? this.tracker!.follow() : undefined;
  }

  get raisedDocument(): ParsedSky | undefined {
    return this.heedsCamera ? this.tracker?.document : undefined;
  }

  /** Cancels any other. One bake runs at a time, as they share their tables. */
  start(work: Work<Handle>, options: Change & Pick<BakeOptions, 'pace'> = {}): Promise<boolean> {
    const { budget, onProgress, pace = budget ? this.steps.pace(budget) : undefined } = options;
    if (this.scenery.destroyed) return Promise.resolve(false);
    this.cancel();
    const { baker } = this;
    const { signal } = (this.newest = new AbortController());
    let [done, expected] = [0, Infinity];
    const onTexels = (texels: number): void => onProgress?.(Math.min((done += texels) / expected, 0.99));
    const bake = baker.start({ signal, budget, onTexels, pace });
    const spend = async (texels: number): Promise<void> => {
      await pace?.(texels);
      onTexels(texels);
    };
    this.busy++;
    const result = this.queue
      .then(() => work(bake, signal, (texels) => (expected = texels), { budget, spend }))
      .then(() => onProgress?.(1))
      .finally(() => {
        this.busy--;
        bake.end();
      })
      .then(
        () => true,
        (error) => (signal.aborted ? false : Promise.reject(error)),
      );
    // After a fault, any table may be one that could not be allocated.
    this.queue = result.catch(() => {}).then(async () => (await bake.verdict) && baker.keepFor());
    return result;
  }

  read(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>> {
    return this.baker.read(job, signal);
  }

  step(seconds: number): void {
    if (this.fade.running) this.fade.advance(seconds);
    this.tracker?.step(seconds);
    this.detail?.step(seconds);
    this.steps.release();
  }

  destroy(): void {
    this.cancel();
    void this.detail?.stop();
    this.scenery.destroy();
    this.tracker?.destroy();
    this.baker.keepFor();
    void this.queue.then(() => (this.baker.keepFor(), this.tracker?.destroy()));
  }

  cancel(): void {
    this.newest?.abort();
    this.steps.release();
  }

  /** Where the observer is likely to be once a document shows. */
  private expected(document: ParsedSky, sky: ResolvedSky): ResolvedSky {
    const change = suitedTo(standpointOf(document)!, this.moved ?? {});
    return sky.moved!(withCamera(sky, change, this.camera));
  }

  /** A file that came with the document must belong to it. An earlier one serves if it does. */
  private async prebakedFor(plan: Plan, signal: AbortSignal): Promise<PrebakedImage | undefined> {
    const { prebaked } = this.setting;
    const given = prebaked?.givenFor(plan.document);
    const image = given ? await unlessAborted(given, signal) : prebaked?.last;
    const refusal = image?.refusalOf(plan);
    if (refusal && given) throw refusal;
    return refusal || plan.isCrowded ? undefined : image;
  }

  private async run(
    bake: Bake<Handle>,
    signal: AbortSignal,
    document: ParsedSky,
    change: Change,
    expect: (texels: number) => void,
    pacing: Pacing,
  ): Promise<void> {
    const { scenery, shown, baker, setting } = this;
    const { fade = 0 } = change;
    signal.throwIfAborted();
    this.costs.check(document, setting.geometry, baker.onCpu ? 'cpu' : 'gpu');
    const compiling = scenery.textures.prepareMips(scenery.shown.far);
    // It is waited for below, once the rest has been compiled beside it.
    compiling.catch(() => {});
    const hasRoom = (insets: Inset[]): boolean => fitsIn(scenery.roomForInsets, place(insets, this.fade.insets).fresh);
    // Such a sky will need it, so it downloads beside the layers' data.
    if (setting.isSharp && standpointOf(document)) loadTracker().catch(() => {});
    const plan = await planScenery(document, setting, signal, hasRoom, (own) => this.expected(document, own));
    const { sky } = plan;
    const patches = plan.details.length ? [] : undefined;
    const loadingDetail = patches && loadDetail();
    loadingDetail?.catch(() => {});
    this.awaitsDetail = Boolean(patches) && setting.detail === true;
    if (plan.hasParts) this.tracker ??= new (await loadTracker()).Tracker(this);
    await this.tracker?.load(sky);
    const { placed, fresh } = place(plan.insets, this.fade.insets);
    const drawn = this.wheel ? sky.wheeledBy(this.wheel) : sky;
    const compilingDraws = this.fade.prepare(fade, {
      insets: placed,
      patches,
      parts: plan.hasParts ? allPartsOf(drawn) : [],
    });
    const insetJobs = await jobsOf(fresh);
    const prebaked = await this.prebakedFor(plan, signal);
    if (!prebaked) bake.warm?.(plan.far);
    for (const [first] of insetJobs) bake.warm?.(first);
    if (plan.hasParts) for (const { frameImage } of sky.elements) if (frameImage) bake.warm?.(frameImage(sky).jobAt(0));
    expect([plan.far, ...insetJobs.flat()].reduce((sum, job) => sum + texelsOf(job), 0));
    // A GPU is compiling meanwhile. Waiting half way through its work would split that over one more of its answers.
    if (loadingDetail && !baker.onCpu) await bake.wait(loadingDetail);

    const staging = new Staging(bake, scenery);
    try {
      const showDerived = await this.derived?.stage(staging, plan);
      const showFar = await staging.image(scenery.shown.far, plan.far, shown?.far, prebaked?.fillFor(plan, pacing));
      const atlas = await bakeInsets(staging, fresh, insetJobs);
      const showParts = await this.tracker?.stage(staging, { sky, insets: placed }, fade > 0, signal);
      const list = await plan.stars;
      const last = shown?.stars && { list: shown.stars, texture: this.fade.newestStars };
      const stars = areSameStars(shown?.stars, list)
        ? undefined
        : staging.hold(await bakeStars(bake, scenery, list, last));
      const outgoing = fade ? staging.hold(bake.call(() => this.fade.reserve())) : undefined;
      if (loadingDetail) this.detail ??= new (await bake.wait(loadingDetail)).DetailKeeper(this);
      const showDetail = this.detail?.stage(staging, plan, change);
      await bake.finish();
      await bake.wait(Promise.all([compiling, compilingDraws]));
      while (fade && this.fade.running) await bake.wait(this.steps.next());
      signal.throwIfAborted();

      const { insets = placed, parts = [], borrowed, keepsStars } = showParts?.() ?? {};
      const dipsStars =
        list?.catalogue !== shown?.stars?.catalogue ||
        document.exposure !== shown?.document.exposure ||
        !(keepsStars || areSameParts(parts, this.fade.incoming.parts));
      scenery.swap('insets', staging.keep(atlas));
      this.fade.start(fade, staging.keep(outgoing), {
        insets,
        parts,
        patches,
        borrowed,
        stars: staging.keep(stars),
        dipsStars,
        farPeak: farPeakOf(plan),
      });
      this.tracker?.followFade();
      showFar();
      this.shown = { document, sky, far: plan.far, stars: list };
      if (prebaked) setting.prebaked!.last = prebaked;
      showDerived?.();
      showDetail?.();
    } finally {
      staging.discard();
      this.freeTables(plan.far);
    }
  }
}
