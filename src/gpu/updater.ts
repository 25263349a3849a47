import { cubeShader, panoramaShader } from '../generated/shaders';
import type { Job } from '../job/job';
import type { ParsedSky } from '../sky/document';
import type { SkyGeometry } from '../sky/layouts';
import { planSky, planStarList, prepareStars, type Stacking, type StarList } from '../sky/plan';
import { Fade } from './fade';
import { bakeTiles, originOf } from './image';
import { layerCache } from './layer-cache';
import { encodeMips, mipPipeline, skyTexture } from './mips';
import { Pacer } from './pacer';
import { Scenery, textureBinding } from './scenery';
import { areSameStars, bakeStarList, warmStarList } from './stars';
import { Steps } from './steps';
import { TableCache } from './tables';
import { Task } from './task';

interface Plan {
  document: ParsedSky;
  job: Job;
  stars?: StarList;
}

/** Keeps a texture and a star list in step with the newest document that it has been given. */
export class Updater {
  readonly texture: GPUTexture;
  readonly scenery: Scenery;
  shown?: Plan;
  private readonly fade: Fade;
  private readonly steps = new Steps();
  private readonly tables = new TableCache();
  private readonly pacer: Pacer;
  private readonly stacking?: Stacking;
  private newest?: AbortController;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly device: GPUDevice,
    private readonly geometry: SkyGeometry,
    private readonly bakeStars: boolean,
    cacheLayers: boolean,
  ) {
    this.pacer = new Pacer(device.queue);
    if (cacheLayers) this.stacking = layerCache(device, geometry);
    const { layout, panels } = geometry;
    this.texture = skyTexture(device, { ...panels[0], depthOrArrayLayers: panels.length }, 'sky');
    const binding = textureBinding(this.texture);
    const shader = layout === 'cube' ? cubeShader : panoramaShader;
    this.scenery = new Scenery(device, shader, [binding, binding], layout === 'dome');
    this.scenery.own(this.texture);
    this.fade = new Fade(this.scenery, this.texture);
  }

  /** Resolves to false if it is superseded. One bake runs at a time, as they share their tables. */
  update(document: ParsedSky, budget: number | undefined, fade: number): Promise<boolean> {
    this.cancel();
    const { signal } = (this.newest = new AbortController());
    const task = new Task(this.device, {
      signal,
      pacer: this.pacer,
      pace: budget ? this.steps.pace(budget) : undefined,
    });
    const result = this.queue
      .then(() => this.bake(task, signal, document, budget, fade))
      .finally(() => task.end())
      .then(
        () => true,
        (error) => (signal.aborted ? false : Promise.reject(error)),
      );
    // After a fault, any table may be one that could not be allocated.
    this.queue = result.catch(() => {}).then(async () => (await task.verdict) && this.tables.destroy());
    return result;
  }

  step(seconds: number): void {
    if (this.fade.running) this.fade.advance(seconds);
    this.steps.release();
  }

  destroy(): void {
    this.cancel();
    this.scenery.destroy();
    this.tables.destroy();
    void this.queue.then(() => this.tables.destroy());
  }

  private cancel(): void {
    this.newest?.abort();
    this.steps.release();
  }

  private async bake(
    task: Task,
    signal: AbortSignal,
    document: ParsedSky,
    budget: number | undefined,
    fade: number,
  ): Promise<void> {
    const { device, texture, scenery, shown, bakeStars, tables } = this;
    signal.throwIfAborted();
    const compiling = mipPipeline(device, texture);
    if (!bakeStars) warmStarList(device);
    const listing = prepareStars(document, bakeStars ? 'baked' : 'drawn', signal);
    // Both go on while the device compiles and bakes, and are waited for below.
    void Promise.allSettled([compiling, listing]);
    if (bakeStars) await listing;
    const job = planSky(document, this.geometry, { encoding: 'half', stars: bakeStars, stacking: this.stacking });
    const options = { tables, tileSide: budget && Math.sqrt(budget) };
    // Nobody can see the first bake, so it needs no staging.
    const target = shown ? task.call(() => skyTexture(device, texture, 'staging', 1)) : texture;
    let starBuffer: GPUBuffer | undefined;
    let outgoing: GPUTexture | undefined;
    try {
      const tiles = await bakeTiles(task, job, shown?.job, target, options);
      await listing;
      const stars = bakeStars ? undefined : planStarList(document);
      const base = shown?.stars && { list: shown.stars, buffer: this.fade.newestStars };
      if (!areSameStars(shown?.stars, stars)) starBuffer = await bakeStarList(task, scenery, stars, options, base);
      outgoing = task.call(() => this.fade.reserve(fade));
      // Without a budget, the host's next frame would otherwise queue behind the bake.
      await task.verify(budget ? undefined : this.pacer.endBatch());
      const mips = await task.wait(compiling);
      while (fade && this.fade.running) await task.wait(this.steps.next());
      signal.throwIfAborted();

      const dipsStars = stars?.catalogue !== shown?.stars?.catalogue || document.exposure !== shown?.document.exposure;
      this.fade.start(fade, outgoing, starBuffer && scenery.own(starBuffer), dipsStars);
      starBuffer = outgoing = undefined;
      const encoder = device.createCommandEncoder({ label: 'warpsky update' });
      for (const tile of shown ? tiles : []) {
        const origin = originOf(job, tile);
        encoder.copyTextureToTexture({ texture: target, origin }, { texture, origin }, [tile.width, tile.height]);
      }
      if (tiles.length) encodeMips(device, encoder, mips, texture, new Set(tiles.map(({ panelIndex }) => panelIndex)));
      device.queue.submit([encoder.finish()]);
      this.shown = { document, job, stars };
    } finally {
      starBuffer?.destroy();
      outgoing?.destroy();
      if (shown) target.destroy();
      tables.keepFor(job, this.shown?.stars?.job);
    }
  }
}
