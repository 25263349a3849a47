import type { Shader } from '../job/kernel';
import { cached, moduleOf, STAGE } from './device';

/** Tile, params, planes, table and output, as in wgsl/tile.wgsl and wgsl/table.wgsl. */
const BINDINGS: GPUBufferBindingType[] = ['uniform', 'uniform', 'storage', 'read-only-storage', 'storage'];

export const kernelLayout = (device: GPUDevice): GPUBindGroupLayout =>
  cached(device, 'kernel layout', () =>
    device.createBindGroupLayout({
      label: 'warpsky kernel',
      entries: BINDINGS.map((type, binding) => ({ binding, visibility: STAGE.compute, buffer: { type } })),
    }),
  );

export const kernelPipeline = (device: GPUDevice, kernel: Shader): Promise<GPUComputePipeline> =>
  cached(device, `pipeline ${kernel.name}`, () =>
    device.createComputePipelineAsync({
      label: `warpsky ${kernel.name}`,
      layout: device.createPipelineLayout({ label: 'warpsky kernel', bindGroupLayouts: [kernelLayout(device)] }),
      compute: { module: moduleOf(device, kernel) },
    }),
  );
