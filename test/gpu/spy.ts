/** Counts calls to an object's methods, and passes their results to `onResult`, until `restore`. */
export function spyOn(
  target: object,
  names: RegExp,
  onResult?: (name: string, result: unknown, args: unknown[]) => void,
) {
  const methods = target as Record<string, (...args: unknown[]) => unknown>;
  const calls: string[] = [];
  const spied = Object.getOwnPropertyNames(Object.getPrototypeOf(target)).filter((name) => names.test(name));
  if (!spied.length) throw new Error(`no method matches ${names}`);
  for (const name of spied) {
    const original = methods[name];
    const value = (...args: unknown[]) => {
      calls.push(name);
      const result = original.apply(target, args);
      onResult?.(name, result, args);
      return result;
    };
    Object.defineProperty(target, name, { value, configurable: true });
  }
  return { calls, restore: () => spied.forEach((name) => delete methods[name]) };
}

/** The buffers and textures that a device has made and that nobody has destroyed. */
export function trackResources(device: GPUDevice) {
  const alive = new Set<unknown>();
  const spy = spyOn(device, /^create(Buffer|Texture)$/, (_, resource) => {
    alive.add(resource);
    spyOn(resource as object, /^destroy$/, () => alive.delete(resource));
  });
  return { ...spy, labels: () => [...alive].map((resource) => (resource as GPUBuffer).label) };
}

/** Counts the texels that compute passes are dispatched over: in all, in each submit's first pass, and by kernel. */
export function trackWork(device: GPUDevice) {
  const work = { invocations: 0, tiles: [] as number[], bySubmit: [] as Record<string, number>[] };
  const spy = spyOn(device, /^createCommandEncoder$/, (_, encoder) =>
    spyOn(encoder as object, /^beginComputePass$/, (_name, pass) => {
      const byKernel: Record<string, number> = {};
      let kernel = '';
      work.bySubmit.push(byKernel);
      spyOn(pass as object, /^setPipeline$/, (_call, _result, [{ label }]) => (kernel = label));
      const dispatches = spyOn(pass as object, /^dispatchWorkgroups$/, (_call, _result, args) => {
        const texels = 64 * (args[0] as number) * (args[1] as number);
        work.invocations += texels;
        byKernel[kernel] = (byKernel[kernel] ?? 0) + texels;
        if (dispatches.calls.length === 1) work.tiles.push(texels);
      });
    }),
  );
  return Object.assign(work, { restore: spy.restore });
}
