// WebGPU reports a failure late, through an error scope or `device.lost`, and meanwhile carries on as if all were well.
import type { Shader } from '../job/kernel';
import { cached, forget, moduleOf } from './device';

/** Causes come first: what could not be allocated makes every later use of it invalid. */
const FAULTS = {
  'out-of-memory': 'the GPU ran out of memory',
  internal: 'the GPU driver failed',
  validation: 'the GPU refused a command',
} as const;
const FILTERS = Object.keys(FAULTS) as GPUErrorFilter[];

export type Verdict = Promise<Error | undefined>;

const explained = (what: string, cause: { message: string }): Error =>
  new Error(`${what} (${cause.message.trim().split('\n')[0]})`, { cause });

/** Makes WebGPU calls, keeps their errors from the host, and gives the first later. Only calls before an `await` count. */
export function capture<T>(device: GPUDevice, calls: () => T): [T, Verdict] {
  for (const filter of FILTERS.toReversed()) device.pushErrorScope(filter);
  // Some browsers reject this on a lost device, which `onLoss` reports.
  const pop = (): Promise<GPUError | null>[] => FILTERS.map(() => device.popErrorScope().catch(() => null));
  let result: T;
  try {
    result = calls();
  } catch (error) {
    pop();
    throw error;
  }
  const verdict = Promise.all(pop()).then((errors) => {
    const first = errors.findIndex(Boolean);
    return first < 0 ? undefined : explained(FAULTS[FILTERS[first]], errors[first]!);
  });
  return [result, verdict];
}

/** A pipeline, compiled once a device. A failure is not kept, as it may be one of memory. */
export function compiled<Pipeline>(
  device: GPUDevice,
  shader: Shader,
  create: (module: GPUShaderModule) => Promise<Pipeline>,
  variant = '',
): Promise<Pipeline> {
  const key = `pipeline ${shader.name} ${variant}`;
  return cached(device, key, async () => {
    const [compiling, verdict] = capture(device, async () => create(moduleOf(device, shader)));
    const [outcome] = await Promise.allSettled([compiling]);
    // The module's own error has the compiler's words, where the pipeline's only calls the module invalid.
    const cause = (await verdict)?.cause ?? (outcome.status === 'rejected' && outcome.reason);
    if (!cause) return compiling;
    for (const failed of [key, `module ${shader.name}`]) forget(device, failed);
    throw explained(`the shader ${shader.name} did not compile`, cause);
  });
}

interface Loss {
  error?: Error;
  listeners: Set<(error: Error) => void>;
}

/** One reaction a device, since those to `device.lost` itself can never be removed. */
const lossOf = (device: GPUDevice): Loss =>
  cached(device, 'loss', () => {
    const loss: Loss = { listeners: new Set() };
    void device.lost.then(({ message }) => {
      loss.error = new Error(`the GPU device was lost (${message.trim()}); request a new adapter and device`);
      for (const listener of loss.listeners) listener(loss.error);
    });
    return loss;
  });

export const isLost = (device: GPUDevice): boolean => Boolean(lossOf(device).error);

/** Calls `listener` when the device is lost, or at once if it has been. The result stops the listening. */
export function onLoss(device: GPUDevice, listener: (error: Error) => void): () => void {
  const { error, listeners } = lossOf(device);
  if (error) listener(error);
  else listeners.add(listener);
  return () => listeners.delete(listener);
}
