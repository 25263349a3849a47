import { clamp, type Vec2 } from '../../math/vector';
import { object, wholeBetween } from '../../schema/parts';
import { validate } from '../../schema/validate';
import { contextOf, LONGEST_SIDE, present, type Context, type Surface } from './surface';

const side = wholeBetween(1, LONGEST_SIDE);
const sizeSchema = object({ width: side, height: side });
const canvasSchema = object({ canvas: sizeSchema });

/** A canvas that has no layout and tells nobody when it is resized, so its host gives the size in pixels. */
export class OffscreenSurface implements Surface {
  private readonly context: Context;
  private wanted: Vec2;
  /** The canvas's size as this last saw or set it. */
  private known: Vec2;

  constructor(
    private readonly canvas: OffscreenCanvas,
    private readonly onChange: () => void,
    signal: AbortSignal,
  ) {
    this.context = contextOf(canvas);
    const { width, height } = validate(
      canvasSchema,
      { canvas: { width: canvas.width, height: canvas.height } },
      'canvas',
    ).canvas;
    this.wanted = this.known = [width, height];
    canvas.addEventListener('contextrestored', onChange, { signal });
  }

  get box(): Vec2 {
    return this.pixels;
  }

  get pixels(): Vec2 {
    return this.resizedByHost() ?? this.wanted;
  }

  setSize([width, height]: Vec2): void {
    const checked = validate(sizeSchema, { width, height }, 'setSize');
    this.wanted = [checked.width, checked.height];
    this.known = [this.canvas.width, this.canvas.height];
    this.onChange();
  }

  show(picture: OffscreenCanvas, size: Vec2): void {
    this.wanted = this.pixels;
    present(this.context, picture, size);
    this.known = size;
    if (String(size) !== String(this.wanted)) this.onChange();
  }

  /** A host may also set the canvas's own width and height. */
  private resizedByHost(): Vec2 | undefined {
    const size = [this.canvas.width, this.canvas.height];
    if (String(size) === String(this.known)) return undefined;
    return size.map((length) => clamp(length, 1, LONGEST_SIDE)) as Vec2;
  }
}
