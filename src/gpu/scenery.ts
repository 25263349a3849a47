import type { Shader } from '../job/kernel';
import { BUFFER, largestBinding, samplerOf, STAGE } from './device';
import { copyStars, starBuffer } from './stars';

/** A binding of a draw shader's group 0: how it is declared, and what fills it. */
export interface Binding {
  type: Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;
  resource: GPUBindingResource;
}

export const textureBinding = (texture: GPUTexture): Binding => {
  const dimension = texture.depthOrArrayLayers === 6 ? 'cube' : '2d';
  return {
    type: { texture: { viewDimension: dimension } },
    resource: texture.createView({ label: texture.label, dimension }),
  };
};

const label = 'warpsky scenery';

/** What the renderers of one sky draw from: a shader's own bindings, the stars, and the state of a cross-fade. */
export class Scenery {
  readonly layout: GPUBindGroupLayout;
  /** Made anew whenever a binding changes, so that a draw creates nothing. */
  bindGroup!: GPUBindGroup;
  stars: GPUBuffer;
  /** Destroyed with the sky. */
  private readonly owned = new Set<GPUBuffer | GPUTexture>();
  private readonly mix: GPUBuffer;
  private destroyed = false;

  /** `bindings` are numbered from 4, after those of wgsl/draw/present.wgsl. */
  constructor(
    readonly device: GPUDevice,
    readonly shader: Shader,
    private bindings: Binding[],
    readonly isDome = false,
  ) {
    this.mix = this.own(device.createBuffer({ label, size: 16, usage: BUFFER.uniform | BUFFER.copyDestination }));
    this.stars = this.own(starBuffer(device));
    this.setMix(0, 1);
    const entries = this.entries().map(({ binding, type }) => ({ binding, visibility: STAGE.fragment, ...type }));
    this.layout = device.createBindGroupLayout({ label, entries });
    this.rebind(bindings);
  }

  own<Resource extends GPUBuffer | GPUTexture>(resource: Resource): Resource {
    this.owned.add(resource);
    return resource;
  }

  release(resource: GPUBuffer | GPUTexture): void {
    this.owned.delete(resource);
    resource.destroy();
  }

  rebind(bindings: Binding[]): void {
    this.bindings = bindings;
    const entries = this.entries().map(({ binding, resource }) => ({ binding, resource }));
    this.bindGroup = this.device.createBindGroup({ label, layout: this.layout, entries });
  }

  /** How much of the outgoing sky shows, and what multiplies the stars. */
  setMix(outgoing: number, starGain: number): void {
    this.device.queue.writeBuffer(this.mix, 0, new Float32Array([outgoing, starGain]));
  }

  /** A buffer for the next stars. One that will replace `stars` has room to spare, so that this seldom happens. */
  newStars(bytes = 0): GPUBuffer {
    const { device, stars } = this;
    // The host may have encoded a draw that it has not yet submitted, so an old buffer stays. Doubling bounds the waste.
    const roomy = Math.min(Math.max(Math.ceil(0.3 * bytes) * 4, 2 * stars.size), largestBinding(device));
    return starBuffer(device, bytes > stars.size ? roomy : bytes || undefined);
  }

  /** Shows the stars in one of `newStars`, and disposes of it. They are copied if they fit, so that recorded bundles see them too. */
  takeStars(stars: GPUBuffer): void {
    if (stars.size > this.stars.size) {
      this.stars = this.own(stars);
      this.rebind(this.bindings);
    } else {
      copyStars(this.device, stars, this.stars);
      this.release(stars);
    }
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error('this sky has been destroyed; create another');
  }

  destroy(): void {
    this.destroyed = true;
    for (const resource of this.owned) this.release(resource);
  }

  private entries(): (Binding & { binding: number })[] {
    return [
      { binding: 0, type: { sampler: {} }, resource: samplerOf(this.device) },
      { binding: 1, type: { buffer: {} }, resource: { buffer: this.mix } },
      { binding: 3, type: { buffer: { type: 'read-only-storage' } }, resource: { buffer: this.stars } },
      ...this.bindings.map((entry, i) => ({ binding: 4 + i, ...entry })),
    ];
  }
}
