import type { ResolvedSky } from '../../document/element';
import { Bindings } from '../../draw/bindings';
import { createRenderer, type SkyRenderer } from '../../draw/renderer';
import { flatShader } from '../../generated/shaders/draw/webgpu/flat';
import type { Job } from '../../job/job';
import { partsOf } from '../../scenery/plan';
import { Scenery } from '../../scenery/scenery';
import { areSameStars, bakeStars, takeStars } from '../../scenery/stars';
import { switchesOf } from '../../scenery/state';
import { flatShape, type Texture } from '../../scenery/textures';
import { GpuBaker, type GpuBake } from '../../scenery/webgpu/baker';
import { gpuTextures } from '../../scenery/webgpu/textures';
import { planStarList, type StarList } from '../../planner/star-list';
import { Answers } from './answers';
import { ShotPlanner, type Painted, type Painter, type Shot } from './painter';
import { cameraOf } from './view';

/** A texture, and the job whose result it holds. */
interface Image {
  texture: Texture<GPUTexture>;
  job?: Job;
}

interface Output {
  scenery: Scenery<GPUTexture>;
  renderer: SkyRenderer;
}

const label = 'warpsky viewer';

/** Bakes each view on a device of its own, and draws the stars over it at the canvas's resolution. */
class GpuPainter implements Painter {
  readonly backend = 'gpu';
  readonly previewTime = 16;
  private readonly canvas = new OffscreenCanvas(1, 1);
  private readonly context = this.canvas.getContext('webgpu') as GPUCanvasContext;
  private readonly planner = new ShotPlanner();
  private readonly baker: GpuBaker;
  private readonly answers: Answers;
  /** The preview and the final picture are both kept, so that an edit bakes only the tiles that it changes. */
  private readonly images: Image[] = [];
  private output?: Output;
  private stars?: StarList;
  /** The sky whose parts the scenery's state has. */
  private drawn?: ResolvedSky;
  /** What went wrong in a picture that had been shown or cancelled by then. It may have spoilt what is kept here. */
  private fault?: Error;

  constructor(readonly device: GPUDevice) {
    this.baker = new GpuBaker(device, gpuTextures(device));
    this.answers = new Answers(device.queue);
    this.baker.warmStars();
  }

  get runsAhead(): boolean {
    return this.answers.latency > this.previewTime;
  }

  async paint(shot: Shot, signal: AbortSignal, show: (picture: OffscreenCanvas) => void): Promise<Painted> {
    if (this.fault) throw this.fault;
    const { baker, answers, runsAhead } = this;
    const task = baker.start({ signal });
    const isFirst = !this.output;
    try {
      await answers.catchUp(task);
      const start = performance.now();
      await this.render(task, shot, signal);
      const answer = baker.pacer.endBatch();
      if (shot.isPreview && runsAhead) {
        answers.expect(answer);
        show(this.canvas);
        // An answer that is on time cannot say by how much, so the previews get finer by one level at most.
        const least = Math.max(performance.now() - start, this.previewTime / 2);
        return { took: answer.then(() => Math.max(performance.now() - start - answers.latency, least)) };
      }
      // Copying a canvas can block until its drawing is done.
      await task.verify(answer);
      show(this.canvas);
      const took = Promise.resolve(Math.max(performance.now() - start - answers.latency, 0));
      if (isFirst) await answers.measure();
      else if (!shot.isPreview) void answers.measure();
      return { took };
    } finally {
      task.end();
      void task.verdict.then((fault) => (this.fault ??= fault));
    }
  }

  destroy(): void {
    this.device.destroy();
  }

  private async render(task: GpuBake, shot: Shot, signal: AbortSignal): Promise<void> {
    const { device, canvas } = this;
    const { exposure } = shot.document;
    // Exposure is applied by the draw, so that changing it bakes nothing.
    const sky = await this.planner.resolve({ ...shot.document, exposure: 0 }, shot.supply);
    // The viewer keeps no frame images, so only a bake can put stars behind the air.
    const bakesStars = sky.elements.some(({ frameImage }) => frameImage);
    const job = await this.planner.plan(sky, shot, { encoding: 'half', stars: bakesStars && shot.stars });
    const placing = { insets: [], parts: bakesStars ? [] : partsOf(sky) };
    const switches = switchesOf(placing);
    const baking = this.bake(task, job, Number(shot.scale === 1));
    const [texture] = await Promise.all([
      baking,
      this.output && task.wait(this.output.scenery.prepareDraws([switches])),
    ]);
    const { scenery, renderer } = (this.output ??= task.call(() => this.createOutput(switches)));
    if (shot.stars || bakesStars)
      await this.listStars(task, scenery, bakesStars ? undefined : await planStarList(sky, [], signal));
    this.baker.keepFor(job, this.stars?.job);

    task.call(() => {
      const [width, height] = shot.size;
      if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
      scenery.swap('far', texture);
      scenery.switchDraw(switches);
      if (sky !== this.drawn) scenery.setState({ skies: [placing] });
      this.drawn = sky;
      const encoder = device.createCommandEncoder({ label });
      const view = this.context.getCurrentTexture().createView({ label });
      const pass = encoder.beginRenderPass({ label, colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      renderer.draw(pass, { ...cameraOf(shot.view, width / height), exposure });
      pass.end();
      device.queue.submit([encoder.finish()]);
    });
  }

  private createOutput(switches: number): Output {
    const { device } = this;
    const format = navigator.gpu.getPreferredCanvasFormat();
    this.context.configure({ device, format });
    const scenery = new Scenery(this.baker.textures, flatShape('light', 1, 1));
    scenery.switchDraw(switches);
    return { scenery, renderer: createRenderer(new Bindings(device, flatShader, scenery), { format }) };
  }

  private async listStars(task: GpuBake, scenery: Scenery<GPUTexture>, stars: StarList | undefined): Promise<void> {
    if (areSameStars(this.stars, stars)) return;
    const texture = await bakeStars(
      task,
      scenery,
      stars,
      this.stars && { list: this.stars, texture: scenery.shown.stars },
    );
    task.call(() => takeStars(scenery, texture));
    this.stars = stars;
  }

  private async bake(task: GpuBake, job: Job, index: number): Promise<Texture<GPUTexture>> {
    const { width, height } = job;
    let image = this.images[index];
    if (image?.texture.width !== width || image.texture.height !== height) {
      const texture = task.call(() => this.baker.textures.create('view', flatShape('light', width, height)));
      image?.texture.handle.destroy();
      image = this.images[index] = { texture };
    }
    const before = JSON.stringify(image.job?.panels) === JSON.stringify(job.panels) ? image.job : undefined;
    // A bake that stops halfway leaves a texture that matches no job.
    image.job = undefined;
    await task.image(job, before, image.texture);
    image.job = job;
    return image.texture;
  }
}

/** Nothing, where WebGPU is missing or refuses. */
export async function gpuPainter(): Promise<Painter | undefined> {
  try {
    const device = await (await navigator.gpu?.requestAdapter())?.requestDevice({ label });
    return device && new GpuPainter(device);
  } catch {
    return undefined;
  }
}
