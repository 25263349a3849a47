// The contract of a medium that is too costly to march in a frame. A live sky marches it into keyframes, a few rows a
// step, and shows a blend of the last two. src/runtime/weather decides when, and the layer decides what.
import type { PartState } from '../job/draw-part';
import type { Job } from '../job/job';
import type { Vec3 } from '../math/vector';
import type { ResolvedSky, SkyElement } from './element';
import { HAZE_JOB } from './haze';
import type { SceneLight } from './light';
import type { AnySky } from './sky';

/** All that a keyframe depends on, as numbers that can be carried forward in a straight line. */
export interface Pose {
  /** The observer's, in metres east, above sea level, and south. */
  position: Vec3;
  /** Of a real sky's lights, in milliseconds. */
  instant: number;
  /**
   * Any other sky's lights have no one clock, so their moves are summed: the strongest's as a rotation vector in the
   * observer's axes, and the widest of all as an angle. Both are in radians.
   */
  spin: Vec3;
  turn: number;
  /** The weather's own clock. */
  seconds: number;
  /** It rises by 1 over each change of weather. */
  morph: number;
  /** The sum of the `departure` of every update. */
  edits: number;
}

export interface Keyframe {
  pose: Pose;
  /** One pass that writes RGBA as half floats. Its width is a multiple of 32. */
  job: Job;
  /** How many of its first rows are read back for the scene's light. */
  probeRows: number;
}

export interface ShownKeyframe<Own extends Keyframe = Keyframe> {
  keyframe: Own;
  /** Its first row in the texture. */
  top: number;
  /** A multiple of 1/1024. What the weights leave of 1 is clear sky. */
  weight: number;
  /** Its probe's rows, or an earlier keyframe's until its own have been read. */
  probe?: Probe;
}

export interface Probe {
  keyframe: Keyframe;
  words: Uint32Array;
}

/** One frame. */
export interface WeatherView {
  sky: ResolvedSky;
  pose: Pose;
  /** Two at most. */
  shown: ShownKeyframe[];
}

export interface WeatherSetting {
  /** As a cube's edge would have it. It decides the keyframes' resolution. */
  size: number;
  /** Whether a scene's materials read the keyframes. */
  hasHaze: boolean;
  /** Whether workers march them, so that each must last longer. */
  isOnCpu: boolean;
}

/** What a document's weather follows on from. */
export interface Handover {
  pose: Pose;
  /** The sky that shows, as it is now and as its document has it, if it has a world; and its weather, if it has any. */
  skies: ResolvedSky[];
  weather?: Weather;
  fades: boolean;
}

/** One document's weather, from its update on. */
export interface Weather {
  /** Whether it has nothing to show, once any morph has ended. */
  readonly isClear: boolean;
  /** Whether it grows out of the last over the fade. */
  readonly isMorphing: boolean;
  /** How far it is from the last, as `changeBetween` has it, beside what the poses say. It may be infinite. */
  readonly departure: number;
  /** The seconds by which its clock is ahead of the last one's. */
  readonly skipped: number;
  /** Of the largest keyframe, in texels. */
  readonly room: { width: number; height: number };
  /** Where a sky's observer is. */
  positionOf(sky: ResolvedSky): Vec3;
  /** What a move between two viewpoints of one sky adds to a pose. */
  lightsBetween(from: ResolvedSky, to: ResolvedSky): Pick<Pose, 'spin' | 'turn'>;
  /** The document that a file would need to show the weather at a pose's time. */
  documentAt<Sky extends AnySky>(document: Sky, pose: Pose): Sky;
  /** At 1 two keyframes are as different as they may be for a blend of them to look like motion. */
  changeBetween(from: Pose, to: Pose): number;
  /** `sky` is as seen from the pose. `detail` is the share of `room` that it may take. */
  keyframeAt(sky: ResolvedSky, pose: Pose, detail: number): Keyframe;
  /** The state of the part of the draw, for a sky that has none of its own and reads the keyframes during a fade. */
  partFor(sky: ResolvedSky): PartState;
  /** The texels that tell shaders where the keyframes are. `clear` is the air's light, and `outgoing` the sky that fades out. */
  headerOf(view: WeatherView, clear: SceneLight | undefined, outgoing: ResolvedSky): Uint32Array<ArrayBuffer>;
  lightOf(view: WeatherView, clear: SceneLight): SceneLight;
}

export interface WeatherPlanner {
  /** The sky has a world, and need not have the element. */
  weatherOf(sky: ResolvedSky, setting: WeatherSetting, handover: Handover): Weather;
  /** For a sky that is baked whole. `read` gives a job's output. */
  measure(sky: ResolvedSky, clear: SceneLight, read: (job: Job) => Promise<Uint32Array>): Promise<SceneLight>;
}

/** In the medium's texture. The header follows the haze's last texel. */
export const WEATHER_HEADER = { x: 1, y: 2 * HAZE_JOB.height, widest: 63 };
/** A keyframe's first row is a multiple of this, so that a half float holds it. */
export const KEYFRAME_ALIGNMENT = 8;

export interface WeatherElement extends SkyElement {
  /** One planner takes all of a sky's such elements. A file has no need of it. */
  weather(): Promise<WeatherPlanner>;
}

export const loadWeather = ({ elements }: ResolvedSky): Promise<WeatherPlanner> | undefined =>
  elements.find((element): element is WeatherElement => 'weather' in element)?.weather();
