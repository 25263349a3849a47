import type { PartState } from '../job/draw-part';
import type { Job } from '../job/job';
import type { Vec3 } from '../math/vector';
import type { SceneLight } from './light';

/** The `FrameImage` of wgsl/stack/frameLayout.wgsl. */
export interface ImagePlace {
  size: [width: number, height: number];
  /** Its first row. */
  top: number;
}

/** All that an image depends on while its document stays the same. */
export interface ImageInputs {
  /** Unit vectors. */
  directions: Vec3[];
  /** Above 0, and compared as ratios. */
  amounts: number[];
}

/** A small image that the runtime keeps fresh from frame to frame. */
export interface RepeatedImage {
  /**
   * The image so many seconds after the document's `time`: one pass that writes RGBA as half floats. Only its
   * parameters may change with time and the viewpoint, so that a frame allocates and compiles nothing.
   */
  jobAt(seconds: number): Job;
  /** Whether it changes as time passes. It is then made again in every frame. */
  isMoving: boolean;
  /** A still image is made again when the observer's move has changed these noticeably. */
  inputs: ImageInputs;
}

/** One that the draw reads. A bake reads it as a table. */
export interface FrameImage extends RepeatedImage {
  /** The state of the layer's part of the draw, when the image lies there. */
  draw(place: ImagePlace): PartState;
  /** For an image that decides the scene's light. It is read back after each change. */
  lightingOf?(words: Uint32Array): SceneLight;
}

export const placeOf = ({ width, height }: Job, top = 0): ImagePlace => ({ size: [width, height], top });

/** In texels. wgsl/draw/frameImage.wgsl has this too. */
export const LIST_WIDTH = 1024;

/**
 * A frame image that is a list of things, not a picture. Its places need float64 and must never lag behind the observer, so
 * the calling thread writes it. A sky that is fading out goes on following the observer with it.
 */
export interface FrameList {
  rows: number;
  /** Writes RGBA half floats, and returns how many rows it has used. It must be quick. */
  write(words: Uint32Array, observer: { position?: Vec3; velocity?: Vec3 }): number;
  draw(place: ImagePlace): PartState;
}
