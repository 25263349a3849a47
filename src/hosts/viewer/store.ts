import type { ParsedSky } from '../../layers';
import { picturesIn } from '../../document/pictures';
import { registryRevision, typeOf } from '../../document/registry';
import { InputError } from '../../errors';
import {
  checkChange,
  checkSuits,
  standpointOf,
  WHAT_MOVES,
  withObserver,
  type ObserverChange,
} from '../../layers/standpoint';
import { checkSky } from '../../layers/parse';
import type { PictureSupply } from '../../pictures/supply';
import { resolveSky } from '../../planner/resolve';
import type { Scene } from '../../runtime/pointing';
import type { Store, Tracked } from '../../runtime/store';
import type { Refiner } from './refiner';

/** For comparing skies. A check puts the seeds that it adds last among the keys, and a second puts them in order. */
const textOf = (sky: ParsedSky): string => JSON.stringify(checkSky(sky));

/**
 * Keeps a sky as the picture on a canvas. It takes each change into its document at once, and the refiner paints the
 * newest document whenever it is free.
 */
export class CanvasStore implements Store {
  readonly faded = 1;
  readonly light = undefined;
  /** The last that `track` took into the document. */
  private moved?: ObserverChange;
  /** All moves since the last update. */
  private moves: ObserverChange = {};
  /** The newest document whose layers have loaded, and the moves since its update. */
  private known!: Scene & { moves: ObserverChange };

  /** The registry's, at the last update. A type that is defined again needs a new picture. */
  private revision = registryRevision();

  constructor(
    public document: ParsedSky,
    private readonly refiner: Refiner,
    /** Stops the refiner. */
    readonly destroy: () => void,
    public supply: PictureSupply = {},
  ) {}

  get isChanging(): boolean {
    return !this.refiner.final && !this.refiner.failed;
  }

  get canTrack(): boolean {
    return Boolean(standpointOf(this.document));
  }

  /** For `pick` and `locate`, once `resolve` has ended. */
  get scene(): Scene {
    const { document, sky, moves } = this.known;
    return { document, sky: sky.moved?.(moves) ?? sky };
  }

  async resolve(): Promise<void> {
    const { document, moves } = this;
    const sky = await resolveSky(document, this.supply);
    if (moves === this.moves) this.known = { document, sky, moves };
  }

  /** Whether the canvas shows this document, or is on its way to. A picture's name may have come to stand for another. */
  holds(document: ParsedSky): boolean {
    if (this.revision !== registryRevision()) return false;
    return textOf(document) === textOf(this.document) && !this.refiner.failed && !picturesIn(document).length;
  }

  async update(document: ParsedSky): Promise<boolean> {
    if (picturesIn(document).length) this.supply = { ...this.supply };
    this.revision = registryRevision();
    this.show(document);
    this.moves = {};
    // The refiner meets the same fault, and reports it.
    this.resolve().catch(() => {});
    return true;
  }

  track(change: ObserverChange): Tracked {
    // The runtime repeats the last move once an update has resolved, and here the document has it by then.
    if (!this.moved || change !== this.moved) this.move(change);
    return { change: this.moved!, document: this.document, bearings: [] };
  }

  /** The document's time may run backwards, so it has `addTime` in place of steps. */
  step(): void {}

  addTime(seconds: number): void {
    const { time, period } = this.document;
    const loops = !this.document.layers.some((layer) => typeOf(layer).neverRepeats);
    this.show({ ...this.document, time: loops ? (time + seconds) % period : time + seconds });
  }

  private move(change: ObserverChange): void {
    const checked = checkChange(change);
    if (!this.canTrack) throw new InputError(`setObserver: needs ${WHAT_MOVES}`);
    checkSuits(standpointOf(this.document)!, checked);
    this.moved = checked;
    Object.assign(this.moves, checked);
    this.show(withObserver(this.document, checked));
  }

  private show(document: ParsedSky): void {
    this.document = document;
    this.refiner.invalidate();
  }
}
