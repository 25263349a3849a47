// Keeps a sky's weather in step with time, the observer and updates, in a scenery's `medium`. It knows no layer.
import type { ResolvedSky } from '../../document/element';
import type { SceneLight } from '../../document/light';
import { loadWeather, WEATHER_HEADER } from '../../document/weather';
import type { Pose, Weather, WeatherPlanner, WeatherView } from '../../document/weather';
import type { PartState } from '../../job/draw-part';
import type { Job } from '../../job/job';
import type { ParsedSky } from '../../layers';
import { HIGHEST } from '../../layers/air';
import type { ObserverLayer } from '../../layers/observer';
import { add, clamp, scale, turnAboutY, turnedAbout, type Mat3, type Vec3 } from '../../math/vector';
import type { Baker } from '../../scenery/baker';
import type { Setting } from '../../scenery/plan';
import type { Scenery } from '../../scenery/scenery';
import type { GpuBake } from '../../scenery/webgpu/baker';
import { YEARS } from '../../text/date';
import type { Preparation } from '../fresh-image';
import { Keyframes, shapeFor, texelsIn } from './keyframes';
import { marcherOnCpu, marcherOnGpu, type Marcher } from './marchers';
import { Motion } from './motion';
import { BEHIND } from './pace';
import { Pulse } from '../pulse';

/** Keyframes are no finer than for a cube of this edge, since that is all the memory that they may take. */
const LARGEST_SIZE = 1024;
/** They have fewer rows than this for each texel of that edge, with the haze's. */
const ROWS_A_TEXEL = 5.8;
/** An update that changes more than this waits for a keyframe of its own. */
const MOST_UNSEEN = 2 * BEHIND;
/** Keyframes come a little late, so over this last share of a fade to a clear sky they give way altogether. */
const LAST_OF_FADE = 0.1;
const INSTANTS = [Date.UTC(YEARS[0], 0), Date.UTC(YEARS[1], 11, 31)] as const;

/** Where the observer is. */
export interface Standpoint {
  sky: ResolvedSky;
  /** What `setObserver` has changed. */
  change: Partial<ObserverLayer>;
  /** The camera's part: metres east, its exact height if that counts, and metres south. */
  camera: [east: number, height: number | undefined, south: number];
}

interface Owner<Handle> {
  readonly scenery: Scenery<Handle>;
  readonly setting: Setting;
  faded(): number;
  /** That of the air alone. */
  clearLight(): SceneLight | undefined;
  /** Called when the picture has changed by itself, and `change` has grown. */
  onChange(): void;
}

/** A real sky's lights go by its date, unless the host wheels it too. */
const instantOf = ({ viewpoint: { moment, wheel } }: ResolvedSky): number | undefined =>
  wheel ? undefined : moment?.instant;

/** `spun` is the `spin` of the standpoint's own pose. */
function litAs({ sky, change }: Standpoint, { instant, spin }: Pose, spun: Vec3): ResolvedSky {
  if (instant !== (instantOf(sky) ?? instant))
    return sky.moved!({ ...change, date: new Date(clamp(instant, ...INSTANTS)).toISOString() });
  const ahead = add(spin, scale(spun, -1));
  const angle = Math.hypot(...ahead);
  if (!angle) return sky;
  return sky.wheeledBy(turnAboutY(0).map((axis) => turnedAbout(scale(ahead, 1 / angle), angle, axis)) as Mat3);
}

export class LiveWeather<Handle> {
  private planner!: WeatherPlanner;
  private weather?: Weather;
  private standpoint!: Standpoint;
  /** The sky of the last update, and the one that is fading out. */
  private origin?: ResolvedSky;
  private outgoing?: ResolvedSky;
  /** Whether only the sky that is fading out has the weather, which then stands still. */
  private isLeaving = false;
  private marching?: { marcher: Marcher<Handle>; baker: Baker<Handle>; table?: string };
  private readonly keyframes: Keyframes<Handle>;
  private readonly motion = new Motion();
  private readonly pulse: Pulse;
  private seconds = 0;
  /** The part of those that the last update skipped, which passes over its fade. */
  private skipped = 0;
  private edits = 0;
  private lights: Pick<Pose, 'spin' | 'turn'> = { spin: [0, 0, 0], turn: 0 };
  /** The pose's `morph` once any that is under way has ended. */
  private morphs = 0;
  private header?: Uint32Array;
  /** The last light that was asked for, and all that it was made from. */
  private lit?: { inputs: unknown[]; light: SceneLight };

  constructor(private readonly owner: Owner<Handle>) {
    this.keyframes = new Keyframes(owner.scenery, () => this.show());
    this.pulse = new Pulse({
      isWanted: () => this.isChanging,
      idle: () => this.marching!.marcher.idle(),
      beat: () => this.advance(true),
    });
  }

  get isChanging(): boolean {
    const { weather, marching, keyframes } = this;
    if (!weather || this.isLeaving || marching!.marcher.hasFailed) return false;
    return marching!.marcher.isReading || !keyframes.areExactFor(weather, this.pose);
  }

  /** It grows by about 1 with each noticeable change of the picture. */
  get change(): number {
    return this.keyframes.change;
  }

