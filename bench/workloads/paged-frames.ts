// Runs in a page, and times whole frames there. Two apps use it, so that both are timed alike.
import { nextTurn } from '../../src/job/slices';

export interface Size {
  width: number;
  height: number;
}

export interface Animation {
  canvas: HTMLCanvasElement;
  draw(seconds: number): void;
  /** Waits until the GPU has done all that it was given. */
  finish(): unknown;
}

export interface Batch {
  /** For one frame, as a mean. */
  milliseconds: number;
  /** Of its last frame: a PNG in a data URL, and the seconds that it is into the animation. */
  picture: string;
  seconds: number;
}

const FRAME_SECONDS = 1 / 60;

/** Chromium's `finish` does not wait, but reading a pixel does. */
export const finishWebGl = (gl: WebGL2RenderingContext | WebGLRenderingContext): void =>
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));

/** Batches follow each other with no pause, in which a sky would go on working outside the clock. */
export async function play({ canvas, draw, finish }: Animation, count: number, frames: number): Promise<Batch[]> {
  const batches: Batch[] = [];
  while (batches.length < count) {
    const start = performance.now();
    let [picture, encoding] = ['', 0];
    for (let frame = 1; frame <= frames; frame++) {
      draw(FRAME_SECONDS);
      // A canvas keeps its picture only until the task ends, and a copy in another is quick to make.
      const copy = frame === frames ? copyOf(canvas) : undefined;
      await finish();
      await nextTurn();
      const before = performance.now();
      picture = copy?.toDataURL() ?? '';
      encoding += performance.now() - before;
    }
    const seconds = (batches.length + 1) * frames * FRAME_SECONDS;
    batches.push({ milliseconds: (performance.now() - start - encoding) / frames, picture, seconds });
  }
  return batches;
}

function copyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  copy.getContext('2d', { willReadFrequently: true })!.drawImage(canvas, 0, 0);
  return copy;
}
