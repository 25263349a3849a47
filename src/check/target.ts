import { BUFFER, TEXTURE } from '../gpu/device';
import { Task } from '../gpu/task';
import type { Picture } from './compare';
import type { Extent } from './subject';
import { medianOf, timeOnce } from './timing';

export type Draw = (pass: GPURenderPassEncoder) => void;

/** As on most canvases, so that the draw tone-maps, encodes and dithers. */
export const TARGET_FORMAT = 'rgba8unorm';
const BYTES_PER_PIXEL = 4;
const ROW_ALIGNMENT = 256;

/** Milliseconds. A batch this long outlasts a browser's delay in answering, and twice it is safe from a watchdog. */
const BATCH_TIME = 400;
const LARGEST_BATCH = 4096;

/** A texture to draw frames into. As a task, it rejects if a call fails or the device is lost. */
export class Target extends Task {
  private readonly texture: GPUTexture;
  private readonly view: GPUTextureView;

  constructor(
    device: GPUDevice,
    readonly extent: Extent,
  ) {
    super(device);
    const usage = TEXTURE.attachment | TEXTURE.copySource;
    const descriptor = { label: 'warpsky check', size: extent, format: TARGET_FORMAT, usage } as const;
    this.texture = this.call(() => device.createTexture(descriptor));
    this.view = this.call(() => this.texture.createView());
  }

  /** Draws a frame and reads it back. */
  async picture(draw: Draw): Promise<Picture> {
    const { device, texture, extent } = this;
    const { width, height } = extent;
    const bytesPerRow = ROW_ALIGNMENT * Math.ceil((BYTES_PER_PIXEL * width) / ROW_ALIGNMENT);
    const usage = BUFFER.mapRead | BUFFER.copyDestination;
    const buffer = this.call(() => device.createBuffer({ label: 'warpsky check', size: bytesPerRow * height, usage }));
    try {
      this.call(() => {
        const encoder = this.encode(draw, 1);
        encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, extent);
        device.queue.submit([encoder.finish()]);
      });
      await this.verify(this.call(() => buffer.mapAsync(BUFFER.mapRead)));
      const bytes = new Uint8Array(buffer.getMappedRange());
      const data = new Float32Array(3 * width * height).map((_, index) => {
        const pixel = Math.floor(index / 3);
        return bytes[Math.floor(pixel / width) * bytesPerRow + BYTES_PER_PIXEL * (pixel % width) + (index % 3)] / 255;
      });
      return { width, height, data };
    } finally {
      buffer.destroy();
    }
  }

  /** A frame's time in milliseconds. One frame is too quick to time on a graphics card, so they go in batches. */
  async frameTime(draw: Draw): Promise<number> {
    let frames = 1;
    while (frames < LARGEST_BATCH && (await this.batchTime(draw, frames)) < BATCH_TIME) frames *= 2;
    return (await medianOf(() => this.batchTime(draw, frames))) / frames;
  }

  destroy(): void {
    this.texture.destroy();
    this.end();
  }

  /** A pass for each frame, since a tiling GPU shades only the last of the opaque draws in one pass. */
  private encode(draw: Draw, frames: number): GPUCommandEncoder {
    const encoder = this.device.createCommandEncoder({ label: 'warpsky check' });
    for (let frame = 0; frame < frames; frame++) {
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: this.view, loadOp: 'clear', storeOp: 'store' }],
      });
      draw(pass);
      pass.end();
    }
    return encoder;
  }

  /** Milliseconds from submitting so many frames to their end. */
  async batchTime(draw: Draw, frames: number): Promise<number> {
    const { queue } = this.device;
    const commands = this.call(() => this.encode(draw, frames).finish());
    // The draws' uniforms are written through the queue, which must be idle when the clock starts.
    await this.verify(queue.onSubmittedWorkDone());
    const { time } = await timeOnce(() => {
      this.call(() => queue.submit([commands]));
      return this.verify(queue.onSubmittedWorkDone());
    });
    return time;
  }
}
