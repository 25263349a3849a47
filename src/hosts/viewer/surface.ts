import { InputError } from '../../errors';
import type { Vec2 } from '../../math/vector';

/** WebGPU's default limit on a texture's side. */
export const LONGEST_SIDE = 8192;

/** The host's canvas. Its context is 2D, so that either back end can take over from the other. */
export interface Surface {
  /** Its size in the units of `directionAt` and `pointOf`. */
  readonly box: Vec2;
  /** The size of the next picture. */
  readonly pixels: Vec2;
  setSize(size: Vec2): void;
  show(picture: OffscreenCanvas, size: Vec2): void;
}

type Canvas = HTMLCanvasElement | OffscreenCanvas;
export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** `instanceof` would miss a canvas from another frame, and a worker has no HTMLCanvasElement to compare with. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

export const isOffscreen = (canvas: Canvas): canvas is OffscreenCanvas => classOf(canvas) === 'OffscreenCanvas';

export function contextOf(canvas: Canvas): Context {
  let context: Context | null = null;
  try {
    if (isOffscreen(canvas)) context = canvas.getContext('2d');
    else if (classOf(canvas) === 'HTMLCanvasElement') context = canvas.getContext('2d');
  } catch (cause) {
    throw new InputError('canvas: has been transferred; call mountSky where its OffscreenCanvas now is', { cause });
  }
  if (!context)
    throw new InputError('canvas: must be a canvas element or an OffscreenCanvas that has no WebGL or WebGPU context');
  return context;
}

/** Resizing clears a canvas, so it waits until there is a picture to put there. */
export function present(context: Context, picture: OffscreenCanvas, [width, height]: Vec2): void {
  const { canvas } = context;
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  context.drawImage(picture, 0, 0, width, height);
}
