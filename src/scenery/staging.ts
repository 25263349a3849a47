import { areSamePasses, type Job } from '../job/job';
import type { Bake } from './baker';
import type { Scenery } from './scenery';
import type { Area, Texture } from './textures';

/** Puts a job's image in a texture without running the job, and lists the areas. */
export type Fill<Handle> = (staging: Staging<Handle>, target: Texture<Handle>) => Promise<Area[]>;

/** The textures that one update has made and not yet shown. */
export class Staging<Handle> {
  private readonly held = new Set<Texture<Handle> | undefined>();

  constructor(
    readonly bake: Bake<Handle>,
    readonly scenery: Scenery<Handle>,
  ) {}

  hold<Made extends Texture<Handle> | undefined>(texture: Made): Made {
    this.held.add(texture);
    return texture;
  }

  /** Hands a texture over to the scenery. */
  keep<Made extends Texture<Handle> | undefined>(texture: Made): Made {
    this.held.delete(texture);
    return texture;
  }

  /** Bakes what differs from `before`, which `texture` holds. The result shows it. */
  async image(texture: Texture<Handle>, job: Job, before: Job | undefined, fill?: Fill<Handle>): Promise<() => void> {
    if (before && areSamePasses(before.passes, job.passes)) return () => {};
    const { bake, scenery } = this;
    if (before && bake.aside && !fill) return bake.aside(job, texture);
    // Nobody can see the first bake, so it needs no texture of its own.
    const target = before
      ? this.hold(bake.call(() => scenery.create('staging', { ...texture, hasMips: false })))
      : texture;
    const areas = await (fill?.(this, target) ?? bake.image(job, before, target));
    return () => {
      if (before) scenery.textures.copy(target, texture, areas);
      scenery.textures.makeMips(texture, areas);
    };
  }

  discard(): void {
    for (const texture of this.held) this.scenery.release(texture);
  }
}
