import { constantsOf } from '../../src/cpu/constants';
import { compileKernel } from '../../tools/simd/compile';
import { linkWgsl, readWgsl } from '../../tools/wgsl/link';

/**
 * Runs `fn probe(word: u32) -> u32`, defined in `source`, over a multiple of 64 words, on the device and as
 * WebAssembly. The words are the kernel's `table`.
 */
export async function probeBoth(device: GPUDevice, source: string, words: Uint32Array) {
  const main = `import package::job::table::table;
    import package::job::tile::output;
    ${source}
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) { output[id.x] = probe(table[id.x]); }`;
  const code = await linkWgsl('probe.wgsl', { ...readWgsl(), 'probe.wgsl': main });
  return { gpu: await onDevice(device, code, words), wasm: await asWasm(compileKernel(code), words) };
}

export async function asWasm(binary, words) {
  const [input, output] = [0x10000, 0x10000 + words.byteLength];
  const memory = new WebAssembly.Memory({ initial: 2 + Math.ceil(words.byteLength / 0x8000) });
  const { instance, module } = await WebAssembly.instantiate(binary, { env: { memory } });
  new Uint32Array(memory.buffer).set(words, input / 4);
  new Uint32Array(memory.buffer).set(constantsOf(module));
  instance.exports.run(0, 0, 0, input, output, words.length, 0, 0);
  return new Uint32Array(memory.buffer.slice(output, output + words.byteLength));
}

export async function onDevice(device, code, words) {
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const size = words.byteLength;
  const [input, output, staging] = [STORAGE | COPY_DST, STORAGE | COPY_SRC, MAP_READ | COPY_DST].map((usage) =>
    device.createBuffer({ size, usage }),
  );
  device.queue.writeBuffer(input, 0, words);
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const entries = [input, output].map((buffer, i) => ({ binding: 3 + i, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(words.length / 64);
  pass.end();
  encoder.copyBufferToBuffer(output, 0, staging, 0, size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const result = new Uint32Array(staging.getMappedRange().slice(0));
  for (const buffer of [input, output, staging]) buffer.destroy();
  return result;
}
