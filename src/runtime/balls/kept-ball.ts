// One ball of a live sky: the image that shows, the one that is fading out, and how quickly they go stale.
import type { ResolvedSky, SkyElement } from '../../document/element';
import { ballStruct, ringsStruct } from '../../generated/shaders/drawLayout';
import { pack } from '../../job/kernel';
import { chord } from '../../math/directions';
import type { Look } from '../../planner/insets';
import type { PlacedInset } from '../../scenery/state';
import { driftOf, radiusOf, toleranceOf } from './drift';
import { reprojectionOf } from './reprojection';

/** A flattened ball's images are stretched a little as it turns. */
const REACH_MARGIN = 1.1;

const REMEMBERED = 4;

export class KeptBall {
  /** How far its look is from that of the newest image, and how far it goes in a frame. */
  private drift = 0;
  rate = 0;
  look: Look;
  /** The widest image that may find room in the atlas. */
  widest = Infinity;
  private last?: PlacedInset;
  /** The newest image's share, and what each frame adds to that. */
  private share = 1;
  private fadeStep = 1;
  /** Its drifts in the last few frames. */
  private readonly steps: number[] = [];

  constructor(public inset: PlacedInset) {
    this.look = inset.look!;
  }

  get side(): number {
    return this.inset.images[0].side;
  }

  get isStale(): boolean {
    return this.drift > toleranceOf(this.look.ball);
  }

  /** A large ball's drift shows more, but a small one must get its turn. */
  get urgency(): number {
    return this.drift * Math.sqrt(radiusOf(this.look.ball));
  }

  get isFading(): boolean {
    return this.share < 1;
  }

  /** Call it once a frame. */
  follow(look: Look): void {
    this.drift = driftOf(this.inset.look!, look);
    this.steps.unshift(driftOf(this.look, look));
    this.steps.splice(REMEMBERED);
    // An app may move its observer less often than it draws, so the mean counts too.
    this.rate = Math.max(this.steps[0], this.steps.reduce((sum, step) => sum + step) / REMEMBERED);
    this.look = look;
    this.share = Math.min(this.share + this.fadeStep, 1);
  }

  take(inset: PlacedInset, fadeFrames: number): void {
    [this.last, this.inset] = [this.inset, inset];
    this.share = this.fadeStep = 1 / fadeFrames;
    this.drift = driftOf(inset.look!, this.look);
  }

  /** Its images, as the draw is to show them where `element` is. */
  insetsAt(element: SkyElement, sky: ResolvedSky): PlacedInset[] {
    const reach = REACH_MARGIN * chord(element.extentAt!(0).reach);
    function placed(inset: PlacedInset, weight: number, isFadingOut: boolean): PlacedInset {
      const footprints = [inset.footprint, inset.footprint * 2 ** (inset.images.length - 1)];
      const values = { ...reprojectionOf(inset.look!.ball, element.ball!), reach, weight, footprints };
      const ball = pack(ballStruct, { ...values, isFadingOut: Number(isFadingOut) });
      return { ...inset, disc: element.disc, ball, rings: undefined };
    }
    const { inset, last, share } = this;
    const newest = placed(inset, share, false);
    if (element.rings)
      newest.rings = pack(ringsStruct, { ...element.rings.stateIn(sky), profile: inset.corners.at(-1)! });
    return this.isFading ? [placed(last!, 1 - share, true), newest] : [newest];
  }
}

/** From back to front, as they are seen in `sky`. */
export const insetsOf = (kept: Map<number, KeptBall>, sky: ResolvedSky): PlacedInset[] =>
  sky.elements.flatMap((element) => kept.get(element.id!)?.insetsAt(element, sky) ?? []);
