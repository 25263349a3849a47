import type { Job } from '../job/job';
import type { Shader } from '../job/kernel';
import { cached, STAGE } from './device';
import { compiled } from './faults';

/** Tile, params, planes, table and output, as in wgsl/job/tile.wgsl and wgsl/job/table.wgsl. */
const BINDINGS: GPUBufferBindingType[] = ['uniform', 'uniform', 'storage', 'read-only-storage', 'storage'];

export const kernelBindings = (device: GPUDevice): GPUBindGroupLayout =>
  cached(device, 'kernel bindings', () =>
    device.createBindGroupLayout({
      label: 'warpsky kernel',
      entries: BINDINGS.map((type, binding) => ({ binding, visibility: STAGE.compute, buffer: { type } })),
    }),
  );

export const kernelPipeline = (device: GPUDevice, kernel: Shader): Promise<GPUComputePipeline> =>
  compiled(device, kernel, (module) =>
    device.createComputePipelineAsync({
      label: `warpsky ${kernel.name}`,
      layout: device.createPipelineLayout({ label: 'warpsky kernel', bindGroupLayouts: [kernelBindings(device)] }),
      compute: { module },
    }),
  );

/** The pipelines of a job's passes. Those of the jobs that make its tables compile in the same wait. */
export async function pipelinesOf(device: GPUDevice, { passes }: Job): Promise<GPUComputePipeline[]> {
  const own = passes.map(({ kernel }) => kernelPipeline(device, kernel));
  const forTables = passes.map(({ table }) => table && 'job' in table && pipelinesOf(device, table.job));
  const [pipelines] = await Promise.all([Promise.all(own), ...forTables]);
  return pipelines;
}
