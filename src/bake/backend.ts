import * as v from 'valibot';
import { InputError } from '../errors';
import { runOnGpu } from '../gpu/readback';
import { collect } from '../job/collect';
import type { Strip, Job, Pass } from '../job/job';
import { once } from '../job/once';
import { choice, wholeBetween } from '../schema/parts';
import { warnInConsole } from '../text/warn';
import { ownDevice } from './adapter';
import { allowFallback } from './fallback';

export type Backend = 'gpu' | 'cpu';

export interface BackendOptions {
  /**
   * `auto`, the default, takes `device` if given, else a hardware GPU, else the CPU, which beats a software adapter. If
   * the GPU fails, it warns and goes on with the CPU. `gpu` never falls back.
   */
  backend?: Backend | 'auto';
  /** The device to use. It is never destroyed. */
  device?: GPUDevice;
  /** CPU threads. Default: one a core, from 2 to 16. With 1 the work stays on the calling thread. */
  threads?: number;
  signal?: AbortSignal;
  /** Called with the share done, rising to 1. */
  onProgress?: (fraction: number) => void;
}

const having = <T>(method: string, message: string): v.GenericSchema<T> =>
  v.custom<T>((value) => typeof (value as Record<string, unknown> | null)?.[method] === 'function', message);

export const backendEntries = {
  backend: choice(['auto', 'gpu', 'cpu'], ''),
  device: v.optional(having<GPUDevice>('createBuffer', 'must be a GPUDevice')),
  threads: v.optional(wholeBetween(1, 256)),
  signal: v.optional(having<AbortSignal>('throwIfAborted', 'must be an AbortSignal')),
  onProgress: v.optional(having<(fraction: number) => void>('call', 'must be a function')),
};

async function deviceFor({ backend, device }: BackendOptions): Promise<GPUDevice | undefined> {
  if (backend === 'cpu') return undefined;
  const found = device ?? (await ownDevice(backend !== 'gpu'));
  if (!found && backend === 'gpu') {
    throw new InputError(
      'backend: no WebGPU adapter was found; use "auto" or "cpu", or in Node install the webgpu package and a GPU driver',
    );
  }
  return found;
}

/**
 * Loaded on demand, so that an app that never bakes on the CPU never downloads its kernels. It is kept because under a
 * module loader even a repeated import takes milliseconds.
 */
const loadCpu = once(() => import('../cpu/run'));

async function startCpu(threads?: number): Promise<typeof import('../cpu/run')> {
  const cpu = await loadCpu();
  await cpu.hire(threads);
  return cpu;
}

async function startBackend(options: BackendOptions): Promise<GPUDevice | undefined> {
  const device = await deviceFor(options);
  if (!device) await startCpu(options.threads);
  return device;
}

/** Starts a back end ahead of a job, and fetches these passes' kernels if it is the CPU. The job hears of any failure. */
export function warmUp(passes: Pass[] = [], options: BackendOptions = {}): void {
  deviceFor(options)
    .then((device) => (device ? undefined : loadCpu()))
    .then((cpu) => cpu && Promise.all([cpu.hire(options.threads), cpu.fetchKernels(passes)]))
    .catch(() => {});
}

export interface RunningJob {
  job: Job;
  /** It can change until the last strip has been read. */
  backend: Backend;
  strips: AsyncIterable<Strip>;
  /** All of the output, for a caller that does not read `strips`. */
  whole(): Promise<Uint32Array<ArrayBuffer>>;
}

/** Chooses a back end and starts a job on it. The job is planned while the back end starts up. */
export async function startJob(plan: () => Job | Promise<Job>, options: BackendOptions): Promise<RunningJob> {
  const { threads, signal, onProgress } = options;
  signal?.throwIfAborted();
  const [device, job] = await Promise.all([startBackend(options), Promise.resolve().then(plan)]);
  let rowsDone = 0;

  async function* compute(whole?: Uint32Array<ArrayBuffer>): AsyncGenerator<Strip> {
    if (device) {
      try {
        return yield* runOnGpu(device, job, signal, whole);
      } catch (error) {
        if (options.backend === 'gpu' || signal?.aborted) throw error;
        allowFallback(device, error, device === options.device);
        running.backend = 'cpu';
      }
    }
    // Rows that have been read may already be in a file, so the CPU starts where the GPU stopped.
    yield* (await startCpu(threads)).runOnCpu(job, threads, signal, rowsDone);
  }
  async function* report(whole?: Uint32Array<ArrayBuffer>): AsyncGenerator<Strip> {
    for await (const strip of compute(whole)) {
      rowsDone = strip.y + strip.rows;
      onProgress?.(rowsDone / job.height);
      yield strip;
    }
  }
  const running: RunningJob = {
    job,
    backend: device ? 'gpu' : 'cpu',
    strips: report(),
    whole() {
      const whole = device && new Uint32Array(job.width * job.height * job.words);
      return collect(job, report(whole), whole);
    },
  };
  return running;
}

/** A job's whole output. `warningOn` gives what to say before it starts on a back end, if anything. */
export async function runJob(
  plan: () => Job | Promise<Job>,
  options: BackendOptions,
  warningOn?: (backend: Backend) => string | undefined,
): Promise<{ job: Job; backend: Backend; words: Uint32Array<ArrayBuffer> }> {
  const running = await startJob(plan, options);
  const warning = warningOn?.(running.backend);
  if (warning) warnInConsole(warning);
  const words = await running.whole();
  return { job: running.job, backend: running.backend, words };
}

/** 2 GiB, the most that every engine will allocate at once. */
const MOST_WORDS = 2 ** 29;

export function checkFitsInMemory(option: string, words: number, remedy = 'use a smaller size'): void {
  if (words > MOST_WORDS) {
    throw new InputError(
      `${option}: the result would take ${(words / 2 ** 28).toFixed(1)} GiB and the limit is 2 GiB; ${remedy}`,
    );
  }
}
