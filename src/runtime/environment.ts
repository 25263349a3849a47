import type { ResolvedSky } from '../document/element';
import type { ParsedSky } from '../layers';
import { angleBetween, radians } from '../math/directions';
import type { Mat3, Vec3 } from '../math/vector';
import type { Tracked } from './store';

/** A host's part in lighting its scene by the sky. */
export interface LitScene {
  /** Makes ready the environment of a document that has just been shown. A newer call aborts `signal`. */
  prepareLight?(document: ParsedSky, signal: AbortSignal, wheel?: Mat3): Promise<void>;
  /** Brings the environment up to what is shown. `faded` rises to 1 during a fade. */
  light(faded: number): void;
}

/** How far a bearing turns before the scene is lit again. */
const NOTICEABLE = radians(1);
/** The rest after following an observer: in milliseconds, and in multiples of the time that the lighting took. */
const [LEAST_REST, REST_RATIO] = [200, 2];
/** Seconds of a fade from one lighting to the next. */
const FADE_INTERVAL = 0.2;

/** Decides when a scene is lit again, since filtering an environment costs too much for every frame. */
export class EnvironmentScheduler {
  private relighting?: AbortController;
  /** The bearings that the scene was lit for, once its observer has moved. */
  private lit?: Vec3[];
  private newest?: Tracked;
  /** Counts the calls of `stop`, after each of which an earlier move is of a sky that has gone. */
  private stops = 0;
  private isFollowing = false;
  /** Whether it is lighting the scene for a move, and not resting. */
  private isCatchingUp = false;
  /** In seconds of a fade. */
  private sinceLit = 0;

  constructor(
    private readonly scene: LitScene,
    private readonly faded: () => number,
  ) {}

  /** Whether it has yet to show the light of where the observer is. */
  get isChanging(): boolean {
    return this.isCatchingUp || this.isBehind;
  }

  private get isBehind(): boolean {
    const { lit, newest } = this;
    if (!newest || !lit) return Boolean(newest);
    return newest.bearings.some((bearing, i) => angleBetween(bearing, lit[i]) > NOTICEABLE);
  }

  /** Lights the scene at once, by a document that has just been shown. */
  show(document: ParsedSky, sky?: ResolvedSky): Promise<void> {
    this.stop();
    return this.relight(document, sky);
  }

  /** Lights the scene for an observer who has moved, if that would be noticed, and with rests between. */
  follow(tracked: Tracked): void {
    this.newest = tracked;
    if (!this.isFollowing && this.isBehind) void this.catchUp();
  }

  /** Call it after each step of a fade, the last included. */
  followFade(seconds: number): void {
    const faded = this.faded();
    this.sinceLit += seconds;
    if (faded < 1 && this.sinceLit < FADE_INTERVAL) return;
    this.sinceLit = 0;
    this.scene.light(faded);
  }

  /** Abandons all that is under way, until the next `show`. */
  stop(): void {
    this.relighting?.abort();
    this.stops++;
    this.lit = this.newest = undefined;
  }

  private async relight(document: ParsedSky, sky?: ResolvedSky): Promise<void> {
    this.relighting?.abort();
    const { signal } = (this.relighting = new AbortController());
    // What an engine was doing when its context went may never end.
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    await Promise.race([aborted, this.scene.prepareLight?.(document, signal, sky?.viewpoint.wheel)]);
    if (!signal.aborted) this.scene.light(this.faded());
  }

  private async catchUp(): Promise<void> {
    this.isFollowing = true;
    while (this.isBehind) {
      const { document, sky, bearings, shown } = this.newest!;
      const { stops } = this;
      await shown;
      if (stops !== this.stops) continue;
      const start = performance.now();
      [this.lit, this.isCatchingUp] = [bearings, true];
      await this.relight(document, sky).catch((error) => this.newest && reportError(error));
      this.isCatchingUp = false;
      const rest = Math.max(LEAST_REST, REST_RATIO * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    this.isFollowing = false;
  }
}
