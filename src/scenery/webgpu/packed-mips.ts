import { packedMipShader } from '../../generated/shaders/draw/packedMip';
import { BUFFER, samplerOf } from '../../gpu/device';
import { compiled } from '../../gpu/faults';
import { pack } from '../../job/kernel';
import { levelsOf, type Texture, type Textures } from '../textures';
import { dimensionOf } from './textures';

const label = 'warpsky mips';
/** WebGPU's alignment, in bytes, both of a buffer's rows and of uniforms. */
const ALIGNMENT = 256;

const strideOf = (width: number): number => (Math.ceil((4 * width) / ALIGNMENT) * ALIGNMENT) / 4;

function computeMips(
  device: GPUDevice,
  pipeline: GPUComputePipeline,
  texture: Texture<GPUTexture>,
  faces: Set<number>,
): void {
  const { handle, width, height } = texture;
  const buffer = device.createBuffer({
    label,
    size: 4 * strideOf(Math.ceil(width / 2)) * Math.ceil(height / 2),
    usage: BUFFER.storage | BUFFER.copySource,
  });
  const uniforms = device.createBuffer({
    label,
    size: ALIGNMENT * 6 * levelsOf(texture),
    usage: BUFFER.uniform | BUFFER.copyDestination,
  });
  const encoder = device.createCommandEncoder({ label });
  for (let level = 1; level < levelsOf(texture); level++) {
    const size = [Math.max(width >> level, 1), Math.max(height >> level, 1)];
    const stride = strideOf(size[0]);
    const above = handle.createView({
      label,
      baseMipLevel: level - 1,
      mipLevelCount: 1,
      dimension: dimensionOf(texture),
    });
    for (const face of faces) {
      const offset = ALIGNMENT * (6 * level + face);
      device.queue.writeBuffer(uniforms, offset, pack(packedMipShader, { size, face, stride }));
      const entries = [
        { binding: 0, resource: samplerOf(device) },
        { binding: texture.faces === 6 ? 2 : 1, resource: above },
        { binding: 3, resource: { buffer: uniforms, offset, size: ALIGNMENT } },
        { binding: 4, resource: { buffer } },
      ];
      const pass = encoder.beginComputePass({ label });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(Math.ceil(size[0] / 8), Math.ceil(size[1] / 8));
      pass.end();
      encoder.copyBufferToTexture(
        { buffer, bytesPerRow: 4 * stride },
        { texture: handle, mipLevel: level, origin: [0, 0, face] },
        size,
      );
    }
  }
  device.queue.submit([encoder.finish()]);
  buffer.destroy();
  uniforms.destroy();
}

/** Mips for a format that needs an optional feature to be rendered to, which a host's device may lack. */
export function packedMips(device: GPUDevice): Pick<Textures<GPUTexture>, 'prepareMips' | 'makeMips'> {
  let pipeline: GPUComputePipeline;
  return {
    async prepareMips({ faces }) {
      const entryPoint = faces === 6 ? 'fromCube' : 'fromPanorama';
      const create = (module: GPUShaderModule): Promise<GPUComputePipeline> =>
        device.createComputePipelineAsync({ label, layout: 'auto', compute: { module, entryPoint } });
      pipeline = await compiled(device, packedMipShader, create, entryPoint);
    },
    makeMips: (texture, areas) => computeMips(device, pipeline, texture, new Set(areas.map(({ face }) => face))),
  };
}
