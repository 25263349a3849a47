// The life of a sky in a scene, whatever the engine.
import type { SkySettings } from '../../draw/look';
import { checkSeconds, checkUpdateOptions, type UpdateOptions } from '../../runtime/options';
import { UpdateQueue } from '../../runtime/update-queue';
import type { AirLighting } from '../../layers/air/lighting';
import { typeOf, type ParsedSky, type SkyDocument } from '../../document/document';
import { checkChange, type ObserverChange } from '../../layers/observer';
import { checkSky } from '../../layers/parse';
import { Follower } from '../../runtime/environment';
import { needsSharp, type CheckedOptions } from './options';
import { areForSharp, changedSettings, type SceneSettings } from './settings';
import { bakeSource, type Source } from '../../runtime/cube-store';
import type { EngineAdapter, EngineListener } from './adapter';

export interface SceneSky<Texture> {
  /** A cube of linear radiance, the same for the sky's whole life. A sharp sky's stars and suns are not in it. */
  readonly texture: Texture;
  /** The light of a sharp sky that has air, as it is drawn now. It follows `setObserver` within a frame or two. */
  readonly light: AirLighting | undefined;
  /** Whether an update, a fade or an aurora is under way, for an app that draws frames only on demand. */
  readonly changing: boolean;
  /**
   * Bakes another document. The old sky stays until the new one is whole. Resolves to false if a newer update or
   * `destroy` came first. It may be called every frame: the sky then moves as often as a bake ends.
   * `fade` needs a sharp sky, and without WebGPU only a sharp sky heeds `budget`.
   */
  update(document: SkyDocument, options?: UpdateOptions): Promise<boolean>;
  /** Drives updates that have a `budget` or a `fade`, and an aurora. Call it once a frame, with the seconds since the last. */
  step(seconds?: number): void;
  /** Changes the settings that are given, with no bake. All but `maxRadiance` need a sharp sky. */
  set(settings: SceneSettings): void;
  /** Shows a sharp real sky at another moment or from another place, until the next `update`. It may be called every frame. */
  setObserver(change: ObserverChange): void;
  /** Takes the sky out of the scene, puts back what was there, and frees it. */
  destroy(): void;
}

const PREVIEW_SIZE = 128;
/** In seconds. Filtering an environment costs too much for every frame. */
const RELIGHT_INTERVAL = 0.2;

/** Listing stars and far galaxies would take longer than all the rest of a preview. */
const starless = (sky: ParsedSky): ParsedSky => ({
  ...sky,
  layers: sky.layers.filter((layer) => !typeOf(layer).starsOf && !typeOf(layer).isPointlike),
});

export function startSceneSky<Texture>(
  adapter: EngineAdapter<Texture>,
  document: ParsedSky,
  options: CheckedOptions,
): Promise<SceneSky<Texture>> {
  const sky = new EngineSky(adapter, document, options);
  adapter.watch(sky);
  return sky.start();
}

class EngineSky<Texture> implements EngineListener {
  private source?: Source;
  private settings: SkySettings = {};
  /** Ends when the context is lost or the sky is destroyed. */
  private context = new AbortController();
  /** Settles when there is a source again after a lost context. */
  private ready: Promise<unknown> = Promise.resolve();
  /** Settles `ready`. It is there only while the context is lost. */
  private resume?: () => void;
  private relighting?: AbortController;
  private readonly queue = new UpdateQueue();
  private updates = 0;
  /** How many updates and rebuilds are under way. */
  private unsettled = 0;
  private sinceLit = 0;
  /** What `setObserver` has been given since the last `update`. */
  private moved?: ObserverChange;
  private readonly follower = new Follower((document) => this.relight(document));
  /** What `light` gives while the context is lost. */
  private lastLight?: AirLighting;
  private hasStarted = false;
  private destroyed = false;

  constructor(
    private readonly stage: EngineAdapter<Texture>,
    private document: ParsedSky,
    private readonly options: CheckedOptions,
  ) {}

  /** Resolves to what the app is given. */
  async start(): Promise<SceneSky<Texture>> {
    const { signal, preview, size, onProgress } = this.options;
    const destroy = (): void => this.destroy();
    let done = 0;
    // Progress must not fall when a bake starts again on the CPU, nor reach 1 before the environment is made.
    const report = (fraction: number): void => onProgress?.((done = Math.max(done, Math.min(fraction, 0.99))));
    signal?.addEventListener('abort', destroy);
    try {
      signal?.throwIfAborted();
      if (this.options.settings) this.set(this.options.settings);
      if (preview && size > PREVIEW_SIZE) await this.bake(starless(this.document), PREVIEW_SIZE).catch(() => {});
      await this.despiteLoss(() => this.build(report));
      this.hasStarted = true;
      onProgress?.(1);
    } catch (error) {
      this.destroy();
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', destroy);
    }
    const isChanging = (): boolean =>
      this.unsettled > 0 || Boolean(this.source?.tracking?.isChanging) || this.follower.isBehind;
    const lighting = (): AirLighting | undefined =>
      (this.lastLight = this.source ? this.source.tracking?.light : this.lastLight);
    return {
      texture: this.stage.texture,
      get light() {
        return lighting();
      },
      get changing() {
        return isChanging();
      },
      update: (document, options) => this.update(document, options),
      step: (seconds) => this.step(seconds),
      set: (settings) => this.set(settings),
      setObserver: (change) => this.setObserver(change),
      destroy,
    };
  }

