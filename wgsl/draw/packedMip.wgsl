// mip.wgsl for rg11b10ufloat, which few devices can render to. It fills a buffer with one face of a level.
import package::draw::faces::directionOn;
import package::math::packed::packedLight;

struct Level {
  size: vec2u,
  face: u32,
  // Words from one row to the next.
  stride: u32,
}

@group(0) @binding(0) var smoothSampler: sampler;
@group(0) @binding(1) var panorama: texture_2d<f32>;
@group(0) @binding(2) var cube: texture_cube<f32>;
@group(0) @binding(3) var<uniform> params: Level;
@group(0) @binding(4) var<storage, read_write> texels: array<u32>;

fn centreOf(id: vec3u) -> vec2f { return (vec2f(id.xy) + 0.5) / vec2f(params.size); }

fn keep(id: vec3u, light: vec4f) {
  if (all(id.xy < params.size)) { texels[id.y * params.stride + id.x] = packedLight(light.rgb, vec2i(id.xy), params.size.x + params.face); }
}

@compute @workgroup_size(8, 8)
fn fromPanorama(@builtin(global_invocation_id) id: vec3u) {
  keep(id, textureSampleLevel(panorama, smoothSampler, centreOf(id), 0.0));
}

@compute @workgroup_size(8, 8)
fn fromCube(@builtin(global_invocation_id) id: vec3u) {
  let st = 2.0 * centreOf(id) - 1.0;
  keep(id, textureSampleLevel(cube, smoothSampler, directionOn(params.face, st.x, st.y), 0.0));
}
