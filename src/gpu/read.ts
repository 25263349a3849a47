// A file of its own, so that a live sky downloads it only if its light is asked for.
import { collect } from '../job/collect';
import type { Job } from '../job/job';
import { runOnGpu } from './readback';

/** A job's whole output. */
export const readFromGpu = (device: GPUDevice, job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>> =>
  collect(job, runOnGpu(device, job, signal));
