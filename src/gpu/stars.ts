import { starListKernel } from '../generated/shaders';
import type { StarList } from '../sky/plan';
import { STAR_WORDS } from '../sky/stars/population';
import { areSamePasses } from './changes';
import { BUFFER } from './device';
import { kernelPipeline } from './kernels';
import { runInto, tableBuffer, type RunnerOptions } from './runner';
import type { Scenery } from './scenery';
import { planStarEdit, type StarEdit } from './star-edit';
import type { TableCache } from './tables';
import type { Task } from './task';

/** A catalogue's header, which says that it has no stars when it is zero. */
const HEADER_BYTES = 32;

export const starBuffer = (device: GPUDevice, size = HEADER_BYTES): GPUBuffer =>
  device.createBuffer({
    label: 'warpsky stars',
    size,
    usage: BUFFER.storage | BUFFER.copySource | BUFFER.copyDestination,
  });

export function copyStars(device: GPUDevice, from: GPUBuffer, to: GPUBuffer): void {
  const encoder = device.createCommandEncoder({ label: from.label });
  encoder.copyBufferToBuffer(from, 0, to, 0, Math.min(from.size, to.size));
  device.queue.submit([encoder.finish()]);
}

export const areSameStars = (a: StarList | undefined, b: StarList | undefined): boolean =>
  a && b ? areSamePasses(a.job.passes, b.job.passes) : a === b;

async function applyEdit(
  task: Task,
  { job, runs }: StarEdit,
  buffer: GPUBuffer,
  start: number,
  options: RunnerOptions,
): Promise<void> {
  if (!runs.length) return;
  const { device } = task;
  const recordBytes = 4 * STAR_WORDS;
  const records = task.call(() => starBuffer(device, job.width * job.height * recordBytes));
  try {
    await runInto(task, job, { ...options, target: { buffer: records, start: 0 } });
    task.call(() => {
      const encoder = device.createCommandEncoder({ label: records.label });
      let read = 0;
      for (const { first, count } of runs) {
        encoder.copyBufferToBuffer(records, read, buffer, 4 * start + first * recordBytes, count * recordBytes);
        read += count * recordBytes;
      }
      device.queue.submit([encoder.finish()]);
    });
  } finally {
    records.destroy();
  }
}

/** Starts a compilation that `bakeStarList` would otherwise wait for by itself, and reports if it fails. */
export function warmStarList(device: GPUDevice): void {
  kernelPipeline(device, starListKernel).catch(() => {});
}

/**
 * The catalogue that renderers draw from, with each star dimmed by the dust in front of it, for `scenery.takeStars`.
 * `base` is an earlier result, whose stars are kept where the dust is the same.
 */
export async function bakeStarList(
  task: Task,
  scenery: Scenery,
  list: StarList | undefined,
  options: RunnerOptions & { tables: TableCache },
  base?: { list: StarList; buffer: GPUBuffer },
): Promise<GPUBuffer> {
  const buffer = task.call(() => scenery.newStars(list?.catalogue.byteLength));
  if (!list) return buffer;
  try {
    const edit = base && planStarEdit(base.list, list);
    const source = edit ? base.buffer : await tableBuffer(task, list.job.passes[0].table!, options);
    task.call(() => copyStars(task.device, source, buffer));
    if (edit) await applyEdit(task, edit, buffer, list.recordsStart, options);
    else await runInto(task, list.job, { ...options, target: { buffer, start: list.recordsStart } });
    return buffer;
  } catch (error) {
    buffer.destroy();
    throw error;
  }
}