  /** What the newest sky reads the keyframes with, if it has no part of its own for that. */
  get borrowed(): PartState[] {
    const { weather } = this;
    return weather?.isClear ? [weather.partFor(this.standpoint.sky)] : [];
  }

  get isMorphing(): boolean {
    return Boolean(this.weather?.isMorphing) && !this.isLeaving;
  }

  /** A document as it would be with the weather's clock where that is now. */
  documentOf(document: ParsedSky): ParsedSky {
    return this.weather && !this.isLeaving ? this.weather.documentAt(document, this.pose) : document;
  }

  /** The same object for as long as nothing changes. */
  lightOf(clear: SceneLight): SceneLight {
    const { weather, lit } = this;
    if (!weather || this.isLeaving) return clear;
    const { view } = this;
    const { position, morph } = view.pose;
    const inputs = [clear, weather, position[1], morph, ...view.shown.flatMap(({ weight, probe }) => [weight, probe])];
    if (lit?.inputs.length === inputs.length && inputs.every((input, i) => input === lit.inputs[i])) return lit.light;
    return (this.lit = { inputs, light: weather.lightOf(view, clear) }).light;
  }

  /**
   * Makes ready the weather of a sky that is to follow `last`. The result shows it, and gives what the outgoing sky
   * must borrow. `follow` must come after that.
   */
  async prepare(
    standpoint: Standpoint,
    last: ResolvedSky | undefined,
    fades: boolean,
    preparation: Preparation<Handle>,
  ): Promise<() => PartState[]> {
    const { sky } = standpoint;
    const { staging, baker, signal } = preparation;
    const { scenery, setting } = this.owner;
    const own = loadWeather(sky);
    if (own) this.planner = await own;
    const before = this.isLeaving ? undefined : this.weather;
    const pose = { ...(before ? this.pose : this.poseOf([0, 0, 0], 0)), seconds: this.seconds };
    const size = Math.min(2 / setting.geometry.footprint, LARGEST_SIZE, scenery.textures.largest / ROWS_A_TEXEL);
    const handover = {
      // A fade waits for any earlier one to end.
      pose: fades ? { ...pose, morph: this.morphs } : pose,
      skies: last?.world ? [last, ...(before ? [this.origin!] : [])] : [],
      weather: before,
      fades,
    };
    const hasWeather = sky.world && (own || before);
    const weather =
      hasWeather &&
      this.planner.weatherOf(sky, { size, hasHaze: scenery.hasHaze, isOnCpu: Boolean(baker.onCpu) }, handover);
    if (!weather || (weather.isClear && !weather.isMorphing)) return () => (this.leave(fades), []);

    const isCut = fades ? !before && !weather.isMorphing : weather.departure > MOST_UNSEEN;
    const edits = this.edits + Math.min(weather.departure, fades ? BEHIND : MOST_UNSEEN);
    const first = {
      ...this.poseIn(weather, standpoint),
      seconds: pose.seconds + weather.skipped,
      morph: this.morphs,
      edits,
    };
    const needsKeyframe = isCut || (!fades && weather.changeBetween(pose, first) > MOST_UNSEEN);
    const { job } = weather.keyframeAt(this.skyAt(standpoint, first), first, 0);
    const table = job.passes[0].table?.key;
    const isKept = this.marching?.baker === baker && this.marching.table === table && !this.marching.marcher.hasFailed;
    const marcher = isKept ? this.marching!.marcher : await this.createMarcher(job, weather, preparation);
    // A new marcher bakes one even if it is not shown, so that a fault is this update's to report.
    const detail = needsKeyframe ? marcher.fewest / texelsIn(weather.room) : 0;
    const keyframe = weather.keyframeAt(this.skyAt(standpoint, first), first, Math.min(detail, 1));
    const { bake } = staging;
    const words =
      needsKeyframe || !isKept ? await bake.wait(bake.call(() => marcher.bake(keyframe.job, signal))) : undefined;
    const shape = shapeFor(weather, scenery.shown.medium);
    const fits = shape.height <= scenery.shown.medium.height;
    const texture = fits ? undefined : staging.hold(bake.call(() => scenery.create('medium', shape)));

    return () => {
      if (texture && scenery.hasHaze) scenery.copy(scenery.shown.medium, texture);
      if (texture) scenery.swap('medium', staging.keep(texture));
      if (!isKept) this.marching?.marcher.destroy();
      // A piece that is on its way back from the workers must not land on a keyframe that has taken its place.
      marcher.march(undefined);
      if (needsKeyframe) this.keyframes.cutTo({ keyframe, words: words! });
      else if (!isKept || weather.isMorphing || weather.departure >= BEHIND) this.keyframes.abandon();
      if (fades && !weather.isMorphing && weather.departure > MOST_UNSEEN && before) this.keyframes.hold();
      this.marching = { marcher, baker, table };
      [this.weather, this.origin, this.isLeaving] = [weather, sky, false];
      this.outgoing = fades && last?.world ? last : undefined;
      this.seconds += weather.skipped;
      this.skipped = fades ? weather.skipped : 0;
      this.edits = edits;
      if (weather.isMorphing) this.morphs++;
      this.standpoint = standpoint;
      return weather.isMorphing && !(before && !before.isClear) ? [weather.partFor(last!)] : [];
    };
  }

