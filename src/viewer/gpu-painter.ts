import { flatShader } from '../generated/shaders';
import { bakeTiles } from '../gpu/image';
import { skyTexture } from '../gpu/mips';
import { Pacer } from '../gpu/pacer';
import { createRenderer, type SkyRenderer } from '../gpu/renderer';
import { Scenery, textureBinding } from '../gpu/scenery';
import { areSameStars, bakeStarList, warmStarList } from '../gpu/stars';
import { TableCache } from '../gpu/tables';
import { Task } from '../gpu/task';
import type { Job } from '../job/job';
import { planStarList, prepareStars, type StarList } from '../sky/plan';
import { Answers } from './answers';
import { ShotPlanner, type Painted, type Painter, type Shot } from './painter';
import { cameraOf } from './view';

/** A texture, and the job whose result it holds. */
interface Image {
  texture: GPUTexture;
  job?: Job;
}

const label = 'warpsky viewer';

/** Bakes each view on a device of its own, and draws the stars over it at the canvas's resolution. */
class GpuPainter implements Painter {
  readonly backend = 'gpu';
  readonly previewTime = 16;
  private readonly canvas = new OffscreenCanvas(1, 1);
  private readonly context = this.canvas.getContext('webgpu') as GPUCanvasContext;
  private readonly tables = new TableCache();
  private readonly planner = new ShotPlanner();
  private readonly pacer: Pacer;
  private readonly answers: Answers;
  /** The preview and the final picture are both kept, so that an edit bakes only the tiles that it changes. */
  private readonly images: Image[] = [];
  private stage?: { scenery: Scenery; renderer: SkyRenderer };
  private stars?: StarList;
  /** What went wrong in a picture that had been shown or cancelled by then. It may have spoilt what is kept here. */
  private fault?: Error;

  constructor(readonly device: GPUDevice) {
    this.pacer = new Pacer(device.queue);
    this.answers = new Answers(device.queue);
    warmStarList(device);
  }

  get runsAhead(): boolean {
    return this.answers.latency > this.previewTime;
  }

  async paint(shot: Shot, signal: AbortSignal, show: (picture: OffscreenCanvas) => void): Promise<Painted> {
    if (this.fault) throw this.fault;
    const { pacer, answers, runsAhead } = this;
    const task = new Task(this.device, { signal, pacer });
    const isFirst = !this.stage;
    try {
      await answers.catchUp(task);
      const start = performance.now();
      await this.render(task, shot, signal);
      const answer = pacer.endBatch();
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

  private async render(task: Task, shot: Shot, signal: AbortSignal): Promise<void> {
    const { device, canvas } = this;
    const { exposure } = shot.document;
    // Exposure is applied by the draw, so that changing it bakes nothing.
    const document = { ...shot.document, exposure: 0 };
    const job = this.planner.plan({ ...shot, document }, { encoding: 'half', stars: false });
    const texture = await this.bake(task, job, Number(shot.scale === 1));
    const { scenery, renderer } = (this.stage ??= task.call(() => this.stageFor(texture)));
    if (shot.stars) {
      await prepareStars(document, 'drawn', signal);
      await this.listStars(task, scenery, planStarList(document));
    }
    this.tables.keepFor(job, this.stars?.job);

    task.call(() => {
      const [width, height] = shot.size;
      if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
      scenery.rebind([textureBinding(texture)]);
      const encoder = device.createCommandEncoder({ label });
      const view = this.context.getCurrentTexture().createView({ label });
      const pass = encoder.beginRenderPass({ label, colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      renderer.draw(pass, { ...cameraOf(shot.view, width / height), exposure });
      pass.end();
      device.queue.submit([encoder.finish()]);
    });
  }

  private stageFor(texture: GPUTexture): { scenery: Scenery; renderer: SkyRenderer } {
    const { device } = this;
    const format = navigator.gpu.getPreferredCanvasFormat();
    this.context.configure({ device, format });
    const scenery = new Scenery(device, flatShader, [textureBinding(texture)]);
    return { scenery, renderer: createRenderer(scenery, { format }) };
  }

  private async listStars(task: Task, scenery: Scenery, stars: StarList | undefined): Promise<void> {
    if (areSameStars(this.stars, stars)) return;
    const base = this.stars && { list: this.stars, buffer: scenery.stars };
    const buffer = await bakeStarList(task, scenery, stars, { tables: this.tables }, base);
    task.call(() => scenery.takeStars(buffer));
    this.stars = stars;
  }

  private async bake(task: Task, job: Job, index: number): Promise<GPUTexture> {
    const { width, height } = job;
    let image = this.images[index];
    if (image?.texture.width !== width || image.texture.height !== height) {
      const texture = task.call(() => skyTexture(this.device, { width, height, depthOrArrayLayers: 1 }, 'view', 1));
      image?.texture.destroy();
      image = this.images[index] = { texture };
    }
    const before = JSON.stringify(image.job?.panels) === JSON.stringify(job.panels) ? image.job : undefined;
    // A bake that stops halfway leaves a texture that matches no job.
    image.job = undefined;
    await bakeTiles(task, job, before, image.texture, { tables: this.tables });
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
