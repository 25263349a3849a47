// Keeps the images of the bodies that move with the observer. The draw reprojects each in every frame; meanwhile the
// stalest is baked again, as finely as can be done before it is stale in turn.
import type { ResolvedSky } from '../../document/element';
import type { CheckedChange } from '../../layers/standpoint';
import { clamp } from '../../math/vector';
import { lookOf, planInsets, widestSides, type Inset, type Look } from '../../planner/insets';
import { addInsets, fitsIn, place } from '../../scenery/atlas';
import type { Bake } from '../../scenery/baker';
import { MOST_INSETS, type PlacedInset } from '../../scenery/state';
import { warnInConsole } from '../../text/warn';
import type { Owner } from '../owner';
import { Allowance, FRAME_TEXELS } from './allowance';
import { Course } from './course';
import { driftOf } from './drift';
import { insetsOf, KeptBall } from './kept-ball';
import { Leaving } from './leaving';

/** In radians: how far a ball should drift while its next image bakes, and the drift at which that is given up. */
const [DRIFT_A_BAKE, HOPELESS_DRIFT] = [0.03, 0.15];
/** The side of the image of a ball that is too quick for any finer one. */
const QUICKEST_SIDE = 192;
/** All of an inset's levels, in those of its first. */
const LEVELS_TEXELS = 4 / 3;
/** An image that is less than this share as wide as it could be is baked again, though it is not stale. */
const COARSE = 0.6;
/** After a jump the picture sharpens in steps of this much, since the finest image takes most of a second. */
const MOST_GROWTH = 4;
/** In frames. */
const LONGEST_FADE = 8;

/** The bake that is under way. */
interface Baking {
  kept: KeptBall;
  look: Look;
  side: number;
  frame: number;
  /** Cancels it, unless an update already has. */
  giveUp?(): void;
}

export class LiveBalls<Handle> {
  /** How many times an image has taken over from one that showed another side. */
  leaps = 0;
  private isLeaping = false;
  private kept = new Map<number, KeptBall>();
  private sky?: ResolvedSky;
  private course = new Course();
  private leaving?: Leaving;
  private baking?: Baking;
  /** Whether a ball may be waiting for a bake. */
  private isDue = false;
  private hasFailed = false;
  /** What the last bake managed. The CPU manages less than it is allowed. */
  private texelsAFrame = FRAME_TEXELS;
  private readonly allowance = new Allowance(
    () => this.onFrame(),
    () => this.isChanging,
  );

  /** `show` is called when the insets have changed with no move of the observer, and `onLeap` when `leaps` has grown. */
  constructor(
    private readonly owner: Owner<Handle>,
    private readonly show: () => void,
    private readonly onLeap: () => void,
  ) {}

  get isChanging(): boolean {
    return this.isDue || Boolean(this.baking) || this.isFading || this.isLeaping;
  }

  private get isFading(): boolean {
    return [...this.kept.values()].some(({ isFading }) => isFading);
  }

  /** Takes the insets of a document that is starting to show. */
  start(insets: PlacedInset[], { elements }: Pick<ResolvedSky, 'elements'>): void {
    const balls = insets.filter(({ look }) => look);
    const left = elements.filter(({ ball, isUndrawn }) => ball && !isUndrawn).length - balls.length;
    if (left)
      warnInConsole(
        `${left} of the sky's suns and planets found no inset, and will not move; it has ${MOST_INSETS} at most`,
      );
    [this.leaving, this.course] = [this.sky && new Leaving(this.kept, this.sky), new Course()];
    this.kept = new Map(balls.map((inset) => [inset.element.id!, new KeptBall(inset)]));
    [this.sky, this.hasFailed, this.isDue, this.isLeaping] = [undefined, false, false, false];
  }

  /** From back to front, as they are seen in `sky`. */
  insetsIn(sky: ResolvedSky): PlacedInset[] {
    if (sky !== this.sky && this.kept.size) {
      [this.sky, this.isDue] = [sky, true];
      this.allowance.hear();
    }
    return insetsOf(this.kept, sky);
  }

  /** Moves the last sky's, during a fade. */
  followOut(now: ResolvedSky, change: CheckedChange): void {
    const placing = this.leaving?.follow(now, change, this.owner);
    if (placing) this.owner.fade.moveOutgoing(placing);
  }

  step(): void {
    if (this.isChanging) this.allowance.hear();
  }

  destroy(): void {
    this.start([], { elements: [] });
    this.allowance.stop();
  }

  private onFrame(): void {
    const { sky, baking, isFading } = this;
    if (!sky) return;
    this.course.follow(sky.viewpoint);
    for (const element of sky.elements) this.kept.get(element.id!)?.follow(lookOf(element, sky)!);
    if (isFading) this.show();
    if (this.isLeaping && !this.isFading) {
      [this.isLeaping, this.leaps] = [false, this.leaps + 1];
      this.onLeap();
    }
    if (!baking) this.bakeStalest();
    else if (baking.side > QUICKEST_SIDE && driftOf(baking.look, baking.kept.look) > HOPELESS_DRIFT) baking.giveUp?.();
  }

