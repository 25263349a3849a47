// The little of the live clouds that every sky with clouds downloads.
import type { ResolvedSky } from '../../../document/element';
import { cloudsPart } from '../../../generated/shaders/layers/clouds/draw';
import { partState, type PartState } from '../../../job/draw-part';
import { daylightIn, type Weather } from '../sight';

/** For a pass that makes no keyframe. */
export const NO_JOB: Weather['job'] = {
  maps: [],
  shadowHeights: [],
  shadowTowards: [],
  shadowLean: [],
  shadowPlane: 0,
  shadowFineness: 0,
  horizon: 0,
  band: 0,
  daylight: 0,
};

export const partFor = (sky: ResolvedSky): PartState => partState(cloudsPart, { daylight: daylightIn(sky) });
