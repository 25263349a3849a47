// Keeps `sky.light` in step with what a store shows. It does nothing until the light is first asked for.
import type { ResolvedSky } from '../document/element';
import type { AmbientLight, SceneLight } from '../document/light';
import { once } from '../job/once';
import { blendLight } from '../lighting/blend';
import { directLightOf } from '../lighting/directional';
import type { Measurement } from '../lighting/measure';
import type { Vec3 } from '../math/vector';
import { warnInConsole } from '../text/warn';
import type { Store } from './store';

const black = (): Vec3 => [0, 0, 0];
/** Until the first probe has been baked. */
const NO_AMBIENT: AmbientLight = { ambient: black(), ground: black(), horizon: black, irradiance: black };
/** The rest after a probe for a moving observer: in milliseconds, and in multiples of the time that the probe took. */
const [LEAST_REST, REST_RATIO] = [100, 2];

const loadMeasure = once(() => import('./probing'));

export class LiveLight {
  /** How many measurements have been asked for and have not ended, with the rests after them. */
  private busy = 0;
  private store?: Store;
  /** The store's sky at the last `show`, and the same from the observer's newest viewpoint. */
  private origin?: ResolvedSky;
  private sky?: ResolvedSky;
  /** The viewpoint of this document that a measurement was last asked for. */
  private asked?: ResolvedSky;
  private measurement?: Measurement;
  /** It comes with the first measurement. */
  private isOutdated?: (then: ResolvedSky, now: ResolvedSky) => boolean;
  private measuring: Promise<void> = Promise.resolve();
  private stopper = new AbortController();
  /** That of the newest sky alone, and whether it must be worked out again. */
  private own?: SceneLight;
  private isStale = false;
  private outgoing?: SceneLight;
  private blend?: { to: SceneLight; faded: number; light: SceneLight };

  constructor(private isWanted: boolean) {}

  /** Whether the light will change with no further move. */
  get isChanging(): boolean {
    if (this.isStale) this.remember();
    return this.busy > 0;
  }

  /** The same object for as long as nothing changes. With no store it is the last that there was. */
  read(): SceneLight | undefined {
    const { store, outgoing } = this;
    this.isWanted = true;
    // A store takes a new sky a moment before `show` tells of it.
    if (!store || store.sky !== this.origin) return this.own;
    this.refresh(store);
    const { own: to, blend } = this;
    const { faded } = store;
    if (faded === 1 || !outgoing || !to) return to;
    if (blend?.to !== to || blend.faded !== faded) this.blend = { to, faded, light: blendLight(outgoing, to, faded) };
    return this.blend!.light;
  }

  /** Call it before an update, whose fade starts from this light. */
  remember(): void {
    if (this.isWanted) this.read();
  }

  /** For a document that the store has just shown. Resolves once its light is whole, if that is wanted, or at `stop`. */
  async show(store: Store, sky = store.sky): Promise<void> {
    [this.store, this.origin, this.sky, this.outgoing] = [store, store.sky, sky, this.own];
    [this.asked, this.blend, this.isStale] = [undefined, undefined, true];
    this.remember();
    if (this.busy) await this.measuring;
  }

  /** For an observer who has moved. */
  follow(sky: ResolvedSky | undefined): void {
    [this.sky, this.isStale] = [sky, true];
  }

  /** Call it while the store still stands. The light then stays as it is until the next `show`. */
  stop(): void {
    if (this.store) this.own = this.lightOf(this.store);
    this.store = this.sky = undefined;
    this.stopper.abort();
    this.stopper = new AbortController();
  }

  private refresh(store: Store): void {
    [this.own, this.isStale] = [this.lightOf(store), false];
    const { sky, asked } = this;
    if (!sky || store.light || sky === asked || (asked && (this.busy || !this.isOutdated?.(asked, sky)))) return;
    this.asked = sky;
    this.busy++;
    const { signal } = this.stopper;
    const start = performance.now();
    const end = (): void => {
      this.busy--;
      // The observer may have come to rest meanwhile, and an app that draws on demand would not ask again.
      if (!signal.aborted) this.read();
    };
    this.measuring = this.measuring.then(async () => {
      // A newer request makes this one needless.
      if (this.asked === sky) await this.measure(sky, store, signal);
      if (asked) setTimeout(end, Math.max(LEAST_REST, REST_RATIO * (performance.now() - start)));
      else end();
    });
  }

  private lightOf({ light }: Store): SceneLight | undefined {
    const { sky, measurement, own } = this;
    if (light || !sky || !this.isStale) return light ?? own;
    if (sky.world) return measurement?.air ?? own;
    return { ...directLightOf(sky), ...(measurement?.probe?.seenFrom(sky) ?? NO_AMBIENT) };
  }

  private async measure(sky: ResolvedSky, store: Store, signal: AbortSignal): Promise<void> {
    try {
      signal.throwIfAborted();
      const { measure, isOutdated } = await loadMeasure();
      this.isOutdated = isOutdated;
      const measurement = await measure(sky, (job) => store.read!(job, signal), signal, this.measurement);
      if (measurement !== this.measurement) [this.measurement, this.isStale] = [measurement, true];
    } catch (error) {
      if (!signal.aborted) warnInConsole(`${(error as Error).message}; the ambient light stays until the next update`);
    }
  }
}
