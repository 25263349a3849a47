// The pipelines with which a user's frames are drawn, as seen from the device and the pass that the user gives.
import { createSky, presets, type Sky, type SkyDocument } from 'warpsky';
import { airPresets, earthSky } from 'warpsky/earth';
import { mat4 } from 'wgpu-matrix';
import type { Program } from './compiler';

export interface Draw {
  label: string;
  document: SkyDocument;
  /** For the frames of a fade to this sky. */
  fadesTo?: SkyDocument;
  limits?: { instructions: number; registers: number };
}

const dusk = earthSky({ place: '53.4N 6.3W', date: '2027-02-14T18:00:00Z' });

export const DRAWS: Draw[] = [
  { label: 'A cube with stars', document: presets.andromeda, limits: { instructions: 900, registers: 48 } },
  { label: 'With a planet and a sun', document: presets.saturn },
  { label: 'The real sky with air', document: dusk, limits: { instructions: 1600, registers: 64 } },
  { label: 'With an aurora', document: airPresets.aurora },
  { label: 'A fade between two cubes with stars', document: presets.andromeda, fadesTo: presets.milkyway },
];

/** A canvas's, for which the draw does the most: it maps tones, encodes sRGB and dithers. */
const FORMAT = 'bgra8unorm';
const CAMERA = { view: mat4.identity(), projection: mat4.perspective(1, 1, 0.1, 100) };
const FADE_FRAMES = 10;

/** Has `listener` told of every call of a method. */
function spyOn<Name extends string, Target extends Record<Name, (argument: never) => unknown>>(
  target: Target,
  name: Name,
  listener: (argument: Parameters<Target[Name]>[0], result: ReturnType<Target[Name]>) => void,
): void {
  const original = target[name].bind(target);
  function value(argument: never): unknown {
    const result = original(argument) as ReturnType<Target[Name]>;
    listener(argument, result);
    return result;
  }
  Object.defineProperty(target, name, { value, configurable: true });
}

/** Takes over a device that has compiled nothing yet. */
export class DrawRecorder {
  private readonly sources = new Map<GPUShaderModule, string>();
  private readonly descriptors = new Map<GPURenderPipeline, GPURenderPipelineDescriptor>();
  private readonly compiling: Promise<unknown>[] = [];
  private readonly target: GPUTextureView;

  constructor(private readonly device: GPUDevice) {
    spyOn(device, 'createShaderModule', ({ code }, module) => this.sources.set(module, code));
    spyOn(device, 'createRenderPipeline', (descriptor, pipeline) => this.descriptors.set(pipeline, descriptor));
    spyOn(device, 'createRenderPipelineAsync', (descriptor, promise) =>
      this.compiling.push(promise.then((pipeline) => this.descriptors.set(pipeline, descriptor))),
    );
    // Nothing reads what the sky bakes, and a software adapter takes seconds to compile a real kernel.
    const idle = device.createShaderModule({ code: '@compute @workgroup_size(1) fn main() {}' });
    const create = device.createComputePipelineAsync.bind(device);
    const value = ({ layout }: GPUComputePipelineDescriptor): Promise<GPUComputePipeline> =>
      create({ layout, compute: { module: idle } });
    Object.defineProperty(device, 'createComputePipelineAsync', { value, configurable: true });
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    this.target = device.createTexture({ size: [1, 1], format: FORMAT, usage }).createView();
  }

  /** The programs of a sky's frames: one for a sky at rest, and every one that shows in the course of a fade. */
  async programsOf({ document, fadesTo }: Draw): Promise<Program[]> {
    const sky = await createSky(this.device, document, { size: 16 });
    try {
      const frame = this.framesOf(sky);
      // The first frame may borrow another pipeline while its own compiles.
      await frame();
      const pipelines = new Set([await frame()]);
      let isFading = Boolean(fadesTo);
      const fade = fadesTo && sky.update(fadesTo, { fade: 1 }).finally(() => (isFading = false));
      while (isFading) pipelines.add(await frame());
      await fade;
      return [...pipelines].map((pipeline) => this.programOf(pipeline));
    } finally {
      sky.destroy();
    }
  }

  /** Each call records a frame, and resolves to its pipeline once the device is idle. The frame is never submitted. */
  private framesOf(sky: Sky): () => Promise<GPURenderPipeline> {
    const renderer = sky.createRenderer({ format: FORMAT });
    return async () => {
      const pass = this.device
        .createCommandEncoder()
        .beginRenderPass({ colorAttachments: [{ view: this.target, loadOp: 'clear', storeOp: 'store' }] });
      const used: GPURenderPipeline[] = [];
      spyOn(pass, 'setPipeline', (pipeline) => used.push(pipeline));
      sky.step(1 / FADE_FRAMES);
      renderer.draw(pass, CAMERA);
      pass.end();
      if (used.length !== 1) throw new Error(`a frame set ${used.length} pipelines, and the counts are of one`);
      await Promise.all([...this.compiling, this.device.queue.onSubmittedWorkDone()]);
      return used[0];
    };
  }

  private programOf(pipeline: GPURenderPipeline): Program {
    const { vertex, fragment } = this.descriptors.get(pipeline)!;
    return {
      code: this.sources.get(fragment!.module)!,
      constants: { ...vertex.constants, ...fragment!.constants },
      entryPoints: { vertex: vertex.entryPoint, fragment: fragment!.entryPoint },
    };
  }
}
