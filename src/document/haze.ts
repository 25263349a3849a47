import type { RepeatedImage } from './frame-image';

/** Of a job that makes the table of wgsl/draw/hazeLayout.wgsl. Each of its texels is a run of slices. */
export const HAZE_JOB = { width: 40, height: 80, slices: 24 };

/** The table from which a scene's materials take their aerial perspective. */
export type HazeTable = RepeatedImage;
