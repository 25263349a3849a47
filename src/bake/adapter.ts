interface OwnAdapter {
  adapter: GPUAdapter | null;
  device?: Promise<GPUDevice | undefined>;
}

export const isHardware = ({ isFallbackAdapter, vendor, architecture, description }: GPUAdapterInfo): boolean =>
  !isFallbackAdapter && !/swiftshader|llvmpipe|lavapipe|basic render/i.test(`${vendor} ${architecture} ${description}`);

const PROBE = `const { create } = await import(process.argv[1]);
const info = (await create([]).requestAdapter({ powerPreference: 'high-performance' }))?.info;
const { isFallbackAdapter, vendor, architecture, description } = info;
process.stdout.write(JSON.stringify({ isFallbackAdapter, vendor, architecture, description }), () => process.exit());`;

let probe: Promise<{ url: string; hardware: boolean } | undefined> | undefined;
/** Dawn crashes if its instance is collected while a device lives, but the instance keeps Node alive. */
const instances = new Set<GPU>();

/** Asks a child process what Dawn finds: without a driver it writes to stderr, and a bad driver can crash it. */
async function probeDawn(): Promise<{ url: string; hardware: boolean } | undefined> {
  const node = globalThis.process;
  if (!node?.getBuiltinModule) return undefined;
  try {
    const path = node
      .getBuiltinModule('node:module')
      .createRequire(import.meta.url)
      .resolve('webgpu');
    const url = node.getBuiltinModule('node:url').pathToFileURL(path).href;
    const run = node.getBuiltinModule('node:util').promisify(node.getBuiltinModule('node:child_process').execFile);
    const { stdout } = await run(node.execPath, ['--input-type=module', '-e', PROBE, url], { timeout: 20_000 });
    return { url, hardware: isHardware(JSON.parse(stdout)) };
  } catch {
    return undefined;
  }
}

/** Linux shows every GPU under /dev. Where it shows none, loading Dawn to ask would only delay the bake. */
function mayHaveHardware(): boolean {
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  return (
    !files ||
    process.platform !== 'linux' ||
    ['dri', 'nvidiactl', 'dxg', 'mali0'].some((name) => files.existsSync(`/dev/${name}`))
  );
}

/** The browser's WebGPU, or in Node that of the `webgpu` package if it has an adapter. */
export async function findGpu(hardwareOnly: boolean): Promise<GPU | undefined> {
  if (globalThis.navigator?.gpu) return navigator.gpu;
  if (hardwareOnly && !mayHaveHardware()) return undefined;
  const found = await (probe ??= probeDawn());
  if (!found || (hardwareOnly && !found.hardware)) return undefined;
  const dawn = (await import(/* @vite-ignore */ /* webpackIgnore: true */ found.url)) as {
    create(flags: string[]): GPU;
  };
  if (!instances.size) instances.add(dawn.create([]));
  return [...instances][0];
}

let own: Promise<OwnAdapter> | undefined;

/** A device of warpsky's own, kept between bakes, for callers that bring none. */
export async function ownDevice(hardwareOnly: boolean): Promise<GPUDevice | undefined> {
  const gpu = await findGpu(hardwareOnly);
  if (!gpu) return undefined;
  own ??= gpu
    .requestAdapter({ powerPreference: 'high-performance' })
    .catch(() => null)
    .then((adapter) => ({ adapter }));
  const found = await own;
  // A software adapter's device is slow to start, so it is not asked for only to be passed over.
  if (!found.adapter || (hardwareOnly && !isHardware(found.adapter.info))) return undefined;
  return (found.device ??= found.adapter
    .requestDevice({ label: 'warpsky' })
    .then((device) => {
      void device.lost.then(() => (own = undefined));
      return device;
    })
    .catch(() => undefined));
}
