import { degrees } from '../../math/directions';
import type { Vec2 } from '../../math/vector';
import { lendAttribute, lendStyle } from './loans';
import { focalLength, type SkyView } from './view';

interface Camera {
  readonly view: SkyView;
  move(view: SkyView): void;
}

/** Azimuth and elevation, as shares of the field of view. */
const ARROWS: Record<string, Vec2> = {
  ArrowLeft: [-0.08, 0],
  ArrowRight: [0.08, 0],
  ArrowUp: [0, 0.08],
  ArrowDown: [0, -0.08],
};
const ZOOM_KEYS: Record<string, number> = { '+': 0.85, '=': 0.85, '-': 1 / 0.85, _: 1 / 0.85 };
/** A flick slows by 1/e in this many milliseconds. */
const GLIDE_TIME = 220;
/** Pixels a millisecond below which a glide ends. */
const SLOWEST_GLIDE = 0.03;
/** A pointer that has been still for this many milliseconds was put down, not flicked. */
const FLICK_TIME = 60;

/** Nothing in a worker, which has no media queries. */
export const prefersStillness = (): MediaQueryList | undefined =>
  globalThis.matchMedia?.('(prefers-reduced-motion: reduce)');

function inviteInput(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const loans = [
    lendStyle(canvas, 'touch-action', 'none'),
    lendAttribute(canvas, 'tabindex', '0'),
    lendAttribute(canvas, 'role', 'application'),
    lendAttribute(canvas, 'aria-label', 'Night sky. Arrow keys look around; plus and minus zoom.'),
  ];
  for (const giveBack of loans) signal.addEventListener('abort', giveBack);
}

/** Look and zoom by pointer, touch, wheel and keys, until `signal` aborts. Returns a function that ends a glide. */
export function addControls(canvas: HTMLCanvasElement, camera: Camera, signal: AbortSignal): () => void {
  inviteInput(canvas, signal);
  const pointers = new Map<number, Vec2>();
  let velocity: Vec2 = [0, 0];
  let lastMove = 0;
  let glideFrame = 0;

  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void =>
    canvas.addEventListener(type, (event) => event.defaultPrevented || listener(event), { signal, passive: false });
  const turn = (right: number, up: number, zoom = 1): void => {
    const { direction, fov } = camera.view;
    camera.move({ direction: [direction[0] + right, direction[1] + up], fov: fov * zoom });
  };
  const drag = (x: number, y: number, zoom = 1): void => {
    const perPixel = degrees(1 / focalLength(camera.view.fov, canvas.clientHeight || 1));
    turn(-x * perPixel, y * perPixel, zoom);
  };
  const stopGlide = (): void => cancelAnimationFrame(glideFrame);
  const glide = (since: number): void => {
    if (Math.hypot(...velocity) < SLOWEST_GLIDE || signal.aborted) return;
    glideFrame = requestAnimationFrame(() => {
      const now = performance.now();
      const kept = Math.exp((since - now) / GLIDE_TIME);
      drag(velocity[0] * GLIDE_TIME * (1 - kept), velocity[1] * GLIDE_TIME * (1 - kept));
      velocity = [velocity[0] * kept, velocity[1] * kept];
      glide(now);
    });
  };
  const spread = (): number => {
    const [a, b] = pointers.values();
    return b ? Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), 1) : 1;
  };

  canvas.addEventListener('pointerdown', stopGlide, { signal });
  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    [velocity, lastMove] = [[0, 0], event.timeStamp];
  });
  on('pointermove', ({ pointerId, clientX, clientY, timeStamp }) => {
    const from = pointers.get(pointerId);
    if (!from) return;
    const spreadBefore = spread();
    pointers.set(pointerId, [clientX, clientY]);
    const step = [clientX - from[0], clientY - from[1]].map((part) => part / pointers.size) as Vec2;
    drag(...step, spreadBefore / spread());
    const elapsed = Math.max(timeStamp - lastMove, 8);
    velocity = step.map((part, i) => (pointers.size > 1 ? 0 : (velocity[i] + part / elapsed) / 2)) as Vec2;
    lastMove = timeStamp;
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    const release = ({ pointerId, timeStamp }: PointerEvent): void => {
      if (!pointers.delete(pointerId) || pointers.size || type === 'pointercancel') return;
      if (timeStamp - lastMove < FLICK_TIME && !prefersStillness()?.matches) glide(performance.now());
    };
    canvas.addEventListener(type, release, { signal });
  }
  on('wheel', (event) => {
    event.preventDefault();
    // A trackpad's pinch arrives as a small wheel turn with Ctrl held.
    turn(0, 0, Math.exp(event.deltaY * (event.deltaMode ? 0.04 : event.ctrlKey ? 0.01 : 0.0012)));
  });
  on('keydown', (event) => {
    const [arrow, zoom] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (!(arrow || zoom) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    stopGlide();
    const [right, up] = arrow ?? [0, 0];
    turn(right * camera.view.fov, up * camera.view.fov, zoom);
  });
  return stopGlide;
}
