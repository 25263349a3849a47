// Calls the functions of warpsky/haze as an app's own shader would.
import { hazeWgsl } from 'warpsky/haze';

const codeOf = (veil, shares) => `${hazeWgsl}
@group(0) @binding(0) var table: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;
@group(0) @binding(2) var<storage, read_write> points: array<mat4x3f>;
@compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
  let offset = points[id.x][0];
  let haze = ${veil};
  let shares = ${shares};
  points[id.x] = mat4x3f(haze[0], haze[1], shares[0], shares[1]);
}`;

const OF_AIR = codeOf('warpskyHaze(table, bilinear, offset)', 'warpskyLightShares(table, bilinear, offset.y)');
const OF_CLOUDS = codeOf('warpskyClouds(table, bilinear, offset)', 'warpskyCloudShares(table, bilinear, offset)');

const pipelines = { [OF_AIR]: new WeakMap(), [OF_CLOUDS]: new WeakMap() };

export const cloudProbe = (device, sky, offsets) => probe(device, sky, offsets, OF_CLOUDS);

/** `offsets` are in metres from the eye. */
export async function probe(device, sky, offsets, code = OF_AIR) {
  if (!pipelines[code].has(device)) {
    const compute = { module: device.createShaderModule({ code }) };
    pipelines[code].set(device, await device.createComputePipelineAsync({ layout: 'auto', compute }));
  }
  const pipeline = pipelines[code].get(device);
  const given = Float32Array.from(offsets.flatMap((offset) => [...offset, ...Array(13).fill(0)]));
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const [buffer, mapped] = [STORAGE | COPY_SRC, MAP_READ].map((usage) =>
    device.createBuffer({ size: given.byteLength, usage: usage | COPY_DST }),
  );
  device.queue.writeBuffer(buffer, 0, given);
  const resources = [
    sky.hazeTexture.createView(),
    device.createSampler({ minFilter: 'linear', magFilter: 'linear' }),
    { buffer },
  ];
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(offsets.length);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, mapped, 0, given.byteLength);
  device.queue.submit([encoder.finish()]);
  await mapped.mapAsync(GPUMapMode.READ);
  const floats = [...new Float32Array(mapped.getMappedRange())];
  for (const each of [buffer, mapped]) each.destroy();
  return offsets.map((_, i) => {
    const [transmittance, inScattering, direct, ambient] = [0, 4, 8, 12].map((at) =>
      floats.slice(16 * i + at, 16 * i + at + 3),
    );
    return { transmittance, inScattering, direct, ambient };
  });
}
