// Keeps a scene's environment in step with a sky that turns, without filtering it on every frame.
import { angleBetween, radians } from '../math/directions';
import type { Vec3 } from '../math/vector';
import type { Tracked } from './store';
import type { ParsedSky } from '../document/document';

const NOTICEABLE = radians(1);
/** In milliseconds, and in multiples of the time that the last lighting took. */
const [LEAST_REST, REST_RATIO] = [200, 2];

export class Follower {
  private lit?: Vec3[];
  private newest?: Tracked;
  private isRunning = false;

  constructor(private readonly relight: (document: ParsedSky) => Promise<void>) {}

  /** Whether the environment has yet to catch up. */
  get isBehind(): boolean {
    const { lit, newest } = this;
    if (!newest || !lit) return Boolean(newest);
    return newest.bearings.some((bearing, i) => angleBetween(bearing, lit[i]) > NOTICEABLE);
  }

  follow(tracked: Tracked): void {
    this.newest = tracked;
    if (!this.isRunning && this.isBehind) void this.run();
  }

  /** Call it when something else has lit the scene, or nothing is left to light. */
  reset(): void {
    this.lit = this.newest = undefined;
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.isBehind) {
      const { document, bearings, shown } = this.newest!;
      await shown;
      if (!this.newest) break;
      const start = performance.now();
      this.lit = bearings;
      await this.relight(document).catch((error) => this.newest && reportError(error));
      const rest = Math.max(LEAST_REST, REST_RATIO * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    this.isRunning = false;
  }
}
