import { isHardware } from '../bake/adapter';
import { isLost } from '../gpu/faults';

/** The adapter that is being checked. */
export interface Gpu {
  /** Its name, and whether it is software. */
  description: string;
  isSoftware: boolean;
  /** The same device each time, until it is lost. */
  device(): Promise<GPUDevice>;
  destroy(): void;
}

export function describeAdapter(info: GPUAdapterInfo): string {
  const name = [...new Set([info.vendor, info.architecture, info.device, info.description])].filter(Boolean).join(' ');
  return `${name || 'unnamed'} (${isHardware(info) ? 'hardware' : 'software'})`;
}

/** The adapter that `bake` would take, if there is one. */
export async function openGpu(webgpu: GPU | undefined): Promise<Gpu | undefined> {
  const requestAdapter = async (): Promise<GPUAdapter | null | undefined> =>
    webgpu?.requestAdapter({ powerPreference: 'high-performance' });
  const first = await requestAdapter();
  if (!first) return undefined;
  const description = describeAdapter(first.info);
  // Dawn crashes if an adapter is collected while its device is in use.
  const adapters = [first];
  let current: GPUDevice | undefined;

  async function newDevice(): Promise<GPUDevice> {
    // An adapter yields one device only.
    const adapter = await requestAdapter();
    // After a crash, a browser may offer a software adapter, whose results must not pass for the GPU's.
    const offered = adapter ? describeAdapter(adapter.info) : 'no adapter';
    if (!adapter || offered !== description) throw new Error(`the adapter has gone, and WebGPU now offers ${offered}`);
    adapters.push(adapter);
    return adapter.requestDevice({ label: 'warpsky check' });
  }

  return {
    description,
    isSoftware: !isHardware(first.info),
    device: async () => (current && !isLost(current) ? current : (current = await newDevice())),
    destroy: () => current?.destroy(),
  };
}
