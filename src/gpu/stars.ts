import type { StarList } from '../sky/plan';
import { STAR_WORDS } from '../sky/stars/population';
import { areSamePasses } from './changes';
import { BUFFER } from './device';
import { runInto, tableBuffer, type RunnerOptions } from './runner';
import { planStarEdit, type StarEdit } from './star-edit';
import type { TableCache } from './tables';

/** A catalogue's header, which says that it has no stars when it is zero. */
const HEADER_BYTES = 32;

export const starBuffer = (device: GPUDevice, size = HEADER_BYTES): GPUBuffer =>
  device.createBuffer({
    label: 'warpsky stars',
    size,
    usage: BUFFER.storage | BUFFER.copySource | BUFFER.copyDestination,
  });

/** A catalogue as it is, with no dust or exposure; or no stars. */
export function uploadStars(device: GPUDevice, catalogue?: Uint32Array<ArrayBuffer>): GPUBuffer {
  const buffer = starBuffer(device, catalogue?.byteLength);
  if (catalogue) device.queue.writeBuffer(buffer, 0, catalogue);
  return buffer;
}

export function copyStars(device: GPUDevice, from: GPUBuffer, to: GPUBuffer): void {
  const encoder = device.createCommandEncoder({ label: from.label });
  encoder.copyBufferToBuffer(from, 0, to, 0, Math.min(from.size, to.size));
  device.queue.submit([encoder.finish()]);
}

export const areSameStars = (a: StarList | undefined, b: StarList | undefined): boolean =>
  a && b ? areSamePasses(a.job.passes, b.job.passes) : a === b;

async function applyEdit(
  device: GPUDevice,
  { job, runs }: StarEdit,
  buffer: GPUBuffer,
  start: number,
  options: RunnerOptions,
): Promise<void> {
  if (!runs.length) return;
  const recordBytes = 4 * STAR_WORDS;
  const records = starBuffer(device, job.width * job.height * recordBytes);
  try {
    await runInto(device, job, { ...options, target: { buffer: records, start: 0 } });
    const encoder = device.createCommandEncoder({ label: records.label });
    let read = 0;
    for (const { first, count } of runs) {
      encoder.copyBufferToBuffer(records, read, buffer, 4 * start + first * recordBytes, count * recordBytes);
      read += count * recordBytes;
    }
    device.queue.submit([encoder.finish()]);
  } finally {
    records.destroy();
  }
}

/**
 * The catalogue that renderers draw from, with each star dimmed by the dust in front of it. `base` is an earlier result,
 * whose stars are kept where the dust is the same.
 */
export async function bakeStarList(
  device: GPUDevice,
  list: StarList | undefined,
  options: RunnerOptions & { tables: TableCache },
  base?: { list: StarList; buffer: GPUBuffer },
): Promise<GPUBuffer> {
  if (!list) return starBuffer(device);
  const edit = base && planStarEdit(base.list, list);
  const buffer = starBuffer(device, list.catalogue.byteLength);
  try {
    copyStars(device, edit ? base.buffer : await tableBuffer(device, list.job.passes[0].table!, options), buffer);
    if (edit) await applyEdit(device, edit, buffer, list.recordsStart, options);
    else await runInto(device, list.job, { ...options, target: { buffer, start: list.recordsStart } });
    return buffer;
  } catch (error) {
    buffer.destroy();
    throw error;
  }
}
