import type { ResolvedSky } from '../document/element';
import type { ParsedSky } from '../layers';
import { checkChange, standpointOf, suitedTo, type CheckedChange, type ObserverChange } from '../layers/standpoint';
import type { Mat3, Vec3 } from '../math/vector';
import { ContextState } from './context';
import { EnvironmentScheduler } from './environment';
import type { Host, StoreRequest } from './host';
import { LiveLight } from './live-light';
import { LoadOrder } from './load-order';
import { checkSeconds, type UpdateOptions } from './options';
import type { Store, Tracked } from './store';
import { UpdateQueue } from './update-queue';

/** The one owner of a live sky. It decides what its store is asked and when, and tells its host when there is more to show. */
export class SkyRuntime<S extends Store> {
  /** There is none before `start`, during an outage, or after a failure to recover from one. */
  private store?: S;
  private readonly context = new ContextState();
  private readonly loads = new LoadOrder<ParsedSky>();
  private readonly queue = new UpdateQueue();
  private readonly liveLight: LiveLight;
  private readonly environment?: EnvironmentScheduler;
  /** All that `setObserver` has been given since the last `update`. */
  private observer?: ObserverChange;
  /** The last sky, from when an update shows until it resolves. The app has not yet heard that its names have gone. */
  replaced?: { document: ParsedSky; sky: ResolvedSky };
  private wheel?: Mat3;
  /** A move of the observer that the environment has not been told of. */
  private unlitMove?: Tracked;
  /** How many documents are on their way to being shown. */
  private pending = 0;
  /** How many updates have left the queue. */
  private turns = 0;
  /** The last that a store drew, for while there is none. */
  private lastSeen?: ResolvedSky;
  private hasStarted = false;
  private isDestroyed = false;

  constructor(
    private readonly host: Host<S>,
    private shown: ParsedSky,
  ) {
    this.liveLight = new LiveLight(Boolean(host.needsLight));
    this.environment = host.scene && new EnvironmentScheduler(host.scene, () => this.store!.faded);
  }

  /** The last that was shown, without the moves of its observer. */
  get document(): ParsedSky {
    return this.shown;
  }

  /** The sky as it is drawn now, or was before an outage. */
  get seen(): ResolvedSky {
    this.checkAlive();
    return (this.store?.seen ?? this.store?.sky ?? this.lastSeen)!;
  }

  get light(): Store['light'] {
    return this.liveLight.read();
  }

  /** Whether the sky or its environment will change with no further request. */
  get changing(): boolean {
    return (
      this.pending > 0 || Boolean(this.liveLight.isChanging || this.store?.isChanging || this.environment?.isChanging)
    );
  }

  /** Whether the sky that shows has ground that `setWheel` leaves level. */
  get canWheel(): boolean {
    return Boolean(this.store?.canWheel);
  }

  /** Shows a coarse store until `start` replaces it. */
  preview(create: (signal: AbortSignal) => Promise<S>): Promise<void> {
    // Whatever is wrong with a preview is wrong with the full sky too, which reports it.
    return this.replaceStore(create).catch(() => {});
  }

  /** Shows the first document. It must have resolved before the first `update`. */
  async start(onProgress?: StoreRequest['onProgress']): Promise<void> {
    await this.despiteLoss(() => this.showInNewStore(this.shown, onProgress));
    this.hasStarted = true;
    await this.store?.finish?.(onProgress);
    this.checkAlive();
  }

  /**
   * Resolves to whether the document was shown. Documents keep the order of the calls, however long each takes to load.
   * The store hears of one before this returns, unless it must wait for another or for a context.
   */
  async update(next: ParsedSky | Promise<ParsedSky>, options: UpdateOptions = {}): Promise<boolean> {
    this.checkAlive();
    this.observer = undefined;
    return this.whilePending(() => this.loads.add(next, (document) => this.enqueue(document, options)));
  }

  /** The change lasts until the next call of `update`, and so outlives an update that is under way, or an outage. */
  setObserver(change: ObserverChange): void {
    this.checkAlive();
    this.unlitMove = this.store?.track(change, this.observer);
    this.observer = this.unlitMove?.change ?? { ...this.observer, ...checkChange(change) };
    if (this.unlitMove) this.liveLight.follow(this.unlitMove.sky);
    this.lightMove();
  }

  /** An engine calls it before each frame, with its camera's place in metres east, up and south. */
  followCamera(position: Vec3): void {
    if (position.every(Number.isFinite)) this.follow(this.store?.followCamera?.([...position]));
  }

  /** Turns space over the ground of this sky, and of every later one that has ground. */
  setWheel(wheel: Mat3 | undefined): void {
    this.wheel = wheel;
    this.follow(this.store?.wheelTo?.(wheel));
  }

  step(seconds?: number): void {
    this.checkAlive();
    const [elapsed, { store }] = [checkSeconds(seconds), this];
    if (!store) return;
    const wasFading = store.faded < 1;
    store.step(elapsed);
    if (wasFading) this.environment?.followFade(elapsed);
  }

  /** Drops the store. Updates then wait until `restoreContext` has made another. */
  loseContext(): void {
    if (this.context.isLost || this.isDestroyed) return;
    this.context.lose();
    this.host.forget?.();
    this.dropStore();
  }

