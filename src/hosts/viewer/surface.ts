import { InputError } from '../../errors';
import type { Vec2 } from '../../math/vector';

/** WebGPU's default limit on a texture's side. */
const LONGEST_SIDE = 8192;

/** The host's canvas. Its context is 2D, so that either back end can take over from the other. */
export class Surface {
  private readonly context: CanvasRenderingContext2D;
  private readonly observer: ResizeObserver;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    const context = canvas?.getContext?.('2d');
    if (!context) throw new InputError('canvas: must be a canvas element that has no WebGL or WebGPU context');
    this.context = context;
    // Without these, a canvas that CSS does not size would grow each time its pixels are matched to its box.
    this.setStyle('contain', 'size');
    this.setStyle('contain-intrinsic-size', `${canvas.width}px ${canvas.height}px`);
    if (getComputedStyle(canvas).aspectRatio.startsWith('auto')) {
      this.setStyle('aspect-ratio', `auto ${canvas.width} / ${canvas.height}`);
    }

    let known = String(this.pixels);
    const check = (): void => {
      if (known === String(this.pixels)) return;
      known = String(this.pixels);
      onChange();
    };
    this.observer = new ResizeObserver(check);
    this.observer.observe(canvas);
    const watchRatio = (): void => {
      check();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchRatio, {
        once: true,
        signal,
      });
    };
    watchRatio();
    canvas.addEventListener('contextrestored', onChange, { signal });
  }

  /** In CSS pixels. */
  get box(): Vec2 {
    return [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
  }

  get pixels(): Vec2 {
    const { box } = this;
    const ratio = Math.min(devicePixelRatio, LONGEST_SIDE / Math.max(...box));
    return box.map((side) => Math.max(Math.round(side * ratio), 1)) as Vec2;
  }

  /** Resizing clears a canvas, so it waits until there is a picture to put there. */
  show(picture: OffscreenCanvas, [width, height]: Vec2): void {
    const { canvas, context } = this;
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    context.drawImage(picture, 0, 0, width, height);
  }

  destroy(): void {
    this.observer.disconnect();
  }

  /** The sizing outlasts the viewer, since the canvas keeps its last picture's pixels. */
  private setStyle(name: string, value: string): void {
    const { style } = this.canvas;
    if (!style.getPropertyValue(name)) style.setProperty(name, value);
  }
}
