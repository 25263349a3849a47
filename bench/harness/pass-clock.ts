/** WebGPU's limit for one query set. */
const QUERIES = 4096;

export const hasTimestamps = (device: GPUDevice): boolean => device.features.has('timestamp-query');

/** What to ask of an adapter, so that its device has them if it can. */
export const withTimestamps = (adapter: GPUAdapter): GPUDeviceDescriptor => ({
  requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
});

async function readStamps(device: GPUDevice, set: GPUQuerySet, count: number): Promise<bigint[]> {
  const { QUERY_RESOLVE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const [resolved, mapped] = [QUERY_RESOLVE | COPY_SRC, COPY_DST | MAP_READ].map((usage) =>
    device.createBuffer({ size: 8 * count, usage }),
  );
  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(set, 0, count, resolved, 0);
  encoder.copyBufferToBuffer(resolved, 0, mapped, 0, resolved.size);
  device.queue.submit([encoder.finish()]);
  await mapped.mapAsync(GPUMapMode.READ);
  const stamps = [...new BigInt64Array(mapped.getMappedRange())];
  for (const each of [resolved, mapped, set]) each.destroy();
  return stamps;
}

/**
 * Runs `work` with timestamps round every pass that it encodes. `busy` then gives their time in milliseconds. Browsers
 * round timestamps, so each command buffer counts from its first pass to its last, as one batch.
 */
export async function timePasses<Result>(
  device: GPUDevice,
  work: () => Result | Promise<Result>,
): Promise<{ result: Result; busy(): Promise<number> }> {
  const { createCommandEncoder } = device;
  const sets: GPUQuerySet[] = [];
  let used = 0;

  function stamped(descriptor?: GPUCommandEncoderDescriptor): GPUCommandEncoder {
    const encoder = createCommandEncoder.call(device, descriptor);
    let first: number | undefined;
    function timestampWrites(): GPUComputePassTimestampWrites {
      const isFirst = first === undefined;
      if (isFirst && used % QUERIES === 0) sets.push(device.createQuerySet({ type: 'timestamp', count: QUERIES }));
      first ??= (used += 2) - 2;
      const [querySet, index] = [sets[Math.floor(first / QUERIES)], first % QUERIES];
      return { querySet, ...(isFirst && { beginningOfPassWriteIndex: index }), endOfPassWriteIndex: index + 1 };
    }
    for (const name of ['beginComputePass', 'beginRenderPass'] as const) {
      const begin = encoder[name].bind(encoder) as (descriptor: object) => unknown;
      Object.defineProperty(encoder, name, {
        value: (own?: object) => begin({ ...own, timestampWrites: timestampWrites() }),
      });
    }
    return encoder;
  }

  async function busy(): Promise<number> {
    const stamps = (
      await Promise.all(sets.map((set, i) => readStamps(device, set, Math.min(used - i * QUERIES, QUERIES))))
    ).flat();
    let nanoseconds = 0;
    // A GPU's counter may be reset between two readings.
    for (let i = 0; i < used; i += 2) nanoseconds += Math.max(Number(stamps[i + 1] - stamps[i]), 0);
    return nanoseconds / 1e6;
  }

  Object.defineProperty(device, 'createCommandEncoder', { value: stamped, configurable: true });
  try {
    return { result: await work(), busy };
  } finally {
    Reflect.deleteProperty(device, 'createCommandEncoder');
  }
}
