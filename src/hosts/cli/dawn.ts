// The `webgpu` package, which is Dawn: its adapter, or what to install in order to have one.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findGpu } from '../../bake/adapter';
import { openGpu, type Gpu } from '../../check/gpu';

const DRIVERS: Partial<Record<NodeJS.Platform, string>> = {
  linux:
    "install the Vulkan loader and a recent Vulkan driver for your GPU (on Debian and Ubuntu: apt install libvulkan1 mesa-vulkan-drivers, or NVIDIA's own), or set VK_DRIVER_FILES to the JSON file of one that is installed",
  win32: "install your GPU's latest driver, which must support Direct3D 12",
  darwin: 'it needs Metal, which a virtual machine may lack, so update macOS or run it on the Mac itself',
};

const PROBE = `const { create } = await import(process.argv[1]);
await new Promise((resolve) => process.stdout.write('loaded', resolve));
await (globalThis.gpu = create([])).requestAdapter();
process.exit();`;
const PROBE_TIMEOUT = 20_000;

function entryOfPackage(): string | undefined {
  try {
    return createRequire(import.meta.url).resolve('webgpu');
  } catch {
    return undefined;
  }
}

export function dawnVersion(): string {
  try {
    return JSON.parse(readFileSync(join(dirname(entryOfPackage()!), 'package.json'), 'utf8')).version;
  } catch {
    return 'of unknown version';
  }
}

function whyThereIsNoAdapter(): string {
  const entry = entryOfPackage();
  if (!entry) return 'check needs the webgpu package; run "npm install webgpu" in the project that has warpsky';
  // In a process of its own, since a native library or a driver that does not suit the system can crash.
  const args = ['--input-type=module', '-e', PROBE, pathToFileURL(entry).href];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: PROBE_TIMEOUT });
  if (!stdout.includes('loaded')) {
    const reason = /^\w*Error.*/m.exec(stderr)?.[0] ?? 'it crashed';
    return `the webgpu package does not load (${reason}); install a version that suits this system, such as with "npm install webgpu@latest"`;
  }
  // Dawn warns of each driver that it turns down, and why.
  const reason = status === 0 ? /^Warning: (.*?)\.?$/m.exec(stderr)?.[1] : 'the driver crashed or did not answer';
  const remedy = DRIVERS[process.platform] ?? "install your GPU's Vulkan driver";
  return `the webgpu package found no adapter${reason ? ` (${reason.trim()})` : ''}; ${remedy}`;
}

export async function requireGpu(): Promise<Gpu> {
  const gpu = await openGpu(await findGpu(false));
  if (!gpu) throw new Error(whyThereIsNoAdapter());
  return gpu;
}