  /** The widest image that can be baked before the ball has drifted far. */
  private sideFor({ rate, side: last }: KeptBall, widest: number): number {
    const affordable = Math.sqrt((this.texelsAFrame * DRIFT_A_BAKE) / rate / LEVELS_TEXELS);
    // The atlas would have to hold three images of the full size.
    const side = affordable >= widest ? widest : Math.max(Math.min(affordable, widest / 2), QUICKEST_SIDE);
    return Math.min(16 * Math.floor(side / 16), widest, MOST_GROWTH * Math.max(last, QUICKEST_SIDE));
  }

  private bakeStalest(): void {
    const { owner } = this;
    this.isDue = false;
    if (this.hasFailed) return;
    const elements = this.sky!.elements.filter(({ extentAt, isUndrawn }) => extentAt && !isUndrawn);
    const widest = widestSides(elements, owner.setting.geometry.footprint, owner.setting.insetSize);
    const balls = elements.flatMap(({ id }, i) => {
      const kept = this.kept.get(id!);
      return kept ? { kept, widest: Math.min(widest[i], kept.widest) } : [];
    });
    const due = balls
      .map(({ kept, widest }) => ({ kept, side: this.sideFor(kept, widest) }))
      .filter(({ kept, side }) => kept.isStale || kept.side < COARSE * side)
      .sort((a, b) => b.kept.urgency - a.kept.urgency);
    // A ball that is too quick for a finer image may be still in the next frame.
    this.isDue = due.length > 0 || balls.some(({ kept, widest }) => kept.side < COARSE * widest);
    if (due.length && !owner.busy) void this.bake(due[0].kept, due[0].side);
  }

  /** The sky as it is likely to be in the middle of the time that an image will show for. */
  private expected({ inset, look }: KeptBall, side: number): { sky: ResolvedSky; look: Look } {
    const frames = (LEVELS_TEXELS * side ** 2) / this.texelsAFrame + 1;
    const sky = this.course.ahead(this.sky!, 1.5 * frames + Math.min(frames, LONGEST_FADE) / 2);
    const then =
      sky &&
      lookOf(
        sky.elements.find(({ id }) => id === inset.element.id)!,
        sky,
      )!;
    return sky && driftOf(look, then!) < HOPELESS_DRIFT ? { sky, look: then! } : { sky: this.sky!, look };
  }

  private async bake(kept: KeptBall, side: number): Promise<void> {
    const { owner, allowance } = this;
    const [{ sky, look }, { frames: frame, spent }] = [this.expected(kept, side), allowance];
    const baking: Baking = (this.baking = { kept, look, side, frame });
    try {
      await owner.start((bake, signal) => this.run(bake, signal, sky, baking), {
        budget: FRAME_TEXELS,
        pace: allowance.take,
      });
    } catch (error) {
      this.hasFailed = true;
      warnInConsole(`${(error as Error).message}; suns and planets keep their faces until the next update`);
    }
    this.baking = undefined;
    // A small image's time is mostly that of starting it.
    if (side >= QUICKEST_SIDE && allowance.frames > frame)
      this.texelsAFrame = (allowance.spent - spent) / (allowance.frames - frame);
  }

  private async run(bake: Bake<Handle>, signal: AbortSignal, sky: ResolvedSky, baking: Baking): Promise<void> {
    const { kept, side, frame } = baking;
    const { owner } = this;
    signal.throwIfAborted();
    baking.giveUp = () => signal.aborted || owner.cancel();
    const element = sky.elements.find(({ id }) => id === kept.inset.element.id)!;
    const [inset] = await planInsets(sky, [element], owner.setting.geometry.footprint, owner.setting.insetSize, side);
    const placed = this.roomFor(inset, kept);
    if (!placed) return;
    await addInsets(bake, owner.scenery, [placed], signal, () => {
      this.isLeaping ||= driftOf(kept.inset.look!, kept.look) > HOPELESS_DRIFT;
      kept.take(placed, clamp(this.allowance.frames - frame, 1, LONGEST_FADE));
      this.show();
    });
  }

  /** The atlas grows only once no fade is about to free some of it. */
  private roomFor(inset: Inset, kept: KeptBall): PlacedInset | undefined {
    const { scenery, fade } = this.owner;
    const [placed] = place([{ ...inset, key: '' }], fade.insets).placed;
    if (fitsIn(scenery.shown.insets, [placed])) return placed;
    if (this.isFading) return undefined;
    if (fitsIn(scenery.roomForInsets, [placed])) return placed;
    if (inset.images[0].side <= 32) throw new Error('the insets have no room');
    kept.widest = 2 ** (Math.ceil(Math.log2(inset.images[0].side)) - 1);
    return undefined;
  }
}
