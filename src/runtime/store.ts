import type { ResolvedSky } from '../document/element';
import type { Job } from '../job/job';
import type { ParsedSky } from '../layers';
import type { SceneLight } from '../document/light';
import type { ObserverChange } from '../layers/standpoint';
import type { Mat3, Vec3 } from '../math/vector';
import type { UpdateOptions } from './options';

/** A sky whose observer has moved. */
export interface Tracked {
  /** A copy of what was asked, in its clean spelling. */
  change: ObserverChange;
  /** What a bake would need to show the same. */
  document: ParsedSky;
  /** The same as elements, if the store has a `sky`. */
  sky?: ResolvedSky;
  /** The directions that its light depends on, such as its axes and its sun's. They keep their order. */
  bearings: Vec3[];
  /** Settles once the images that are kept fresh over frames show it too. */
  shown?: Promise<unknown>;
}

/** Where a sky's pixels are kept: in textures, in memory or on a canvas. It always holds one whole sky. */
export interface Store {
  /** Rises to 1 during a fade. */
  readonly faded: number;
  /** The sky of the last update, before its observer moved. A store that has none lights no scene. */
  readonly sky?: ResolvedSky;
  /** The same as it is drawn now. */
  readonly seen?: ResolvedSky;
  /** That of the sky as it is drawn now, if the store keeps an image that decides it. */
  readonly light: SceneLight | undefined;
  /** Whether a fade, or other work that outlasts `update` and `track`, is under way. */
  readonly isChanging: boolean;
  /** Whether the sky that it holds has an observer that `track` can move. */
  readonly canTrack: boolean;
  /**
   * Cancels any earlier update. Resolves to false if a later one, or `destroy`, cancels this.
   * `observer` is how the app has moved since it asked, so that bodies can be baked for there.
   */
  update(document: ParsedSky, options: UpdateOptions, observer?: ObserverChange): Promise<boolean>;
  /** Resolves once the first sky has all that it gains after it shows, such as finer patches. */
  finish?(onProgress?: (fraction: number) => void): Promise<void>;
  /** Moves the observer at once, and throws unless `canTrack`. What `change` leaves out is as in `earlier`. */
  track(change: ObserverChange, earlier?: ObserverChange): Tracked;
  /** Moves the observer to a camera's place in metres, as far as the app has given none. Nothing unless the air has changed. */
  followCamera?(position: Vec3): Tracked | undefined;
  /** Whether the sky that it holds has ground, over which `wheelTo` can turn space. */
  readonly canWheel?: boolean;
  /** It lasts through updates. Nothing unless the sky has changed. */
  wheelTo?(wheel: Mat3 | undefined): Tracked | undefined;
  /** The store calls it when its weather has changed noticeably, with no request. */
  onDrift?: (tracked: Tracked) => void;
  /** The document that shows, at the camera's height if that counts. */
  readonly raisedDocument?: ParsedSky;
  /** A small job's whole output, for the light of its `sky`. */
  read?(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>>;
  step(seconds: number): void;
  destroy(): void;
}
