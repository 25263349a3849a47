import { samplerOf, STAGE } from '../gpu/device';
import type { Shader } from '../job/kernel';
import { SLOTS, type Scenery } from '../scenery/scenery';
import { dimensionOf } from '../scenery/webgpu/textures';
import type { SkyFrame } from './frame';

const label = 'warpsky scenery';

/** What the renderers of one sky draw with: a shader, and its scenery as group 0. */
export class Bindings {
  readonly bindGroupLayout: GPUBindGroupLayout;
  /** Made anew whenever a texture is swapped, so that a draw creates nothing. */
  bindGroup!: GPUBindGroup;
  /** The renderers' own, which go with the sky. */
  readonly buffers = new Set<GPUBuffer>();

  /** Hears of each draw's frame, and gives the one to draw with. */
  onFrame = (frame: SkyFrame): SkyFrame => frame;

  /** `uniforms` are the shader's further bindings, after the scenery's. */
  constructor(
    readonly device: GPUDevice,
    readonly shader: Shader,
    readonly scenery: Scenery<GPUTexture>,
    readonly isDome = false,
    uniforms: GPUBufferBinding[] = [],
  ) {
    const textures = SLOTS.map((slot): Partial<GPUBindGroupLayoutEntry> => {
      const texture = scenery.shown[slot];
      return {
        texture: { viewDimension: dimensionOf(texture), sampleType: texture.holds === 'words' ? 'uint' : 'float' },
      };
    });
    const types = [{ sampler: {} }, ...textures, ...uniforms.map(() => ({ buffer: {} }))];
    const layout = (this.bindGroupLayout = device.createBindGroupLayout({
      label,
      entries: types.map((type, binding) => ({ ...type, binding, visibility: STAGE.fragment })),
    }));
    const bind = (): void => {
      const views = SLOTS.map((slot) => scenery.shown[slot]).map((texture) =>
        texture.handle.createView({ label, dimension: dimensionOf(texture) }),
      );
      const entries = [samplerOf(device), ...views, ...uniforms].map((resource, binding) => ({ binding, resource }));
      this.bindGroup = device.createBindGroup({ label, layout, entries });
    };
    bind();
    scenery.onSwap = bind;
  }

  destroy(): void {
    for (const buffer of this.buffers) buffer.destroy();
    this.scenery.destroy();
  }
}
