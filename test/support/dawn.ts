import { spawnSync } from 'node:child_process';
import { constants, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { findSwiftShader } from './chrome';
import { repository } from './paths';

export type FeatureLevel = 'core' | 'compatibility';
type AdapterKind = 'hardware' | 'software' | 'none';

const PROBE = `
  import { create } from 'webgpu';
  globalThis.gpu = create([]);
  const adapter = await gpu.requestAdapter();
  process.stdout.write(!adapter ? 'none' : adapter.info.isFallbackAdapter ? 'software' : 'hardware', () => process.exit());
`;

let nativeKind: AdapterKind | undefined;
// Dawn crashes if its GPU object or an adapter is collected while a device is still in use.
const keptAlive = new Set<object>();
let gpu: GPU | undefined;

/** What Dawn finds unaided. A child process asks, so that a driver's warnings and crashes stay there. */
export function nativeAdapterKind(): AdapterKind {
  if (!nativeKind) {
    const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', PROBE], {
      cwd: repository,
      encoding: 'utf8',
      timeout: 60_000,
    });
    nativeKind = stdout === 'hardware' || stdout === 'software' ? stdout : 'none';
  }
  return nativeKind;
}

/** The environment in which a child process finds a GPU through the `webgpu` package. */
export function gpuEnvironment(): NodeJS.ProcessEnv {
  if (nativeAdapterKind() !== 'none') return { ...process.env };
  const manifest = findSwiftShader();
  // The browser has a Vulkan loader beside its driver, for a system that has none.
  const libraries = [process.env.LD_LIBRARY_PATH, dirname(manifest)].filter(Boolean).join(delimiter);
  return { ...withVulkanDriver(manifest), LD_LIBRARY_PATH: libraries };
}

/** The environment in which a child process finds no Vulkan driver, and so on Linux no GPU. */
export function noGpuEnvironment(): NodeJS.ProcessEnv {
  return withVulkanDriver('no-such-driver.json');
}

function withVulkanDriver(manifest: string): NodeJS.ProcessEnv {
  // Without XDG_RUNTIME_DIR, Wayland's client library prints an error that is no fault of the command under test.
  return { XDG_RUNTIME_DIR: tmpdir(), ...process.env, VK_ICD_FILENAMES: manifest, VK_DRIVER_FILES: manifest };
}

/** Dawn itself writes this line when a driver's limit is above its own, and has no setting to keep it back. */
export const withoutLimitNotices = (stderr: string): string =>
  stderr.replace(/^Warning: maxDynamic\w+ artificially reduced from \d+ to \d+ to fit .*\n/gm, '');

/** LD_LIBRARY_PATH is read when a process starts, but Dawn also finds a library that is loaded already. */
function preloadVulkan(): void {
  const RTLD_NODELETE = 0x1000;
  try {
    const loader = join(dirname(findSwiftShader()), 'libvulkan.so.1');
    process.dlopen({ exports: {} }, loader, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch {
    // Node complains that it is no addon, and the flag keeps it loaded. If it is missing, the system's may serve.
  }
}

/** Dawn polls its device through `setImmediate`, which would take a core from a software adapter and from other tests. */
export function pollLessOften(): void {
  const { setImmediate } = globalThis;
  const isDawns = (callback: () => void): boolean => !callback.name && String(callback).includes('[native code]');
  globalThis.setImmediate = Object.assign(
    (callback: () => void, ...args: []) =>
      isDawns(callback) ? setTimeout(callback, 1) : setImmediate(callback, ...args),
    setImmediate,
  ) as never;
}

/** Dawn's `navigator.gpu`. Also defines WebGPU's globals, and lets the library find the same adapter by itself. */
export async function loadDawn(): Promise<GPU> {
  if (!gpu && nativeAdapterKind() === 'none') preloadVulkan();
  Object.assign(process.env, gpuEnvironment());
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  return (gpu ??= create([]));
}

/** A new device with default limits. The caller destroys it. */
export async function requestDevice(
  featureLevel: FeatureLevel = 'core',
  descriptor: GPUDeviceDescriptor = {},
): Promise<GPUDevice> {
  const adapter = await (await loadDawn()).requestAdapter({ featureLevel });
  if (!adapter) throw new Error('Dawn found no adapter, not even SwiftShader; set VK_ICD_FILENAMES to a Vulkan driver');
  const device = await adapter.requestDevice(descriptor);
  keptAlive.add(adapter).add(device);
  return device;
}
