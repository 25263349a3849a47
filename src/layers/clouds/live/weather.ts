// The clouds of a live sky, as they drift and change. Only an app that shows clouds live, or takes their light, downloads it.
import type { ResolvedSky } from '../../../document/element';
import type { SceneLight } from '../../../document/light';
import type { AnySky } from '../../../document/sky';
import type { Handover, Pose, Weather, WeatherPlanner, WeatherSetting, WeatherView } from '../../../document/weather';
import { areSamePasses, flatJob } from '../../../job/job';
import { angleBetween, radians } from '../../../math/directions';
import type { Vec3 } from '../../../math/vector';
import { airIn } from '../../air/found';
import { meanShadeOf, type CloudShade } from '../../air/overcast';
import { decksBetween, decksOf, overcastOf, type Deck } from '../decks';
import { drifted } from '../index';
import { daylightIn } from '../sight';
import { headerOf } from './header';
import { keyframeOf, type CloudKeyframe } from './keyframe';
import { roomFor, widthFor } from './layout';
import { cloudyLight, shadeAt } from './light';
import { partFor } from './part';
import { positionOf } from './place';
import { lightsBetween } from './turning';

/** The most that may come between two keyframes: parallax, a light's turn, seconds of churn, and a share of a morph. */
const MOST = { parallax: radians(2.5), turn: radians(1), churn: 8, morph: 0.03 };
/** Workers would have to blur the clouds to keep to that, which shows more than a blend of lights does. */
const MOST_ON_CPU = { ...MOST, turn: radians(4), morph: 0.06 };
/** The real sky's, in radians a millisecond. */
const TURN_RATE = (2 * Math.PI) / 86_400_000;
/** In metres. Among clouds, those that fill most of the view are about this far away. */
const NEAREST_CLOUD = 250;
/** The departure of an update that lights the same clouds otherwise, with the lights where they were. */
const RELIT = 2;
/** A fade that turns the light by more is to another time of day. It cross-fades the clouds, as it does the rest. */
const MOST_MORPH_TURN = radians(5);
/** A weather that follows on within this many seconds is taken to have the same clouds. */
const MOST_SLIP = 10;

const shadeOf = (sky: ResolvedSky, decks: Deck[]): CloudShade =>
  meanShadeOf(decks.map(overcastOf), airIn(sky).lit.medium);

/** With their moments set against the first's, so that a change of the document's time does not count. */
const keyOf = (decks: Deck[]): string =>
  JSON.stringify(decks.map((deck) => ({ ...deck, epoch: Math.round(1000 * (deck.epoch - decks[0].epoch)) })));

function parallaxOf({ base, thickness, velocity }: Deck, from: Pose, to: Pose): number {
  const gaps = [from, to].map(({ position }) => Math.max(base - position[1], position[1] - base - thickness));
  const drift = [velocity[0], 0, velocity[1]].map((speed) => speed * (to.seconds - from.seconds));
  const shift = Math.hypot(...to.position.map((part, axis) => part - from.position[axis] - drift[axis]));
  return shift / Math.max(Math.min(...gaps), NEAREST_CLOUD);
}

/** The widest angle between two skies' lights, of so many of the strongest. */
function turnBetween(before: ResolvedSky, after: ResolvedSky, count = Infinity): number {
  const [was, is] = [before, after].map((sky) => airIn(sky).lights.slice(0, count));
  if (was.length !== is.length) return Infinity;
  return Math.max(0, ...is.map(({ towards }, i) => angleBetween(towards, was[i].towards)));
}

/** How differently two skies light the same decks. */
function relightingOf(before: ResolvedSky, after: ResolvedSky, decks: Deck[], pose: Pose): number {
  if (airIn(before).tables.key !== airIn(after).tables.key) return Infinity;
  const turn = turnBetween(before, after);
  // The arc cosine of a unit vector with itself is not quite 0.
  if (turn > 1e-7) return turn / MOST.turn;
  const [then, now] = [before, after].map((sky) => keyframeOf(sky, decks, pose, widthFor(0, 0), false).job.passes);
  return areSamePasses(then, now) ? 0 : RELIT;
}

class CloudWeather implements Weather {
  readonly isClear: boolean;
  readonly isMorphing: boolean;
  readonly departure: number;
  readonly skipped: number;
  readonly room: Weather['room'];
  readonly positionOf = positionOf;
  readonly lightsBetween = lightsBetween;
  readonly partFor = partFor;
  private readonly decks: Deck[];
  /** What a pose's `seconds` are at the decks' epoch. */
  private readonly start: number;
  /** The decks that it grows out of, with their `seconds` at `start`, and the pose's `morph` as it begins. */
  private readonly origin: { decks: Deck[]; morph: number };

