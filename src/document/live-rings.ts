import type { ringsStruct } from '../generated/shaders/drawLayout';
import type { Job } from '../job/job';

/** The rings of a ball, which are no part of its inset's images: wgsl/draw/rings.wgsl works them out in each pixel. */
export interface LiveRings<Sky> {
  /** The image of their profile, which lies in the atlas with the inset's. */
  profile(): Job;
  stateIn(sky: Sky): Omit<NonNullable<typeof ringsStruct.values>, 'profile'>;
}
