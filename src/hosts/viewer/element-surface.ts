import { InputError } from '../../errors';
import type { Vec2 } from '../../math/vector';
import { contextOf, LONGEST_SIDE, present, type Context, type Surface } from './surface';

/** A canvas in a page. It follows its CSS size and the pixel ratio until `signal` aborts. */
export class ElementSurface implements Surface {
  private readonly context: Context;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    this.context = contextOf(canvas);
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
    const observer = new ResizeObserver(check);
    observer.observe(canvas);
    signal.addEventListener('abort', () => observer.disconnect());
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

  setSize(): void {
    throw new InputError('setSize: is for an OffscreenCanvas; size a canvas element with CSS');
  }

  show(picture: OffscreenCanvas, size: Vec2): void {
    present(this.context, picture, size);
  }

  /** The sizing outlasts the viewer, since the canvas keeps its last picture's pixels. */
  private setStyle(name: string, value: string): void {
    const { style } = this.canvas;
    if (!style.getPropertyValue(name)) style.setProperty(name, value);
  }
}
