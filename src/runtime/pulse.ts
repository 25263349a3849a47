// Times an app's steps, and stands in for them when they stop, so that a still sky is finished in any case.
import { clamp } from '../math/vector';

/** In milliseconds: the least silence that means that the app has stopped, and the pause between beats after that. */
const [PATIENCE, PAUSE] = [250, 8];
/** The same silence, as a multiple of the last gap between steps, unless that was so long as to be a pause. */
const [PATIENT_STEPS, LONGEST_GAP] = [3, 500];
/** In milliseconds. A frame counts as this long at first, and always as being between the other two. */
const [USUAL_FRAME, SHORTEST_FRAME, LONGEST_FRAME] = [16, 2, 200];
const SMOOTHING = 0.1;

interface Work {
  isWanted(): boolean;
  /** Settles when the last beat or step has been worked off. */
  idle(): Promise<unknown>;
  beat(): void;
}

export class Pulse {
  private frame = USUAL_FRAME;
  private lastGap = 0;
  private lastStep?: number;
  private steps = 0;
  private isAlone = false;
  private isAwake = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly work: Work) {}

  /** The milliseconds that a step or a beat stands for. */
  get interval(): number {
    return this.isAlone ? USUAL_FRAME : this.frame;
  }

  /** Call it for each of the app's steps. */
  hear(): void {
    const now = performance.now();
    if (this.lastStep !== undefined) {
      const gap = now - this.lastStep;
      this.lastGap = gap < LONGEST_GAP ? gap : 0;
      if (this.lastGap) this.frame += SMOOTHING * (clamp(gap, SHORTEST_FRAME, LONGEST_FRAME) - this.frame);
    }
    [this.lastStep, this.isAlone] = [now, false];
    this.steps++;
  }

  /** Call it whenever there may be work. */
  wake(): void {
    if (!this.isAwake && this.work.isWanted()) void this.watch();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private async watch(): Promise<void> {
    const { work } = this;
    this.isAwake = true;
    while (work.isWanted()) {
      const { steps } = this;
      await work.idle();
      if (!work.isWanted()) break;
      const silence = this.isAlone ? PAUSE : Math.max(PATIENCE, PATIENT_STEPS * this.lastGap);
      await new Promise((resolve) => (this.timer = setTimeout(resolve, silence)));
      if (steps !== this.steps || !work.isWanted()) continue;
      this.isAlone = true;
      work.beat();
    }
    this.isAwake = false;
  }
}