  loseContext(): void {
    if (this.resume || this.destroyed) return;
    this.ready = new Promise<void>((resolve) => (this.resume = resolve));
    this.stage.forget();
    this.letGo();
  }

  restoreContext(): void {
    if (this.destroyed) return;
    this.loseContext();
    const { resume } = this;
    const { signal } = (this.context = new AbortController());
    this.resume = undefined;
    if (!this.hasStarted) return resume!();
    this.unsettled++;
    void this.build()
      .catch((error) => signal.aborted || reportError(error))
      .finally(() => {
        this.unsettled--;
        resume!();
      });
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.queue.dropWaiting();
    this.stage.destroy();
    this.letGo();
    this.resume?.();
  }

  private letGo(): void {
    this.context.abort();
    this.relighting?.abort();
    this.follower.reset();
    const { source } = this;
    // An engine may have encoded a draw that it submits only at the end of its frame.
    queueMicrotask(() => source?.destroy());
    this.source = undefined;
  }

  private checkAlive(): void {
    if (this.destroyed) throw new Error('this sky has been destroyed; create another');
  }

  /** Does the work once there is a context, and again if that context is lost meanwhile. */
  private async despiteLoss<Result>(work: () => Promise<Result>): Promise<Result> {
    for (;;) {
      const { ready } = this;
      await ready;
      this.checkAlive();
      if (ready !== this.ready) continue;
      const { signal } = this.context;
      try {
        const result = await work();
        if (!signal.aborted) return result;
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    }
  }

  private async bake(document: ParsedSky, size: number, onProgress?: (fraction: number) => void): Promise<void> {
    const { stage, options } = this;
    const { signal } = this.context;
    const { sharp, compact } = options;
    // A preview's insets follow its own size.
    const insetSize = size === options.size ? options.insetSize : undefined;
    const source = await bakeSource(stage.graphics(), document, {
      size,
      mirror: stage.mirror,
      sharp,
      insetSize,
      compact,
      signal,
      onProgress,
    });
    if (signal.aborted) source.destroy();
    signal.throwIfAborted();
    const before = this.source;
    this.source = source;
    stage.show(source.content);
    before?.destroy();
  }

  private async build(onProgress?: (fraction: number) => void): Promise<void> {
    const { signal } = this.context;
    await this.bake(this.document, this.options.size, onProgress);
    signal.throwIfAborted();
    await this.catchUp();
  }

  /** Lights the scene by a document that has just been shown, once its observer is where the host last put it. */
  private async catchUp(): Promise<void> {
    const { moved, source } = this;
    this.follower.reset();
    const isMoved = moved && source!.tracking!.canTrack;
    await this.relight(isMoved ? source!.tracking!.track(moved).document : this.document);
  }

  private async relight(document: ParsedSky): Promise<void> {
    this.relighting?.abort();
    const { signal } = (this.relighting = new AbortController());
    // What an engine was doing when its context went may never end.
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    await Promise.race([aborted, this.stage.prepareLight?.(document, signal)]);
    if (!signal.aborted) this.stage.light(this.source!.faded);
  }

  private async update(next: SkyDocument, options?: UpdateOptions): Promise<boolean> {
    this.checkAlive();
    const change = checkUpdateOptions(options);
    if (change.fade && !this.options.sharp) throw needsSharp('fade');
    const document = checkSky(next);
    this.moved = undefined;
    this.unsettled++;
    try {
      return await this.queue.add(() => this.showUpdate(document, change));
    } catch (error) {
      if (this.destroyed) return false;
      throw error;
    } finally {
      this.unsettled--;
    }
  }

  private showUpdate(document: ParsedSky, change: UpdateOptions): Promise<boolean> {
    const turn = ++this.updates;
    return this.despiteLoss(async () => {
      if (turn !== this.updates) return false;
      const { source, context } = this;
      // Only a failed bake after a lost context leaves no source.
      if (source && !(await source.update(document, change))) return false;
      context.signal.throwIfAborted();
      this.document = document;
      if (!source) return this.build().then(() => true);
      this.stage.show(source.content);
      await this.catchUp();
      return true;
    });
  }

  private step(typed?: number): void {
    this.checkAlive();
    const [seconds, { source }] = [checkSeconds(typed), this];
    const wasFading = source && source.faded < 1;
    source?.step(seconds);
    if (!wasFading) return;
    this.sinceLit += seconds;
    if (source.faded < 1 && this.sinceLit < RELIGHT_INTERVAL) return;
    this.sinceLit = 0;
    this.stage.light(source.faded);
  }

  private setObserver(change: ObserverChange): void {
    this.checkAlive();
    if (!this.options.sharp) throw needsSharp('setObserver');
    // While a context is lost there is nothing to move.
    const tracked = this.source?.tracking!.track(change, this.moved);
    this.moved = tracked?.change ?? { ...this.moved, ...checkChange(change) };
    // An update lights the scene itself, when it is done.
    if (tracked && this.options.environment && !this.unsettled) this.follower.follow(tracked);
  }

  private set(change: SceneSettings): void {
    this.checkAlive();
    if (!this.options.sharp && areForSharp(change)) throw needsSharp('set');
    this.stage.set((this.settings = changedSettings(this.settings, change)));
  }
}
