// The three keyframes of a live weather: two that show, and one that is being marched.
import type { ResolvedSky } from '../../document/element';
import { KEYFRAME_ALIGNMENT, WEATHER_HEADER } from '../../document/weather';
import type { Keyframe, Pose, Probe, ShownKeyframe, Weather } from '../../document/weather';
import type { Scenery } from '../../scenery/scenery';
import { flatShape, type Shape } from '../../scenery/textures';
import type { Build, Marcher } from './marchers';
import { BEHIND, HURRIED, paceOf, SHORTEST, type Pace } from './pace';

const PLACES = 3;
const aligned = (rows: number): number => KEYFRAME_ALIGNMENT * Math.ceil(rows / KEYFRAME_ALIGNMENT);
const FIRST_ROW = aligned(WEATHER_HEADER.y + 1);
/** Weights are multiples of this, so that as half floats they add up exactly. */
const WEIGHT_STEP = 1 / 1024;
/** Less change than this is none; and while things move, less than the other is left to the reprojection. */
const [NO_CHANGE, SLIGHT_CHANGE] = [1e-9, 0.05];
/** In frames. A keyframe that is held goes out of date, which the reprojection hides for only so long. */
const LONGEST_HOLD = 600;

export const shapeFor = ({ room }: Weather, shown: Shape): Shape =>
  flatShape(
    'light',
    Math.max(room.width, shown.width, WEATHER_HEADER.x + WEATHER_HEADER.widest),
    FIRST_ROW + PLACES * aligned(room.height),
  );

export const texelsIn = ({ width, height }: { width: number; height: number }): number => width * height;

interface Kept {
  keyframe: Keyframe;
  top: number;
  probe?: Probe;
  /** The frames from when it is whole to when it should show fully. */
  lead: number;
}

interface Next<Handle> extends Kept {
  build: Build<Handle>;
  pace: Pace;
  /** Frames since it was begun. */
  age: number;
}

/** A keyframe that stays until a fade ends. */
interface Held {
  kept?: Kept;
  /** For how many frames it has been making way, and how far the fade had gone when that began. */
  frames: number;
  from?: number;
}

/** What the keyframes are told of a frame. */
export interface Frame<Handle> {
  weather: Weather;
  marcher: Marcher<Handle>;
  /** In texels. */
  budget: number;
  /** It rises to 1 during a fade. */
  faded: number;
  /** The change in a frame, as the weather measures it. */
  rate: number;
  /** Whether no app is waiting to draw, so that there is no reason to hold back. */
  isAlone: boolean;
  poseAfter(frames: number): Pose;
  skyAt(pose: Pose): ResolvedSky;
}

const texelsOf = (kept: Kept | undefined): number => (kept ? texelsIn(kept.keyframe.job) : 0);

/** How far a keyframe is from now, over the most that is usual at the present rate. */
function lagOf<Handle>(kept: Kept | undefined, { weather, rate, poseAfter }: Frame<Handle>): number {
  return kept ? weather.changeBetween(kept.keyframe.pose, poseAfter(0)) / Math.max(rate * kept.lead, 1) : 0;
}

/** This frame counts among them. */
function framesLeftOf<Handle>({ build, pace, age }: Next<Handle>, { budget, isAlone, marcher }: Frame<Handle>): number {
  const needed = ((build.job.height - build.done) * build.job.width) / budget;
  return (needed && marcher.latency) + (isAlone || pace.isHurried ? needed : Math.max(needed, pace.frames - age));
}

function schedule<Handle>(next: Next<Handle>, { budget, isAlone }: Frame<Handle>): void {
  const { build, pace } = next;
  const { width, height } = build.job;
  next.age++;
  const due = isAlone || pace.isHurried ? build.done + budget / width : (height * next.age) / pace.frames;
  build.due = Math.min(Math.ceil(due), height);
}

/** The most weight that a held keyframe may have given up by this frame. */
function releasedBy(held: Held, faded: number): number {
  const from = (held.from ??= faded);
  return from < 1 ? Math.max((faded - from) / (1 - from), ++held.frames / LONGEST_HOLD) : 1;
}

export class Keyframes<Handle> {
  /** It grows by the change that each keyframe brings, as that comes to show fully. */
  change = 0;
  /** Either may be missing, which stands for a clear sky. */
  private older?: Kept;
  private newer?: Kept;
  private next?: Next<Handle>;
  /** The newer one's, and what that last gained in a frame. */
  private weight = 1;
  private gain = 0;
  private held?: Held;

  constructor(
    private readonly scenery: Scenery<Handle>,
    private readonly onProbe: () => void,
  ) {}

  /** Whether they show that pose, as sharply as they can. */
  areExactFor(weather: Weather, pose: Pose): boolean {
    return !this.next && this.weight === 1 && this.isSharpFor(weather, pose, NO_CHANGE);
  }

  /** `presence` is the share of the picture that they have between them. */
  shown(presence: number): ShownKeyframe[] {
    const rounded = (weight: number): number => WEIGHT_STEP * Math.round(weight / WEIGHT_STEP);
    const newer = rounded(presence * this.weight);
    const weights = [newer, rounded(presence) - newer];
    return [this.newer, this.older].flatMap((kept, i) =>
      kept && weights[i] ? { keyframe: kept.keyframe, top: kept.top, probe: kept.probe, weight: weights[i] } : [],
    );
  }

