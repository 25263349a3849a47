import { makeReady, Runner, type ReadyJob } from '../gpu/runner';
import { Task } from '../gpu/task';
import { areSamePasses, type Job } from '../job/job';
import { passesOn, type Tile } from '../job/tiles';
import { planWhole, type Plan, type Setting } from '../scenery/plan';
import type { Scenery } from '../scenery/scenery';
import type { Staging } from '../scenery/staging';
import { allOf, type Texture } from '../scenery/textures';
import type { DerivedTexture } from './updater';
import { copierOf, type GpuBake, type GpuBaker } from '../scenery/webgpu/baker';

/**
 * The texture that a host may sample for itself, which has the insets' layers in it too and is turned to the observer.
 * It is the far image itself unless the sky has had either, and then it is made only if the host asks for it.
 */
export class WholeTexture implements DerivedTexture<GPUTexture> {
  job?: Job;
  private texture?: Texture<GPUTexture>;
  private hasDiffered = false;
  /** What it takes to add the insets' layers to a copy of the far image, with no wait. */
  private patch?: { far: Job; whole: ReadyJob };

  constructor(
    private readonly scenery: Scenery<GPUTexture>,
    private readonly baker: GpuBaker,
    private readonly setting: Setting,
  ) {}

  get(): GPUTexture {
    const { scenery } = this;
    if (!this.texture && this.hasDiffered) this.fill((this.texture = scenery.create('sky', scenery.shown.far)));
    return (this.texture ??= scenery.shown.far).handle;
  }

  async stage(staging: Staging<GPUTexture>, { sky, far, insets, hasParts }: Plan): Promise<() => void> {
    const { scenery, baker } = this;
    const bake = staging.bake as GpuBake;
    const differs = insets.length > 0 || hasParts;
    this.hasDiffered ||= differs;
    if (this.hasDiffered && this.texture === scenery.shown.far) {
      const copy = staging.hold(bake.call(() => scenery.create('sky', scenery.shown.far)));
      await bake.verify();
      scenery.copy(scenery.shown.far, copy);
      scenery.swap('far', staging.keep(copy));
    }
    const job = differs ? await planWhole(sky, this.setting) : far;
    const isApart = this.texture && this.hasDiffered;
    const show = isApart ? await staging.image(this.texture!, job, this.job) : undefined;
    const whole = differs && !isApart ? await makeReady(bake, job, { tables: baker.tables }) : undefined;
    return () => {
      [this.job, this.patch] = [job, whole && { far, whole }];
      if (show) show();
      // The host asked for it while this update ran.
      else if (this.texture && this.texture !== scenery.shown.far) this.fill(this.texture);
    };
  }

  private fill(texture: Texture<GPUTexture>): void {
    const { scenery, patch } = this;
    scenery.textures.copy(scenery.shown.far, texture, allOf(texture));
    if (patch) {
      const { far, whole } = patch;
      const task = new Task(this.baker.device);
      const runner = new Runner(task, whole);
      const differs = (tile: Tile): boolean =>
        !areSamePasses(passesOn(far, far.passes, tile), passesOn(far, whole.job.passes, tile));
      runner.runNow(runner.tiles().filter(differs), copierOf(runner, whole.job, texture));
      runner.destroy();
      task.end();
    }
    scenery.textures.makeMips(texture, allOf(texture));
  }
}
