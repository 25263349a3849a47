// Where the observer will be in some frames' time, if the last few are any guide.
import type { Outlook, ResolvedSky } from '../../document/element';

/** The frames that a course is taken over. The first suits an app that moves its observer less often than it draws. */
const SPANS = [3, 1];
/** It is steady if it differs from the one before by less than this share. A jump is not. */
const WAVERING = 0.5;

const placeOf = ({ position, calendar }: Outlook): number[] => position ?? (calendar ? [calendar.days] : []);
const minus = (a: number[], b: number[]): number[] => a.map((part, i) => part - b[i]);

export class Course {
  /** The newest first. */
  private places: number[][] = [];

  /** Call it once a frame. */
  follow(outlook: Outlook): void {
    this.places = [placeOf(outlook), ...this.places.slice(0, 2 * SPANS[0])];
  }

  /** Nothing unless the observer is on a steady course. */
  ahead(sky: ResolvedSky, frames: number): ResolvedSky | undefined {
    const step = SPANS.map((span) => this.stepOver(span)).find(Boolean);
    if (!step) return undefined;
    const { position, calendar } = sky.viewpoint;
    if (calendar) return sky.moved!({ day: calendar.day, hour: calendar.hour + frames * step[0] * calendar.dayLength });
    return sky.moved!({ position: position!.map((part, i) => part + frames * step[i]) });
  }

  private stepOver(span: number): number[] | undefined {
    const [now, before, first] = [0, span, 2 * span].map((age) => this.places[age]);
    if (!first) return undefined;
    const way = minus(now, before);
    const isSteady = Math.hypot(...minus(way, minus(before, first))) < WAVERING * Math.hypot(...way);
    return isSteady ? way.map((part) => part / span) : undefined;
  }
}
