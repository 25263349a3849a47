import { InputError } from '../errors';
import type { Shader } from '../job/kernel';
import { dozeUntil } from './doze';

// WebGPU's flag values, written out because Node's bindings do not install them as globals.
export const BUFFER = { mapRead: 1, copySource: 4, copyDestination: 8, uniform: 64, storage: 128 } as const;
export const TEXTURE = { copySource: 1, copyDestination: 2, binding: 4, attachment: 16 } as const;
export const STAGE = { vertex: 1, fragment: 2, compute: 4 } as const;

export function checkDevice(device: GPUDevice): void {
  if (typeof device?.createBuffer !== 'function') {
    throw new InputError('device: must be a GPUDevice; without WebGPU, use bake or mountSky');
  }
}

/** The most bytes that one storage buffer can both hold and bind. */
export const largestBinding = ({ limits }: GPUDevice): number =>
  Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);

const caches = new WeakMap<GPUDevice, Map<string, unknown>>();

/** Makes something once a device: layouts, modules, pipelines. Never a buffer or texture, which need destroying. */
export function cached<T>(device: GPUDevice, key: string, make: () => T): T {
  const cache = caches.get(device) ?? new Map<string, unknown>();
  caches.set(device, cache);
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as T;
}

export const moduleOf = (device: GPUDevice, { name, code }: Shader): GPUShaderModule =>
  cached(device, `module ${name}`, () =>
    device.createShaderModule({ label: `warpsky ${name}`, code: code.join('\n') }),
  );

export const samplerOf = (device: GPUDevice): GPUSampler =>
  cached(device, 'sampler', () =>
    device.createSampler({
      label: 'warpsky',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
      addressModeU: 'repeat',
    }),
  );

/** Waits for GPU work, and rejects if the device is lost, after which some of WebGPU's promises resolve as if all were well. */
export async function unlessLost<T>(device: GPUDevice, work: Promise<T>): Promise<T> {
  // One listener a device: racing `device.lost` itself would leak a reaction for every wait.
  const loss = cached(device, 'loss', () => {
    const state = { error: undefined as Error | undefined, waiting: new Set<(error: Error) => void>() };
    void device.lost.then(({ message }) => {
      state.error = new Error(`the GPU device was lost (${message.trim()}); request a new adapter and device`);
      for (const reject of state.waiting) reject(state.error);
    });
    return state;
  });
  const settled = new Promise<T>((resolve, reject) => {
    if (loss.error) reject(loss.error);
    loss.waiting.add(reject);
    work.then(resolve, reject).finally(() => loss.waiting.delete(reject));
  });
  const result = await dozeUntil(device, settled);
  if (loss.error) throw loss.error;
  return result;
}
