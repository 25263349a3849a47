// The pipelines with which a user's frames are drawn, as seen from the device and the pass that the user gives.
import { createSky, presets, type SkyDocument } from 'warpsky';
import { airPresets, earthSky } from 'warpsky/earth';
import { mat4 } from 'wgpu-matrix';
import { MOTIONS } from '../motion/scenes';
import type { Program } from './compiler';

export interface Draw {
  label: string;
  document: SkyDocument;
  /** The frame is halfway through a fade to this sky. */
  fadesTo?: SkyDocument;
  inBundle?: boolean;
  detail?: boolean;
  limits?: { instructions: number; registers: number };
}

const dublinAt = (date: string): SkyDocument => earthSky({ place: '53.4N 6.3W', date });
const [dusk, night] = ['2027-02-14T18:00Z', '2027-02-14T23:00Z'].map(dublinAt);
const cloudy = earthSky({ place: '53.4N 6.3W', date: '2027-02-14T18:00Z', weather: 'overcast' });

export const DRAWS: Draw[] = [
  { label: 'A cube with stars', document: presets.andromeda, limits: { instructions: 900, registers: 48 } },
  { label: "With a galaxy's finer patch", document: presets.andromeda, detail: true },
  { label: 'With insets, such as a sun or a planet', document: presets.saturn },
  { label: 'With a sun and a planet that move', document: MOTIONS.orbit.document },
  { label: 'The same with rings', document: MOTIONS.rings.document },
  { label: 'The real sky with air', document: dusk, limits: { instructions: 1600, registers: 64 } },
  { label: 'The same during a fade', document: dusk, fadesTo: night },
  { label: 'The real sky with an aurora', document: airPresets.aurora },
  { label: 'The real sky with clouds', document: cloudy, limits: { instructions: 1900, registers: 64 } },
  {
    label: 'With near stars and a jump',
    document: { version: 2, layers: [{ type: 'stars', depth: 1e4 }] },
  },
  { label: 'The whole draw, as in a render bundle', document: presets.andromeda, inBundle: true },
  { label: 'The same for a sky that moves', document: MOTIONS.rings.document, inBundle: true },
];

/** A canvas's, for which the draw does the most: it maps tones, encodes sRGB and dithers. */
const FORMAT = 'bgra8unorm';
const CAMERA = { view: mat4.identity(), projection: mat4.perspective(1, 1, 0.1, 100) };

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
  private readonly target: GPUTextureView;

  constructor(private readonly device: GPUDevice) {
    spyOn(device, 'createShaderModule', ({ code }, module) => this.sources.set(module, code));
    spyOn(device, 'createRenderPipeline', (descriptor, pipeline) => this.descriptors.set(pipeline, descriptor));
    spyOn(device, 'createRenderPipelineAsync', (descriptor, promise) =>
      // The sky reports a failure itself.
      promise.then((pipeline) => this.descriptors.set(pipeline, descriptor)).catch(() => {}),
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

  /** What one frame is drawn with. The frame is recorded and never submitted. */
  async record({ document, fadesTo, inBundle, detail }: Draw): Promise<Program> {
    const sky = await createSky(this.device, document, { size: 16, detail });
    try {
      const renderer = sky.createRenderer({ format: FORMAT });
      if (fadesTo) {
        // It resolves as the fade starts.
        await sky.update(fadesTo, { fade: 1 });
        sky.step(0.5);
      }
      const encoder = inBundle ? this.device.createRenderBundleEncoder({ colorFormats: [FORMAT] }) : this.beginPass();
      const used: GPURenderPipeline[] = [];
      spyOn(encoder, 'setPipeline', (pipeline) => used.push(pipeline));
      renderer.draw(encoder, CAMERA);
      if ('end' in encoder) encoder.end();
      if (used.length !== 1) throw new Error(`a frame set ${used.length} pipelines, and the counts are of one`);
      return this.programOf(used[0]);
    } finally {
      sky.destroy();
    }
  }

  private beginPass(): GPURenderPassEncoder {
    const attachment = { view: this.target, loadOp: 'clear', storeOp: 'store' } as const;
    return this.device.createCommandEncoder().beginRenderPass({ colorAttachments: [attachment] });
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