  /** Shows one keyframe at once, or none. */
  cutTo(probe?: Probe & { words: Uint32Array<ArrayBuffer> }): void {
    [this.older, this.next, this.weight] = [undefined, undefined, 1];
    this.newer = probe && { keyframe: probe.keyframe, top: FIRST_ROW, probe, lead: SHORTEST };
    if (!probe) return;
    const { textures, shown } = this.scenery;
    const { width, height } = probe.keyframe.job;
    textures.write(shown.medium, probe.words, { x: 0, y: FIRST_ROW, width, height, face: 0 });
  }

  /** Gives up the one that is being marched. */
  abandon(): void {
    this.next = undefined;
  }

  /** Has the newest make way no faster than the fade that is starting, unless that is very long. */
  hold(): void {
    this.held = { kept: this.newer, frames: 0 };
  }

  advance(frame: Frame<Handle>): void {
    if (this.next && this.hasStrayed(this.next, frame)) this.abandon();
    const next = (this.next ??= this.begin(frame));
    const isWhole = (): boolean => next?.build.done === next?.build.job.height;
    let gain = 1 / HURRIED;
    if (next) {
      gain = (1 - this.weight) / Math.max(framesLeftOf(next, frame), 1);
      // Workers may be early, and the blend must not leap to meet them.
      if (isWhole()) gain = Math.min(gain, Math.max(2 * this.gain, 1 / frame.marcher.longest));
      schedule(next, frame);
    }
    frame.marcher.march(next?.build);
    if (this.weight < 1) this.blend(Math.max(gain, this.leastGain(frame)), frame);
    if (!next || !isWhole() || this.weight < 1) return;
    [this.older, this.newer, this.next, this.weight] = [this.newer, next, undefined, 0];
  }

  private isSharpFor(weather: Weather, pose: Pose, tolerance: number): boolean {
    const keyframe = this.newer?.keyframe;
    return keyframe?.job.width === weather.room.width && weather.changeBetween(keyframe.pose, pose) <= tolerance;
  }

  /** Whether things have turned out so differently that it is quicker to begin again. */
  private hasStrayed(next: Next<Handle>, frame: Frame<Handle>): boolean {
    const { weather, marcher, budget, poseAfter } = frame;
    const left = framesLeftOf(next, frame);
    // A quick one is always finished, or an observer who keeps jumping would never be shown any.
    if (left <= SHORTEST || texelsOf(next) <= Math.max(marcher.fewest, SHORTEST * budget)) return false;
    const aim = poseAfter(left + next.lead);
    // The farther ahead an aim is, the less exact it can be.
    const slack = Math.min(weather.changeBetween(poseAfter(0), aim) / 4, BEHIND);
    return weather.changeBetween(next.keyframe.pose, aim) >= BEHIND + slack;
  }

  private begin(frame: Frame<Handle>): Next<Handle> | undefined {
    const { weather, marcher, budget, rate, poseAfter, skyAt } = frame;
    const { older, newer } = this;
    const { fewest, longest } = marcher;
    const most = texelsIn(weather.room);
    // One that is held shows throughout a fade, so what follows it is worth a wait.
    const lag = Math.min(lagOf(newer, frame), this.held && this.held.kept === newer ? BEHIND : Infinity);
    const pace = paceOf({
      rate,
      lag,
      last: texelsOf(newer),
      most,
      fewest,
      budget,
      longest,
      isResting: this.weight === 1,
    });
    const pose = poseAfter(pace.frames + pace.blending - 1);
    if (this.isSharpFor(weather, pose, rate ? SLIGHT_CHANGE : NO_CHANGE)) return undefined;
    const keyframe = weather.keyframeAt(skyAt(pose), pose, pace.texels / most);
    const tops = Array.from({ length: PLACES }, (_, place) => FIRST_ROW + place * aligned(weather.room.height));
    const top = tops.find((each) => each !== older?.top && each !== newer?.top)!;
    const onRead = (words: Uint32Array): void => {
      next.probe = { keyframe, words };
      this.onProbe();
    };
    const { job, probeRows: readRows } = keyframe;
    const build = { job, target: this.scenery.shown.medium, top, done: 0, due: 0, readRows, onRead };
    const next: Next<Handle> = { keyframe, top, probe: newer?.probe, lead: pace.blending, build, pace, age: 0 };
    return next;
  }

  /** A keyframe that is out of date, or much coarser than the next, makes way sooner. */
  private leastGain(frame: Frame<Handle>): number {
    const { older, newer } = this;
    if (lagOf(older, frame) >= 2 * BEHIND * Math.max(lagOf(newer, frame), 1)) return 1 / SHORTEST;
    return older && 3 * texelsOf(older) < texelsOf(newer) ? 1 / HURRIED : 0;
  }

  private blend(gain: number, { weather, rate, faded }: Frame<Handle>): void {
    const { older, newer, held } = this;
    const weight = Math.min(this.weight + gain, held && held.kept === older ? releasedBy(held, faded) : 1);
    [this.gain, this.weight] = [gain, weight < 1 - WEIGHT_STEP / 2 ? weight : 1];
    if (this.weight < 1) return;
    // The last keyframe before a rest always counts, however little it brings.
    this.change += older && rate ? weather.changeBetween(older.keyframe.pose, newer!.keyframe.pose) : BEHIND;
    this.older = undefined;
  }
}
