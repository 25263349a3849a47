import type { Job } from '../job/job';
import { BUFFER } from './device';
import type { Task } from './task';

/** Tables on the device, kept from one bake to the next so that they are neither sent nor computed again. */
export class TableCache {
  private readonly buffers = new Map<string, GPUBuffer>();

  async get(task: Task, key: string, words: number, fill: (buffer: GPUBuffer) => Promise<void>): Promise<GPUBuffer> {
    const known = this.buffers.get(key);
    if (known) return known;
    const usage = BUFFER.storage | BUFFER.copySource | BUFFER.copyDestination;
    const buffer = task.call(() => task.device.createBuffer({ label: 'warpsky table', size: 4 * words, usage }));
    this.buffers.set(key, buffer);
    try {
      await fill(buffer);
      return buffer;
    } catch (error) {
      this.drop(key);
      throw error;
    }
  }

  /** Destroys the tables that none of these jobs reads. */
  keepFor(...jobs: (Job | undefined)[]): void {
    const wanted = new Set(jobs.flatMap((job) => job?.passes.map(({ table }) => table?.key)));
    for (const key of this.buffers.keys()) if (!wanted.has(key)) this.drop(key);
  }

  destroy(): void {
    this.keepFor();
  }

  private drop(key: string): void {
    this.buffers.get(key)?.destroy();
    this.buffers.delete(key);
  }
}
