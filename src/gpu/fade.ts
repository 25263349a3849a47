import { copyLevels, skyTexture } from './mips';
import { textureBinding, type Scenery } from './scenery';

/** The cross-fade from what a texture held to what it holds now, as renderers show it. */
export class Fade {
  private outgoing?: GPUTexture;
  /** The incoming stars, until they take over halfway. */
  private stars?: GPUBuffer;
  private dipsStars = false;
  private duration = 0;
  private elapsed = 0;

  constructor(
    private readonly scenery: Scenery,
    private readonly texture: GPUTexture,
  ) {}

  /** The stars of the sky that the texture holds. */
  get newestStars(): GPUBuffer {
    return this.stars ?? this.scenery.stars;
  }

  get running(): boolean {
    return this.elapsed < this.duration;
  }

  /** The texture that `start` needs for a first fade. It is made early, while a want of memory can still be reported. */
  reserve(seconds: number): GPUTexture | undefined {
    return seconds && !this.outgoing ? skyTexture(this.scenery.device, this.texture, 'outgoing') : undefined;
  }

  /**
   * Call it just before the texture changes. A draw gathers from one catalogue, so with `dipsStars` the old stars go
   * out in the first half and the new ones come up in the second.
   */
  start(seconds: number, reserved: GPUTexture | undefined, stars: GPUBuffer | undefined, dipsStars: boolean): void {
    const { scenery, texture } = this;
    if (this.stars) scenery.takeStars(this.stars);
    if (reserved) {
      this.outgoing = scenery.own(reserved);
      scenery.rebind([texture, reserved].map(textureBinding));
    }
    if (seconds) copyLevels(scenery.device, texture, this.outgoing!);
    [this.duration, this.elapsed, this.stars, this.dipsStars] = [seconds, 0, stars, dipsStars];
    this.advance(0);
  }

  advance(seconds: number): void {
    this.elapsed += seconds;
    const done = this.running ? this.elapsed / this.duration : 1;
    if (this.stars && done >= 0.5) {
      this.scenery.takeStars(this.stars);
      this.stars = undefined;
    }
    this.scenery.setMix(1 - done, this.dipsStars ? Math.abs(2 * done - 1) : 1);
  }
}
