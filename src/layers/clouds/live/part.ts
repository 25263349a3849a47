// The little of the live clouds that every sky with clouds downloads.
import type { ResolvedSky } from '../../../document/element';
import { cloudsPart } from '../../../generated/shaders/layers/clouds/draw';
import { partState, type PartState } from '../../../job/draw-part';
import { sightOf, type Weather } from '../sight';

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

const known = new WeakMap<ResolvedSky, number>();

/** The unit of a live sky's keyframes. It leaves the clouds out, so that it holds throughout a change of weather. */
export function daylightIn(sky: ResolvedSky): number {
  if (!known.has(sky)) known.set(sky, sightOf(sky, [], [0, sky.world!.height, 0]).daylight);
  return known.get(sky)!;
}

export const partFor = (sky: ResolvedSky): PartState => partState(cloudsPart, { daylight: daylightIn(sky) });
