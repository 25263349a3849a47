// How an update's texels get into its textures: computed in place on the GPU, or computed elsewhere and uploaded.
import type { Task, TaskOptions } from '../gpu/task';
import type { Job } from '../job/job';
import type { Vec2 } from '../math/vector';
import type { StarList } from '../planner/star-list';
import type { Area, Texture } from './textures';

export interface BakeOptions extends Pick<TaskOptions, 'pace' | 'onTexels'> {
  signal: AbortSignal;
  /** The most texels for one call of `pace`. */
  budget?: number;
}

/** A list, and the texture that holds it. */
export interface Listed<Handle> {
  list: StarList;
  texture: Texture<Handle>;
}

/** One update's work. It is a `Task` where there is a device. */
export interface Bake<Handle> extends Pick<Task, 'call' | 'wait' | 'end' | 'verdict'> {
  /** Gives the page a turn between uploads, where those keep the calling thread busy. */
  pause?(): Promise<void>;
  /** Starts compiling what a job needs. */
  warm?(job: Job): void;
  /** Puts a job's image `at` a place in a texture, and lists the areas. It may leave out those that `before` gave too. */
  image(job: Job, before: Job | undefined, target: Texture<Handle>, at?: Vec2): Promise<Area[]>;
  /** Holds a job's image in memory, for a device that may have no room for it. The result shows it in `target`. */
  aside?(job: Job, target: Texture<Handle>): Promise<() => void>;
  /** Makes the next stars from the last, if only a few differ. Resolves to whether it did. */
  editStars?(last: Listed<Handle>, next: Listed<Handle>): Promise<boolean>;
  /** Resolves once all that has gone before is known to have worked. */
  finish(): Promise<void>;
}

export interface Baker<Handle> {
  /** A small job's whole output, in memory. */
  read(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>>;
  start(options: BakeOptions): Bake<Handle>;
  /** A job's whole output from the CPU, if this is not a device's own baker. */
  onCpu?(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>>;
  /** Frees what it keeps from bake to bake, but for what these jobs read. */
  keepFor(...jobs: (Job | undefined)[]): void;
}
