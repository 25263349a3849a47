import * as v from 'valibot';
import type { Backend } from '../../bake/backend';
import { InputError } from '../../errors';
import type { Vec2 } from '../../math/vector';
import { bearing, between, choice, flag, number, object, type AnyDirection } from '../../schema/parts';
import { validate } from '../../schema/validate';
import type { ParsedSky, SkyInput } from '../../layers';
import type { ObserverChange } from '../../layers/standpoint';
import { DEFAULT_VIEW } from '../../planner/layouts';
import { checkSky } from '../../layers/parse';
import { picturesOption, type PictureOptions } from '../../pictures/supply';
import { pointingOf, type Pointing } from '../../runtime/pointing';
import { SkyRuntime } from '../../runtime/sky-runtime';
import { addControls, prefersStillness } from './controls';
import { ElementSurface } from './element-surface';
import { onNextFrame } from './frames';
import { OffscreenSurface } from './offscreen-surface';
import { Refiner } from './refiner';
import { CanvasStore } from './store';
import { isOffscreen, type Surface } from './surface';
import { bounded, directionAt, FOV_RANGE, pointOf, type SkyView } from './view';

export type { SkyView };

/** Part of a view. A direction is [azimuth, elevation] in degrees, or a vector. */
type ViewChange = { direction?: AnyDirection; fov?: number };

export interface ViewerOptions extends PictureOptions {
  /** `auto`, the default, takes WebGPU if there is an adapter, else the CPU, as it does with a warning if the GPU fails. */
  backend?: Backend | 'auto';
  /** Default: direction [0, 20], fov 70. */
  view?: ViewChange;
  /** Seconds of the document's time that pass in a second. Default 0. */
  speed?: number;
  /** False makes a backdrop that takes no input, so the page scrolls over it. Default true, but an OffscreenCanvas has none. */
  controls?: boolean;
  /** Called when the back end changes, and when the picture becomes final or stops being so. */
  onStatus?(status: { backend: Backend; final: boolean }): void;
  /** Called when the user looks around or zooms. */
  onView?(view: SkyView): void;
  /** Called when a picture fails; the last one stays. Default: `reportError`. */
  onError?(error: Error): void;
}

export interface SkyViewer extends Pointing {
  readonly backend: Backend;
  readonly document: ParsedSky;
  readonly view: SkyView;
  /** Whether the canvas shows the present document and view at full resolution. */
  readonly final: boolean;
  /** As the option. Time stands still for users who ask for reduced motion. */
  speed: number;
  /** Shows another sky, coarsely at once and sharply at rest. A bad document throws and changes nothing. */
  update(document: SkyInput): void;
  /** Changes the place or the moment in a real sky's document. */
  setObserver(change: ObserverChange): void;
  setView(view: ViewChange): void;
  /** Resizes an OffscreenCanvas, in pixels, as its next picture arrives. A canvas element follows its CSS instead. */
  setSize(width: number, height: number): void;
  /** The [azimuth, elevation] at a point, in CSS pixels (an OffscreenCanvas's own) from the canvas's top left corner. */
  directionAt(x: number, y: number): Vec2;
  /** The point that shows a direction; nothing if it is behind the camera. */
  pointOf(direction: AnyDirection): Vec2 | undefined;
  /** Resolves when there is no more to paint. */
  settled(): Promise<void>;
  destroy(): void;
}

const viewSchema = object({ direction: v.optional(bearing()), fov: v.optional(between(...FOV_RANGE)) });
const speedSchema = number(0, [-1e6, 1e6], '');
const callback = v.optional(v.function('must be a function'));
const optionsSchema = object({
  backend: choice(['auto', 'gpu', 'cpu'], ''),
  view: v.optional(viewSchema, {}),
  speed: speedSchema,
  controls: flag(true, ''),
  pictures: picturesOption,
  onStatus: callback,
  onView: callback,
  onError: callback,
});
const directionSchema = object({ direction: bearing() });

