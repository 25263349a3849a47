import { FADE } from '../generated/shaders/drawLayout';
import type { PartState } from '../job/draw-part';
import type { Scenery } from '../scenery/scenery';
import { takeStars } from '../scenery/stars';
import { switchesOf, type PlacedInset, type Placing } from '../scenery/state';
import type { Texture } from '../scenery/textures';

export interface Incoming<Handle> extends Placing {
  /** Parts of the fade's other sky that this one draws too, for as long as the fade lasts. */
  borrowed?: PartState[];
  /** One of `newStars`, if the stars change. */
  stars?: Texture<Handle>;
  /** A draw gathers from one catalogue, so stars that differ or are turned otherwise go out in the first half and come up in the second. */
  dipsStars: boolean;
}

/** The cross-fade from what a scenery held to what it holds now. */
export class Fade<Handle> {
  incoming: Incoming<Handle> = { insets: [], parts: [], dipsStars: false };
  private outgoing: Omit<Incoming<Handle>, 'dipsStars'> = { insets: [], parts: [] };
  /** What the incoming sky has needed so far. They only grow, so that a moving observer does not change the draw to and fro. */
  private switches = 0;
  private outgoingSwitches = 0;
  private duration = 0;
  private elapsed = 0;

  constructor(private readonly scenery: Scenery<Handle>) {}

  /** The stars of the sky that the far image holds. */
  get newestStars(): Texture<Handle> {
    return this.incoming.stars ?? this.scenery.shown.stars;
  }

  /** Those that a draw may read. */
  get insets(): PlacedInset[] {
    return [...this.incoming.insets, ...this.outgoing.insets];
  }

  get running(): boolean {
    return this.elapsed < this.duration;
  }

  get done(): number {
    return this.running ? this.elapsed / this.duration : 1;
  }

  /** The texture that `start` needs for a first fade. It is made early, while a want of memory can still be reported. */
  reserve(): Texture<Handle> | undefined {
    const { far, outgoing } = this.scenery.shown;
    return outgoing.width < far.width ? this.scenery.create('outgoing', far) : undefined;
  }

  /** Compiles the draws of the next `start` in the background: one for the fade, if there is one, and one for after it. */
  prepare(seconds: number, next: Placing): Promise<void> {
    const after = switchesOf(next);
    const during = seconds ? after | this.switches | FADE : after;
    // The first is for the end of a fade that is still running.
    const draws = [...(this.running ? [this.switches] : []), during, after];
    const compiling = this.scenery.prepareDraws([...new Set(draws)]);
    // An update that fails sooner never waits for it.
    compiling.catch(() => {});
    return compiling;
  }

  /** Call it just before the far image changes. */
  start(seconds: number, reserved: Texture<Handle> | undefined, incoming: Incoming<Handle>): void {
    const { scenery } = this;
    if (this.incoming.stars) takeStars(scenery, this.incoming.stars);
    if (reserved) scenery.swap('outgoing', reserved);
    if (seconds) scenery.copy(scenery.shown.far, scenery.shown.outgoing);
    [this.duration, this.elapsed, this.outgoing, this.incoming] = [seconds, 0, this.incoming, incoming];
    [this.outgoingSwitches, this.switches] = [this.switches, 0];
    this.advance(0);
    scenery.expectedSwitches = [this.switches];
  }

  /** Moves the sky that is fading out: these replace its balls, and its states of the same parts. */
  moveOutgoing({ insets, parts }: Placing): void {
    const { outgoing } = this;
    outgoing.insets = [...outgoing.insets.filter(({ look }) => !look), ...insets];
    outgoing.parts = outgoing.parts.map((own) => parts.find(({ part }) => part === own.part) ?? own);
  }

  advance(seconds: number): void {
    this.elapsed += seconds;
    const { scenery, incoming, done } = this;
    if (incoming.stars && done >= 0.5) {
      takeStars(scenery, incoming.stars);
      incoming.stars = undefined;
    }
    if (done === 1) this.outgoing = { insets: [], parts: [] };
    const starGain = incoming.dipsStars ? Math.abs(2 * done - 1) : 1;
    const skies = [incoming, this.outgoing].map(({ insets, parts, patches, farPeak, borrowed = [] }) => ({
      farPeak,
      insets,
      patches,
      parts: done < 1 ? [...parts, ...borrowed] : parts,
    }));
    scenery.setState({ outgoing: 1 - done, starGain, skies });
    this.switches |= switchesOf(incoming);
    scenery.switchDraw(this.running ? this.switches | this.outgoingSwitches | FADE : this.switches);
  }
}
