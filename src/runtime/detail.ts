// Keeps the far image's finer patches. They are baked once their sky shows, so they hold up no update. Only an app whose
// sky has a layer with `detail` downloads it.
import { finePatchStruct } from '../generated/shaders/drawLayout';
import { unlessAborted } from '../job/abort';
import { pack } from '../job/kernel';
import { scale } from '../math/vector';
import { BLOCK_SAMPLES, planPatch, planPatches, roomFor, type Patch } from '../planner/patches';
import type { Plan } from '../scenery/plan';
import type { Staging } from '../scenery/staging';
import { MOST_PATCHES } from '../scenery/state';
import { flatShape, type Texture } from '../scenery/textures';
import { warnInConsole } from '../text/warn';
import type { UpdateOptions } from './options';
import type { Owner } from './owner';
import { Steps } from './steps';

/** In a stream of updates, the next comes before any work is spent on patches that it would drop. */
const REST_MS = 250;
/** After a fade, a patch that appeared at once would be the only jump. */
const EASING_SECONDS = 0.5;
/** For one tile on a GPU, whose planes then take 20 MB. */
const MOST_BLOCKS = 2 ** 16;

interface Kept extends Patch {
  /** It rises to 1 as it eases in. */
  share: number;
}

function rowOf({ frame: [right, up, forward], spacing, width, ...patch }: Kept): Uint32Array {
  const axes = { right: scale(right, 2 / spacing), up: scale(up, 2 / spacing), forward };
  return pack(finePatchStruct, { ...patch, ...axes, widthBits: Math.log2(width) });
}

export class DetailKeeper<Handle> {
  /** Those of the sky that shows which are whole. */
  private kept: Kept[] = [];
  private baking?: { stopper: AbortController; done: Promise<void> };
  private endRest?: () => void;
  private onProgress?: (fraction: number) => void;
  private readonly steps = new Steps();

  constructor(private readonly owner: Owner<Handle>) {}

  get isChanging(): boolean {
    return Boolean(this.baking) || this.kept.some(({ share }) => share < 1);
  }

  /** Makes the texture while an update can still report a want of memory. Call the result as the plan starts to show. */
  stage(staging: Staging<Handle>, plan: Plan, options: UpdateOptions): () => void {
    const { scenery } = this.owner;
    const room = roomFor(plan.far.footprint, scenery.textures.largest);
    const hasTexture = scenery.shown.detail.width > 1;
    // A render bundle would not hear of a new one.
    const wanted = planPatches(scenery.keepsAtlas && !hasTexture ? [] : plan.details, plan.far, room, MOST_PATCHES);
    const create = (): Texture<Handle> => scenery.create('detail', flatShape('words', room.width, room.height));
    const texture = wanted.length && !hasTexture ? staging.hold(staging.bake.call(create)) : undefined;
    return () => {
      void this.stop();
      if (texture) scenery.swap('detail', staging.keep(texture));
      this.kept = this.kept.filter(({ key }) => wanted.some((patch) => patch.key === key));
      this.draw();
      this.resume = () => this.start(plan, wanted, options);
      this.resume();
    };
  }

  /** Leaves the cores to an update. It resolves once no table is half made. */
  async stop(): Promise<void> {
    const { baking } = this;
    this.baking = undefined;
    baking?.stopper.abort();
    await baking?.done;
  }

  /** Starts on whatever the sky that shows still lacks. */
  resume = (): void => {};

  /** Resolves once that is baked, or stopped. */
  async finish(onProgress?: (fraction: number) => void): Promise<void> {
    this.onProgress = onProgress;
    this.endRest?.();
    await this.baking?.done;
    this.onProgress = undefined;
  }

  step(seconds: number): void {
    const easing = this.kept.filter(({ share }) => share < 1);
    for (const patch of easing) patch.share = Math.min(patch.share + seconds / EASING_SECONDS, 1);
    if (easing.length) this.draw();
    this.steps.release();
  }

  private draw(): void {
    const { fade } = this.owner;
    fade.incoming.patches &&= this.kept.map(rowOf);
    fade.advance(0);
  }

  /** What a failed bake wrote is not to be shown, and nor is a table of its to be used again. */
  private giveUp({ message }: Error, patches: Patch[]): void {
    if (this.owner.scenery.destroyed) return;
    this.kept = this.kept.filter(({ key }) => !patches.some((patch) => patch.key === key));
    this.draw();
    this.owner.baker.keepFor();
    warnInConsole(`${message}; the sky goes without its finer detail until the next update`);
  }

  private start(plan: Plan, wanted: Patch[], options: UpdateOptions): void {
    const lacking = wanted.filter(({ key }) => !this.kept.some((patch) => patch.key === key));
    if (this.baking || !lacking.length || this.owner.scenery.destroyed) return;
    const stopper = new AbortController();
    const done = this.bake(plan, lacking, options, stopper.signal)
      .catch((error: Error) => void (stopper.signal.aborted || this.giveUp(error, lacking)))
      .finally(() => stopper.signal.aborted || (this.baking = undefined));
    this.baking = { stopper, done };
  }

  private async rest(signal: AbortSignal): Promise<void> {
    let timer: ReturnType<typeof setTimeout>;
    const resting = new Promise<void>((resolve) => (timer = setTimeout((this.endRest = resolve), REST_MS)));
    await unlessAborted(resting, signal).finally(() => clearTimeout(timer));
    // The sky that is fading out may be reading the same rows.
    while (this.owner.fade.running) await unlessAborted(this.steps.next(), signal);
  }

  private async bake(
    plan: Plan,
    patches: Patch[],
    { budget, fade }: UpdateOptions,
    signal: AbortSignal,
  ): Promise<void> {
    await this.rest(signal);
    const { baker, scenery } = this.owner;
    const total = patches.reduce((sum, { width, rows }) => sum + width * rows, 0);
    let done = 0;
    const blocks = Math.min(Math.ceil((budget ?? Infinity) / BLOCK_SAMPLES), MOST_BLOCKS);
    const pace = budget ? this.steps.pace(budget / BLOCK_SAMPLES) : undefined;
    const bake = baker.start({
      signal,
      budget: blocks,
      pace,
      onTexels: (more) => this.onProgress?.((done += more) / total),
    });
    try {
      const insets = plan.insets.map(({ element }) => element.id);
      for (const patch of patches) {
        const job = await bake.wait(planPatch(plan.sky, patch, insets, signal));
        await bake.image(job, undefined, scenery.shown.detail, [0, patch.top]);
        signal.throwIfAborted();
        this.kept.push({ ...patch, share: fade ? 0 : 1 });
        this.draw();
      }
    } finally {
      bake.end();
    }
    this.owner.freeTables();
    // Draws queue behind the bake, so only a fault needs the device's answer, which may be long in coming.
    void bake.verdict.then((fault) => fault && this.giveUp(fault, patches));
  }
}