const changed = (from: SkyView, { direction = from.direction, fov = from.fov }: Partial<SkyView>): SkyView =>
  bounded({ direction, fov });

/** Shows a sky on a canvas, in a page or a worker. Resolves at the first picture. */
export async function mountSky(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  document: SkyInput,
  options: ViewerOptions = {},
): Promise<SkyViewer> {
  const settings = validate(optionsSchema, options, 'options');
  const listeners = settings as Pick<ViewerOptions, 'onStatus' | 'onView' | 'onError'>;
  if (options.controls && isOffscreen(canvas))
    throw new InputError(
      "controls: an OffscreenCanvas gets no input; leave it out, and pass the page's input to setView",
    );
  const first = checkSky(document);
  let view = changed(DEFAULT_VIEW, settings.view);
  let { speed } = settings;
  let stopClock: (() => void) | undefined;
  const mounted = new AbortController();
  const { signal } = mounted;

  const repaint = (): void => refiner.invalidate();
  const surface: Surface = isOffscreen(canvas)
    ? new OffscreenSurface(canvas, repaint, signal)
    : new ElementSurface(canvas, repaint, signal);
  const refiner: Refiner = new Refiner(
    {
      current: () => ({ document: store.document, supply: store.supply, view, size: surface.pixels }),
      show: (picture, size) => surface.show(picture, size),
      onStatus: () => listeners.onStatus?.({ backend: refiner.backend, final: refiner.final }),
      onError: (error) => (listeners.onError ?? reportError)(error),
    },
    settings.backend,
    signal,
  );
  const store = new CanvasStore(first, refiner, unmount, { pictures: settings.pictures });
  const runtime = new SkyRuntime(
    { createStore: () => Promise.all([refiner.start(), store.resolve()]).then(() => store) },
    first,
  );

  const stillness = prefersStillness();
  function play(): void {
    stopClock?.();
    if (!speed || stillness?.matches || signal.aborted) return;
    const since = performance.now();
    stopClock = onNextFrame(() => {
      const seconds = (speed * (performance.now() - since)) / 1000;
      play();
      store.addTime(seconds);
    });
  }
  function checkAlive(): void {
    if (signal.aborted) throw new Error('this viewer has been destroyed; mount another');
  }
  function unmount(): void {
    mounted.abort();
    stopClock?.();
  }

  try {
    await runtime.start();
  } catch (error) {
    unmount();
    throw error;
  }
  const camera = {
    get view() {
      return view;
    },
    move(next: SkyView): void {
      view = bounded(next);
      refiner.invalidate();
      listeners.onView?.(bounded(view));
    },
  };
  const stopGlide = settings.controls && !isOffscreen(canvas) ? addControls(canvas, camera, signal) : undefined;
  stillness?.addEventListener('change', play, { signal });
  play();
  listeners.onStatus?.({ backend: refiner.backend, final: false });

  return {
    ...pointingOf(() => (checkAlive(), store.scene)),
    get backend() {
      return refiner.backend;
    },
    get document() {
      return structuredClone(store.document);
    },
    get view() {
      return bounded(view);
    },
    get final() {
      return refiner.final;
    },
    get speed() {
      return speed;
    },
    set speed(next) {
      checkAlive();
      speed = validate(speedSchema, next, 'speed');
      play();
    },
    update(next) {
      checkAlive();
      const checked = checkSky(next);
      if (!store.holds(checked)) runtime.update(checked).catch((error) => reportError(error));
    },
    setObserver(change) {
      checkAlive();
      runtime.setObserver(change);
    },
    setView(next) {
      checkAlive();
      view = changed(view, validate(viewSchema, next, 'view'));
      stopGlide?.();
      refiner.invalidate();
    },
    setSize(width, height) {
      checkAlive();
      surface.setSize([width, height]);
    },
    directionAt: (x, y) => directionAt(view, surface.box, [x, y]),
    pointOf: (direction) => pointOf(view, surface.box, validate(directionSchema, { direction }, 'direction').direction),
    settled: () => refiner.settled(),
    destroy: () => runtime.destroy(),
  };
}
