import { programOf } from '../../src/custom/kernel';
import { compile } from '../../src/custom/wasm/compile';
import { library } from '../../src/generated/shaders/custom/library';
import { asWasm, onDevice } from '../simd/support';

const entry = (result: string) => `
  @group(0) @binding(3) var<storage, read> words: array<u32>;
  @group(0) @binding(4) var<storage, read_write> results: array<u32>;
  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    let word = words[id.x];
    results[id.x] = ${result};
  }`;

/** As WGSL itself means it: the source goes to the GPU as it was typed. */
export const asTyped = (source: string) => source + entry('probe(word)');

/** The word leaves in halves, which floats hold exactly. */
export const checked = (source: string) =>
  programOf({
    name: 'probe',
    wgsl: `${source}
      fn main(ray: Ray) -> vec3f { let word = probe(ray.seed); return vec3f(f32(word >> 16), f32(word & 0xffff), 0); }`,
  });

/** Runs `fn probe(word: u32) -> u32` as a layer's code, on both back ends, over a multiple of 64 words. */
export async function asLayer(device: GPUDevice, source: string, words: Uint32Array) {
  const code = `${library.slice(0, library.indexOf('@compute'))}
    ${library.slice(library.indexOf('@compute')).replace(/^[^]*?\n\}\n\}/, '')}
    ${checked(source).code}
    fn joined(halves: vec3f) -> u32 { return (u32(halves.x) << 16u) | u32(halves.y); }
    ${entry('joined(mediumAlong(Ray(vec3f(0.0), 0.0, vec2f(0.0), 0.0, word, 0.0, 0.0)).light)')}`;
  return { gpu: await onDevice(device, code, words), cpu: await asWasm(compile(code), words) };
}

/** The GPU's own compiler's first complaint. */
export async function complaintAbout(device: GPUDevice, source: string) {
  device.pushErrorScope('validation');
  device.createShaderModule({ code: asTyped(source) });
  return (await device.popErrorScope())?.message;
}
