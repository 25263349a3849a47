import { mipShader } from '../generated/shaders';
import { samplerOf, TEXTURE } from './device';
import { compiled } from './faults';

const SKY_FORMAT = 'rgba16float';

export type Extent = Pick<GPUTexture, 'width' | 'height' | 'depthOrArrayLayers'>;

/** A cube or a flat image, with every mip level unless `levels` says fewer. */
export const skyTexture = (
  device: GPUDevice,
  { width, height, depthOrArrayLayers }: Extent,
  label: string,
  levels = Math.floor(Math.log2(width)) + 1,
): GPUTexture =>
  device.createTexture({
    label: `warpsky ${label}`,
    size: [width, height, depthOrArrayLayers],
    format: SKY_FORMAT,
    mipLevelCount: levels,
    usage: TEXTURE.binding | TEXTURE.attachment | TEXTURE.copySource | TEXTURE.copyDestination,
    textureBindingViewDimension: depthOrArrayLayers === 6 ? 'cube' : '2d',
  });

export function copyLevels(device: GPUDevice, from: GPUTexture, to: GPUTexture): void {
  const encoder = device.createCommandEncoder({ label: 'warpsky copy' });
  for (let mipLevel = 0; mipLevel < from.mipLevelCount; mipLevel++) {
    const size = [from.width >> mipLevel, from.height >> mipLevel || 1, from.depthOrArrayLayers];
    encoder.copyTextureToTexture({ texture: from, mipLevel }, { texture: to, mipLevel }, size);
  }
  device.queue.submit([encoder.finish()]);
}

/** Where the mip shader takes a texture of this shape from. */
function shapeOf(texture: GPUTexture): {
  dimension: GPUTextureViewDimension;
  binding: number;
  entryPoint: string;
} {
  return texture.depthOrArrayLayers === 6
    ? { dimension: 'cube', binding: 2, entryPoint: 'fromCube' }
    : { dimension: '2d', binding: 1, entryPoint: 'fromPanorama' };
}

export function mipPipeline(device: GPUDevice, texture: GPUTexture): Promise<GPURenderPipeline> {
  const { entryPoint } = shapeOf(texture);
  const create = (module: GPUShaderModule): Promise<GPURenderPipeline> =>
    device.createRenderPipelineAsync({
      label: 'warpsky mips',
      layout: 'auto',
      vertex: { module },
      fragment: { module, entryPoint, targets: [{ format: SKY_FORMAT }] },
    });
  return compiled(device, mipShader, create, entryPoint);
}

/** Fills every level of these faces from level 0. A cube is sampled as a cube, which compatibility mode requires. */
export function encodeMips(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  pipeline: GPURenderPipeline,
  texture: GPUTexture,
  faces: Set<number>,
): void {
  const { dimension, binding } = shapeOf(texture);
  const label = 'warpsky mips';
  for (let level = 1; level < texture.mipLevelCount; level++) {
    const above = texture.createView({ label, dimension, baseMipLevel: level - 1, mipLevelCount: 1 });
    const entries = [
      { binding: 0, resource: samplerOf(device) },
      { binding, resource: above },
    ];
    const bindGroup = device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries });
    for (const face of faces) {
      const view = texture.createView({
        label,
        dimension: '2d',
        baseMipLevel: level,
        mipLevelCount: 1,
        baseArrayLayer: face,
        arrayLayerCount: 1,
      });
      const pass = encoder.beginRenderPass({ label, colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindGroup);
      pass.draw(3, 1, 3 * face);
      pass.end();
    }
  }
}
