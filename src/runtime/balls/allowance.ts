// Counts an app's frames, and lets a fixed number of texels be baked in each.
import { Steps } from '../steps';
import { Pulse } from '../pulse';

/** Two of the GPU's tiles. It leaves a third of a frame's 200,000 texels to the air and the stars. */
export const FRAME_TEXELS = 2 * 256 * 256;

export class Allowance {
  frames = 0;
  /** All that it has let through. */
  spent = 0;
  private left = 0;
  private isOpening = false;
  private readonly steps = new Steps();
  private readonly pulse: Pulse;

  /** While `isWanted`, frames go on by themselves if the app's stop. */
  constructor(
    private readonly onFrame: () => void,
    isWanted: () => boolean,
  ) {
    this.pulse = new Pulse({ isWanted, idle: async () => {}, beat: () => this.open() });
  }

  /** Call it whenever the app moves the observer or steps. All the calls of one task are one frame, which opens after them. */
  hear(): void {
    if (this.isOpening) return;
    this.isOpening = true;
    queueMicrotask(() => {
      this.isOpening = false;
      this.pulse.hear();
      this.open();
    });
  }

  /** A bake's `pace`. */
  readonly take = async (texels: number): Promise<void> => {
    while (texels > this.left) await this.steps.next();
    this.left -= texels;
    this.spent += texels;
  };

  stop(): void {
    this.pulse.stop();
  }

  private open(): void {
    this.frames++;
    this.left = FRAME_TEXELS;
    this.onFrame();
    this.steps.release();
    this.pulse.wake();
  }
}