  constructor(
    sky: ResolvedSky,
    private readonly setting: WeatherSetting,
    { pose, skies, weather, fades }: Handover,
  ) {
    const last = weather as CloudWeather | undefined;
    const [decks, before] = [decksOf(sky), last?.decks ?? []];
    const [lastSky] = skies;
    const stepped = last ? pose.seconds - last.start : 0;
    const keepsClock = !decks.length || decks.some(({ epoch }) => before.some((deck) => deck.epoch === epoch));
    const slip = keepsClock || !before.length ? 0 : decks[0].epoch - before[0].epoch - stepped;
    const isSame = keyOf(decks) === keyOf(before);
    const followsOn = Math.abs(slip) <= MOST_SLIP || (isSame && !fades);
    this.decks = decks;
    this.isClear = !decks.length;
    this.room = roomFor(setting.size);
    this.skipped = followsOn ? slip : 0;
    this.start = keepsClock && last ? last.start : pose.seconds + this.skipped;
    const canMorph = skies.some((other) => !before.length || turnBetween(other, sky, 1) <= MOST_MORPH_TURN);
    this.isMorphing = fades && canMorph && !(isSame && followsOn);
    const seconds = this.start - (last?.start ?? 0);
    this.origin = { decks: before.map((deck) => ({ ...deck, seconds })), morph: pose.morph };
    if (this.isMorphing) this.departure = 0;
    else if (!lastSky || !isSame || !followsOn || (!fades && last && last.shareAt(pose) < 1)) this.departure = Infinity;
    else this.departure = relightingOf(lastSky, sky, decks, pose);
  }

  documentAt<Sky extends AnySky>(document: Sky, { seconds }: Pose): Sky {
    const layers = document.layers.map((layer) => drifted(layer, seconds - this.start));
    return { ...document, layers };
  }

  changeBetween(from: Pose, to: Pose): number {
    const most = this.setting.isOnCpu ? MOST_ON_CPU : MOST;
    const decks = this.shareAt(from) < 1 ? [...this.decks, ...this.origin.decks] : this.decks;
    // A texel has one depth and one wind, so an edge before another deck tears as they slide apart.
    const parallax = decks.length > 1 ? most.parallax / 2 : most.parallax;
    return Math.max(
      ...decks.map((deck) => parallaxOf(deck, from, to) / parallax),
      ...decks.map(({ churn }) => (churn * Math.abs(to.seconds - from.seconds)) / most.churn),
      (TURN_RATE * Math.abs(to.instant - from.instant)) / most.turn,
      Math.abs(to.turn - from.turn) / most.turn,
      Math.abs(to.morph - from.morph) / most.morph,
      Math.abs(to.edits - from.edits),
    );
  }

  keyframeAt(sky: ResolvedSky, pose: Pose, detail: number): CloudKeyframe {
    const { size, hasHaze } = this.setting;
    return keyframeOf(sky, this.decksAt(pose), pose, widthFor(size, detail), hasHaze);
  }

  headerOf(view: WeatherView, clear: SceneLight | undefined, outgoing: ResolvedSky): Uint32Array<ArrayBuffer> {
    return headerOf(view, shadeOf(view.sky, this.decksAt(view.pose)), clear, outgoing);
  }

  lightOf({ sky, pose, shown }: WeatherView, clear: SceneLight): SceneLight {
    const [gaps] = shadeAt(shadeOf(sky, this.decksAt(pose)), pose.position[1]);
    return cloudyLight(clear, shown, daylightIn(sky), gaps);
  }

  private shareAt({ morph }: Pose): number {
    return this.isMorphing ? Math.min(morph - this.origin.morph, 1) : 1;
  }

  private decksAt(pose: Pose): Deck[] {
    const later = (deck: Deck): Deck => ({ ...deck, seconds: deck.seconds + pose.seconds - this.start });
    const [decks, share] = [this.decks.map(later), this.shareAt(pose)];
    return share < 1 ? decksBetween(this.origin.decks.map(later), decks, share) : decks;
  }
}

const stillAt = (position: Vec3): Pose => ({
  position,
  instant: 0,
  spin: [0, 0, 0],
  turn: 0,
  seconds: 0,
  morph: 0,
  edits: 0,
});

export const planner: WeatherPlanner = {
  weatherOf: (sky, setting, handover) => new CloudWeather(sky, setting, handover),
  async measure(sky, clear, read) {
    const [decks, position] = [decksOf(sky), positionOf(sky)];
    const keyframe = keyframeOf(sky, decks, stillAt(position), widthFor(0, 0), false);
    const { job, probeRows } = keyframe;
    const words = await read(flatJob({ width: job.width, height: probeRows }, job.words, ...job.passes));
    const [gaps] = shadeAt(shadeOf(sky, decks), position[1]);
    return cloudyLight(clear, [{ weight: 1, probe: { keyframe, words } }], daylightIn(sky), gaps);
  },
};
