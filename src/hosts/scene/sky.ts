// What an engine's `setSky` gives an app.
import type { ParsedSky, SkyInput } from '../../layers';
import type { SceneLight } from '../../document/light';
import type { ObserverChange } from '../../layers/standpoint';
import { checkSky } from '../../layers/parse';
import type { CubeStore } from '../../runtime/cube-store';
import { checkUpdateOptions, type UpdateOptions } from '../../runtime/options';
import { pointingOf, type Pointing } from '../../runtime/pointing';
import { SkyRuntime } from '../../runtime/sky-runtime';
import type { PrebakedSupply } from '../../scenery/prebaked/supply';
import type { EngineAdapter } from './adapter';
import { PREVIEW_SIZE, SceneHost } from './host';
import { needsSharp, type CheckedOptions } from './options';
import { areForSharp, changedSettings, type SceneSettings } from './settings';
import { Turning } from './turning';

export interface SceneSky<Texture, Lights = unknown, Haze = unknown> extends Pointing {
  /** A cube of linear radiance, the same for the sky's whole life. A sharp sky's stars and suns are not in it. */
  readonly texture: Texture;
  /** The sky's light, as it is drawn now. Without `lights`, the part that needs a bake comes a moment after the first read. */
  readonly light: SceneLight | undefined;
  /** With `lights`: the engine's lights that the sky keeps in step. */
  readonly lights: Lights | undefined;
  /** With `aerialPerspective`: what a material of your own needs for the functions of `warpsky/haze`. */
  readonly haze: Haze | undefined;
  /** Whether an update, a fade, drifting clouds or an aurora is under way, for an app that draws frames only on demand. */
  readonly changing: boolean;
  /**
   * Bakes another document. The old sky stays until the new one is whole. Resolves to false if a newer update or
   * `destroy` came first. It may be called every frame: the sky then moves as often as a bake ends.
   * `fade` and `prebaked` need a sharp sky, and without WebGPU only a sharp sky heeds `budget`.
   */
  update(document: SkyInput, options?: UpdateOptions): Promise<boolean>;
  /** Drives updates that have a `budget` or a `fade`, clouds and an aurora. Call it once a frame, with the seconds since the last. */
  step(seconds?: number): void;
  /** Changes the settings that are given, with no bake. All but `maxRadiance` need a sharp sky. */
  set(settings: SceneSettings): void;
  /** Shows a sharp sky at another moment or from another place, until the next `update`. It may be called every frame. */
  setObserver(change: ObserverChange): void;
  /** Takes the sky out of the scene, puts back what was there, and frees it. */
  destroy(): void;
}

/** Checks what an app asks for, and passes it on. */
function controlsOf<Texture>(
  runtime: SkyRuntime<CubeStore>,
  turning: Turning,
  supply: PrebakedSupply,
  { sharp }: CheckedOptions,
): Omit<SceneSky<Texture>, 'texture' | 'lights' | 'haze' | keyof Pointing> {
  return {
    get light() {
      return runtime.light;
    },
    get changing() {
      return runtime.changing;
    },
    async update(document, options) {
      runtime.checkAlive();
      const { prebaked, ...checked } = checkUpdateOptions(options);
      if (checked.fade && !sharp) throw needsSharp('fade');
      if (prebaked !== undefined && !sharp) throw needsSharp('prebaked');
      return runtime.update(supply.give(checkSky(document), prebaked), checked);
    },
    step(seconds) {
      runtime.step(seconds);
      turning.follow();
    },
    set(change) {
      runtime.checkAlive();
      if (!sharp && areForSharp(change)) throw needsSharp('set');
      turning.set(changedSettings(turning.settings, change));
    },
    setObserver(change) {
      runtime.checkAlive();
      if (!sharp) throw needsSharp('setObserver');
      runtime.setObserver(change);
    },
    destroy: () => runtime.destroy(),
  };
}

/** Resolves once the engine shows the document. If that fails or is cancelled, it destroys the adapter. */
export async function startSceneSky<Texture, Lights, Haze>(
  adapter: EngineAdapter<Texture, Lights, Haze>,
  document: ParsedSky,
  options: CheckedOptions,
): Promise<SceneSky<Texture, Lights, Haze>> {
  const { signal, settings, preview, size, onProgress } = options;
  const host = new SceneHost(adapter, options);
  const runtime = new SkyRuntime<CubeStore>(host, host.prebaked.give(document, options.prebaked));
  const turning = new Turning(adapter, runtime);
  host.onShow = () => turning.follow();
  const sky = controlsOf<Texture>(runtime, turning, host.prebaked, options);
  let done = 0;
  // Progress must not fall when a bake starts again on the CPU, nor reach 1 before the environment is made.
  const report = (fraction: number): void => onProgress?.((done = Math.max(done, Math.min(fraction, 0.99))));
  adapter.watch(runtime);
  signal?.addEventListener('abort', sky.destroy);
  try {
    signal?.throwIfAborted();
    if (settings) sky.set(settings);
    if (preview && size > PREVIEW_SIZE) await runtime.preview((wanted) => host.createPreview(document, wanted));
    await runtime.start(report);
    onProgress?.(1);
  } catch (error) {
    runtime.destroy();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', sky.destroy);
  }
  const pointing = pointingOf(() => ({
    document: runtime.document,
    sky: runtime.seen,
    replaced: runtime.replaced,
    toWorld: adapter.toWorld(),
  }));
  return Object.assign(sky, pointing, { texture: adapter.texture, lights: adapter.lights, haze: adapter.haze });
}