  restoreContext(): void {
    if (this.isDestroyed) return;
    // An engine may tell of a new context without having told of the loss.
    this.loseContext();
    this.context.renew();
    if (this.hasStarted) void this.recover();
    else this.context.endOutage();
  }

  destroy(): void {
    if (this.isDestroyed) return;
    this.isDestroyed = true;
    this.queue.dropWaiting();
    this.host.destroy?.();
    this.dropStore();
    this.context.endOutage();
  }

  checkAlive(): void {
    if (this.isDestroyed) throw new Error('this sky has been destroyed; create another');
  }

  private follow(move: Tracked | undefined): void {
    if (!move) return;
    this.unlitMove = move;
    this.liveLight.follow(move.sky);
    this.lightMove();
  }

  private async enqueue(document: ParsedSky, options: UpdateOptions): Promise<boolean> {
    try {
      this.checkAlive();
      return await this.queue.add(() => this.takeTurn(document, options));
    } catch (error) {
      if (this.isDestroyed) return false;
      throw error;
    }
  }

  private takeTurn(document: ParsedSky, options: UpdateOptions): Promise<boolean> {
    const turn = ++this.turns;
    // After a failed recovery each update makes a store, so it must cancel one that an earlier update is making.
    if (!this.store && !this.context.isInOutage) this.context.renew();
    return this.despiteLoss(async () => {
      if (turn !== this.turns) return false;
      if (this.store) return this.showIn(this.store, document, options);
      await this.showInNewStore(document);
      return true;
    });
  }

  private async recover(): Promise<void> {
    const { signal } = this.context;
    try {
      await this.whilePending(() => this.showInNewStore(this.shown));
    } catch (error) {
      if (!signal.aborted) reportError(error);
    } finally {
      if (!signal.aborted) this.context.endOutage();
    }
  }

  private async showIn(store: S, document: ParsedSky, options: UpdateOptions): Promise<boolean> {
    const { signal } = this.context;
    const before = { document: this.shown, sky: this.seen };
    this.liveLight.remember();
    if (!(await store.update(document, options, this.observer))) return false;
    signal.throwIfAborted();
    this.host.show?.(store);
    this.replaced = before;
    try {
      await this.adopt(store, document);
    } finally {
      if (this.replaced === before) this.replaced = undefined;
    }
    return true;
  }

  private async showInNewStore(document: ParsedSky, onProgress?: StoreRequest['onProgress']): Promise<void> {
    const { signal } = this.context;
    await this.replaceStore(() => this.host.createStore(document, { signal, wheel: this.wheel, onProgress }));
    signal.throwIfAborted();
    await this.adopt(this.store!, document);
  }

  /** Takes a document that has just been shown as the sky's, moves its observer to where the app last put it, and lights the scene. */
  private async adopt(store: S, document: ParsedSky): Promise<void> {
    const observer = this.observerFor(document);
    [this.shown, this.unlitMove, this.observer] = [document, undefined, observer];
    store.wheelTo?.(this.wheel);
    const tracked = observer && store.canTrack ? store.track(observer) : undefined;
    const whole = this.liveLight.show(store, tracked?.sky ?? store.seen);
    await this.environment?.show(tracked?.document ?? store.raisedDocument ?? document, store.seen);
    if (this.host.needsLight) await whole;
  }

  /** The app may have moved the observer of a sky of another kind, while this one was on its way. */
  private observerFor(document: ParsedSky): ObserverChange | undefined {
    const [{ observer }, standpoint] = [this, standpointOf(document)];
    if (!observer || !standpoint) return observer;
    const suited = suitedTo(standpoint, observer as CheckedChange);
    return Object.keys(suited).length < Object.keys(observer).length ? suited : observer;
  }

  private async replaceStore(create: (signal: AbortSignal) => Promise<S>): Promise<void> {
    const { signal } = this.context;
    signal.throwIfAborted();
    const store = await create(signal);
    if (signal.aborted) store.destroy();
    signal.throwIfAborted();
    const before = this.store;
    this.store = store;
    store.wheelTo?.(this.wheel);
    store.onDrift = (move) => {
      this.unlitMove = move;
      this.lightMove();
    };
    try {
      this.host.show?.(store);
    } finally {
      before?.destroy();
    }
  }

  private dropStore(): void {
    const { store, host } = this;
    this.liveLight.stop();
    this.lastSeen = store?.seen ?? store?.sky ?? this.lastSeen;
    this.store = this.unlitMove = undefined;
    this.context.abort();
    this.environment?.stop();
    if (store && host.release) host.release(store);
    else store?.destroy();
  }

  /** A document that is on its way lights the scene itself, so a move waits to see whether one shows. */
  private lightMove(): void {
    if (this.pending || !this.unlitMove) return;
    this.environment?.follow(this.unlitMove);
    this.unlitMove = undefined;
  }

  private async whilePending<Result>(work: () => Promise<Result>): Promise<Result> {
    this.pending++;
    try {
      return await work();
    } finally {
      this.pending--;
      this.lightMove();
    }
  }

  private despiteLoss<Result>(attempt: () => Promise<Result>): Promise<Result> {
    return this.context.retry(() => this.checkAlive(), attempt);
  }
}
