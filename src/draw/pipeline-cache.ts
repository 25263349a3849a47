import { moduleOf } from '../gpu/device';
import { compiled } from '../gpu/faults';
import type { Shader } from '../job/kernel';
import type { Drawer } from '../scenery/scenery';
import type { PassFormat, PipelineState } from './pipeline';

const label = 'warpsky draw';

/** One renderer's pipelines: a blended and an opaque one for each set of switches. */
export class PipelineCache implements Drawer {
  private readonly layout: GPUPipelineLayout;
  private readonly blended = new Map<number, GPURenderPipeline>();
  private readonly opaque: Map<number, GPURenderPipeline>;

  constructor(
    private readonly device: GPUDevice,
    private readonly shader: Shader,
    private readonly format: PassFormat,
    bindGroupLayouts: GPUBindGroupLayout[],
  ) {
    this.layout = device.createPipelineLayout({ label, bindGroupLayouts });
    this.opaque = format.canBeOpaque ? new Map() : this.blended;
  }

  /** It is created now if it has not been prepared. */
  get(switches: number, isOpaque: boolean): GPURenderPipeline {
    const pipelines = isOpaque ? this.opaque : this.blended;
    if (!pipelines.has(switches)) {
      const state = this.format.stateOf(switches, pipelines !== this.blended);
      const descriptor = this.descriptorOf(state, moduleOf(this.device, this.shader));
      pipelines.set(switches, this.device.createRenderPipeline(descriptor));
    }
    return pipelines.get(switches)!;
  }

  async prepare(switches: number): Promise<void> {
    const { device, shader, format, blended, opaque } = this;
    const lacking = [...new Set([blended, opaque])].filter((pipelines) => !pipelines.has(switches));
    await Promise.all(
      lacking.map(async (pipelines) => {
        const state = format.stateOf(switches, pipelines !== blended);
        const create = (module: GPUShaderModule): Promise<GPURenderPipeline> =>
          device.createRenderPipelineAsync(this.descriptorOf(state, module));
        pipelines.set(switches, await compiled(device, shader, create, JSON.stringify(state)));
      }),
    );
  }

  private descriptorOf(state: PipelineState, module: GPUShaderModule): GPURenderPipelineDescriptor {
    const { vertex, fragment } = state;
    return { ...state, label, layout: this.layout, vertex: { ...vertex, module }, fragment: { ...fragment, module } };
  }
}