  follow(standpoint: Standpoint): void {
    if (!this.weather || this.isLeaving) return;
    const [from, to] = [this.standpoint.sky, standpoint.sky];
    if (from !== to && instantOf(to) === undefined) {
      const { spin, turn } = this.weather.lightsBetween(from, to);
      this.lights = { spin: add(this.lights.spin, spin), turn: this.lights.turn + turn };
    }
    this.standpoint = standpoint;
    this.show();
  }

  step(seconds: number): void {
    const { weather } = this;
    if (!weather) return;
    this.seconds += seconds;
    this.pulse.hear();
    if ((this.isLeaving || weather.isClear) && this.owner.faded() === 1) this.leave(false);
    else if (this.isLeaving) this.show();
    else this.advance(false);
  }

  destroy(): void {
    this.weather = undefined;
    this.pulse.stop();
    this.marching?.marcher.destroy();
  }

  private get pose(): Pose {
    return this.poseIn(this.weather!, this.standpoint);
  }

  private get view(): WeatherView {
    const isGoing = this.isLeaving || this.weather!.isClear;
    const presence = isGoing ? Math.min((1 - this.owner.faded()) / LAST_OF_FADE, 1) : 1;
    return { sky: this.standpoint.sky, pose: this.pose, shown: this.keyframes.shown(presence) };
  }

  private poseIn(weather: Weather, { sky, camera }: Standpoint): Pose {
    const [east, height, south] = weather.positionOf(sky);
    return this.poseOf([east + camera[0], camera[1] ?? height, south + camera[2]], instantOf(sky) ?? 0);
  }

  private poseOf(position: Vec3, instant: number): Pose {
    const { seconds, skipped, edits, morphs, isMorphing } = this;
    const left = 1 - this.owner.faded();
    const morph = morphs - (isMorphing ? left : 0);
    return { position, instant, ...this.lights, seconds: seconds - skipped * left, edits, morph };
  }

  private skyAt(standpoint: Standpoint, pose: Pose): ResolvedSky {
    const [then, [, height]] = [litAs(standpoint, pose, this.lights.spin), pose.position];
    return height === then.world!.height ? then : then.raisedTo(height);
  }

  private async createMarcher(job: Job, { room }: Weather, preparation: Preparation<Handle>): Promise<Marcher<Handle>> {
    const { staging, baker, staged } = preparation;
    const marcher = baker.onCpu
      ? marcherOnCpu(baker, staging.scenery.textures, texelsIn(room))
      : ((await marcherOnGpu(staging.bake as GpuBake, job, texelsIn(room), staged)) as Marcher<Handle>);
    staged.add(marcher);
    return marcher;
  }

  /** For a sky that has no use for the keyframes. During a fade they stay for the one before it. */
  private leave(fades: boolean): void {
    if (!this.weather) return;
    this.marching!.marcher.march(undefined);
    this.keyframes.abandon();
    this.isLeaving = fades && !this.isLeaving && !this.weather.isClear;
    [this.outgoing, this.skipped] = [undefined, 0];
    if (this.isLeaving) return;
    this.keyframes.cutTo();
    this.write(new Uint32Array(this.header!.length));
    this.weather = undefined;
  }

  private advance(isAlone: boolean): void {
    const { motion, keyframes, standpoint, edits, morphs } = this;
    const [weather, { marcher }, { change }] = [this.weather!, this.marching!, keyframes];
    motion.record(this.pose);
    // A later document cannot be foreseen, and neither a morph nor a descent goes on for ever.
    function poseAfter(frames: number): Pose {
      const { position, ...pose } = motion.after(frames);
      const height = frames ? clamp(position[1], Math.min(motion.after(0).position[1], 0), HIGHEST) : position[1];
      return { ...pose, position: [position[0], height, position[2]], morph: Math.min(pose.morph, morphs), edits };
    }
    keyframes.advance({
      weather,
      marcher,
      isAlone,
      faded: this.owner.faded(),
      budget: marcher.budgetFor(this.pulse.interval),
      rate: weather.changeBetween(motion.after(0), motion.after(1)),
      poseAfter,
      skyAt: (pose) => this.skyAt(standpoint, pose),
    });
    this.show();
    if (keyframes.change !== change) this.owner.onChange();
  }

  private show(): void {
    const { weather, owner } = this;
    if (!weather) return;
    const outgoing = this.outgoing ?? this.standpoint.sky;
    this.write(weather.headerOf(this.view, owner.scenery.hasHaze ? owner.clearLight() : undefined, outgoing));
    this.pulse.wake();
  }

  private write(header: Uint32Array<ArrayBuffer>): void {
    if (header.every((word, i) => word === this.header?.[i])) return;
    this.header = header;
    const { textures, shown } = this.owner.scenery;
    const { x, y } = WEATHER_HEADER;
    textures.write(shown.medium, header, { x, y, width: header.length / 2, height: 1, face: 0 });
  }
}
