// A store and a host that keep no pixels, and take their time from the clock, which the tests fake.
import { afterEach, beforeEach, vi } from 'vitest';
import { checkChange } from '../../src/layers/standpoint';
import { SkyRuntime } from '../../src/runtime/sky-runtime';

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));
}

export const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
export const after = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Stands for a document, of which a runtime reads nothing. */
export const sky = (name, { bakeMs = 100, isReal = true, fails = false } = {}) =>
  ({ name, bakeMs, isReal, fails, layers: [] }) as never;

/** It refuses to be used once destroyed, so that a runtime which does so fails a test. */
export class FakeStore {
  document;
  observer;
  faded = 1;
  isDestroyed = false;
  private fade = 0;
  private cancel?: () => void;

  constructor(private readonly host: FakeHost) {}

  get light() {
    return this.isDestroyed ? undefined : this.document.name;
  }

  get isChanging() {
    return this.faded < 1;
  }

  get canTrack() {
    return this.document.isReal;
  }

  update(document, { fade = 0 } = {}) {
    this.checkAlive();
    this.cancel?.();
    this.host.baked.push(document.name);
    return new Promise<boolean>((resolve, reject) => {
      const timer = setTimeout(() => {
        if (document.fails) return reject(new Error(`${document.name} failed`));
        Object.assign(this, { document, fade, observer: undefined, faded: fade ? 0 : 1 });
        resolve(true);
      }, document.bakeMs);
      this.cancel = () => (clearTimeout(timer), resolve(false));
    });
  }

  track(typed, earlier?) {
    this.checkAlive();
    if (!this.canTrack) throw new Error('needs a real sky');
    const change = (this.observer = { ...earlier, ...checkChange(typed) });
    const bearings = [change.latitude, change.longitude].map((degrees = 0) => {
      const angle = (degrees * Math.PI) / 180;
      return [Math.cos(angle), Math.sin(angle), 0];
    });
    return { change, document: { ...this.document, ...change }, bearings, shown: after(this.host.moveMs) } as never;
  }

  step(seconds) {
    this.checkAlive();
    if (this.faded < 1) this.faded = Math.min(this.faded + seconds / this.fade, 1);
  }

  destroy() {
    this.checkAlive();
    this.isDestroyed = true;
    this.cancel?.();
  }

  private checkAlive() {
    if (!this.isDestroyed) return;
    this.host.misuses++;
    throw new Error('the store has been destroyed');
  }
}

export class FakeHost {
  readonly stores: FakeStore[] = [];
  /** The names of the documents that began to bake, and of those that showed. */
  readonly baked = [];
  readonly shown = [];
  /** Each lighting of the scene: its document, with the observer and `faded` among its keys. */
  readonly lit = [];
  readonly events = [];
  /** The store that the host would draw. */
  store?: FakeStore;
  misuses = 0;
  refusesStores = false;
  /** How long the scene takes to prepare its light, and a store to show a move. */
  lightMs = 0;
  moveMs = 0;
  private prepared;

  readonly scene = {
    prepareLight: async (document, signal) => {
      if (this.lightMs) await after(this.lightMs);
      if (!signal.aborted) this.prepared = document;
    },
    light: (faded) => void this.lit.push({ ...this.prepared, faded }),
  };

  get living() {
    return this.stores.filter((store) => !store.isDestroyed);
  }

  /** It ignores its signal, as a store that is nearly made would. */
  async createStore(document) {
    const store = new FakeStore(this);
    this.stores.push(store);
    try {
      await store.update(document);
      if (this.refusesStores) throw new Error('out of memory');
      return store;
    } catch (error) {
      store.destroy();
      throw error;
    }
  }

  show(store) {
    this.store = store;
    this.shown.push(store.document.name);
  }

  forget() {
    this.store = undefined;
    this.events.push('forget');
  }

  destroy() {
    this.events.push('destroy');
  }
}

/** A runtime that shows a sky named `first`. */
export async function started(times = {}) {
  const host = Object.assign(new FakeHost(), times);
  const runtime = new SkyRuntime<FakeStore>(host, sky('first'));
  await Promise.all([runtime.start(), vi.runAllTimersAsync()]);
  return { host, runtime };
}

/** Runs the clock out, and gives each promise's value or its error's message. One that never settles gives `pending`. */
export async function outcomesOf(...promises: Promise<unknown>[]) {
  const outcomes: unknown[] = promises.map(() => 'pending');
  for (const [i, promise] of promises.entries())
    void promise.catch((error) => error.message).then((outcome) => (outcomes[i] = outcome));
  await vi.runAllTimersAsync();
  return outcomes;
}
