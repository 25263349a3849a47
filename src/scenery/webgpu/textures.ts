import { mipShader } from '../../generated/shaders/draw/mip';
import { samplerOf, TEXTURE } from '../../gpu/device';
import { compiled } from '../../gpu/faults';
import { levelsOf, wordsPerTexel, type Area, type Shape, type Texture, type Textures } from '../textures';

const FORMATS = { light: 'rgba16float', packed: 'rg11b10ufloat', words: 'rgba32uint' } as const;

export const dimensionOf = ({ faces }: Shape): GPUTextureViewDimension => (faces === 6 ? 'cube' : '2d');

export const originOf = ({ handle }: Texture<GPUTexture>, { x, y, face }: Area): GPUTexelCopyTextureInfo => ({
  texture: handle,
  origin: [x, y, face],
});

function mipPipeline(device: GPUDevice, { faces }: Shape): Promise<GPURenderPipeline> {
  const entryPoint = faces === 6 ? 'fromCube' : 'fromPanorama';
  const create = (module: GPUShaderModule): Promise<GPURenderPipeline> =>
    device.createRenderPipelineAsync({
      label: 'warpsky mips',
      layout: 'auto',
      vertex: { module },
      fragment: { module, entryPoint, targets: [{ format: FORMATS.light }] },
    });
  return compiled(device, mipShader, create, entryPoint);
}

/** A cube is sampled as a cube, which compatibility mode requires. */
function drawMips(
  device: GPUDevice,
  pipeline: GPURenderPipeline,
  texture: Texture<GPUTexture>,
  faces: Set<number>,
): void {
  const label = 'warpsky mips';
  const encoder = device.createCommandEncoder({ label });
  const viewOf = (baseMipLevel: number, rest: GPUTextureViewDescriptor): GPUTextureView =>
    texture.handle.createView({ label, baseMipLevel, mipLevelCount: 1, ...rest });
  for (let level = 1; level < levelsOf(texture); level++) {
    const entries = [
      { binding: 0, resource: samplerOf(device) },
      { binding: texture.faces === 6 ? 2 : 1, resource: viewOf(level - 1, { dimension: dimensionOf(texture) }) },
    ];
    const bindGroup = device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries });
    for (const face of faces) {
      const view = viewOf(level, { dimension: '2d', baseArrayLayer: face, arrayLayerCount: 1 });
      const pass = encoder.beginRenderPass({ label, colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindGroup);
      pass.draw(3, 1, 3 * face);
      pass.end();
    }
  }
  device.queue.submit([encoder.finish()]);
}

export function gpuTextures(device: GPUDevice): Textures<GPUTexture> {
  let mips: GPURenderPipeline;
  return {
    largest: device.limits.maxTextureDimension2D,
    create: (label, shape) => ({
      ...shape,
      handle: device.createTexture({
        label: `warpsky ${label}`,
        size: [shape.width, shape.height, shape.faces],
        format: FORMATS[shape.holds],
        mipLevelCount: levelsOf(shape),
        usage:
          TEXTURE.binding |
          TEXTURE.copySource |
          TEXTURE.copyDestination |
          (shape.holds === 'packed' ? 0 : TEXTURE.attachment),
        textureBindingViewDimension: dimensionOf(shape),
      }),
    }),
    write(texture, data, area) {
      const bytesPerRow = 4 * wordsPerTexel(texture) * area.width;
      device.queue.writeTexture(originOf(texture, area), data, { bytesPerRow }, [area.width, area.height]);
    },
    copy(from, to, areas) {
      const encoder = device.createCommandEncoder({ label: 'warpsky copy' });
      for (const area of areas)
        encoder.copyTextureToTexture(originOf(from, area), originOf(to, area), [area.width, area.height]);
      device.queue.submit([encoder.finish()]);
    },
    prepareMips: async (shape) => void (mips = await mipPipeline(device, shape)),
    makeMips: (texture, areas) => drawMips(device, mips, texture, new Set(areas.map(({ face }) => face))),
    destroy: ({ handle }) => handle.destroy(),
  };
}
