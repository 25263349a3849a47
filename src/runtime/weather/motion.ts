// Tells from the last few frames where the weather and its observer are heading.
import type { Pose } from '../../document/weather';
import type { Vec3 } from '../../math/vector';

/** Frames in each of the two spans that are compared. */
const SPAN = 4;

function combined(poses: Pose[], combine: (values: number[]) => number): Pose {
  const of = (read: (pose: Pose) => number): number => combine(poses.map(read));
  return {
    position: [0, 1, 2].map((axis) => of(({ position }) => position[axis])) as Vec3,
    instant: of(({ instant }) => instant),
    spin: [0, 1, 2].map((axis) => of(({ spin }) => spin[axis])) as Vec3,
    turn: of(({ turn }) => turn),
    seconds: of(({ seconds }) => seconds),
    morph: of(({ morph }) => morph),
    edits: of(({ edits }) => edits),
  };
}

/** The gentler of two changes, or none if they disagree. A jump lies in one span only, so it is never carried forward. */
const steadyPart = (a: number, b: number): number => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

export class Motion {
  private past: Pose[] = [];

  /** Call it once a frame. */
  record(pose: Pose): void {
    this.past = this.past.length ? [...this.past.slice(1), pose] : Array<Pose>(2 * SPAN + 1).fill(pose);
  }

  /** So many frames after the last that was recorded. */
  after(frames: number): Pose {
    const { past } = this;
    return combined(
      [past[0], past[SPAN], past[2 * SPAN]],
      ([first, middle, last]) => last + (steadyPart(middle - first, last - middle) * frames) / SPAN,
    );
  }
}
