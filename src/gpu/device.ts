import { InputError } from '../errors';
import type { Shader } from '../job/kernel';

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

export const forget = (device: GPUDevice, key: string): unknown => caches.get(device)?.delete(key);

export const moduleOf = (device: GPUDevice, shader: Shader): GPUShaderModule =>
  cached(device, `module ${shader.name}`, () =>
    device.createShaderModule({ label: `warpsky ${shader.name}`, code: shader.code }),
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
