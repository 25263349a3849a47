// The kernel round a user's function. tools/wgsl/custom.ts joins it to the other files here.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::stack::composite::composite;

struct Custom {
  // A bounded layer's right, up and forward where it is drawn.
  frame: mat3x3f,
  // From there to its own place, which differs in an inset.
  toSky: mat3x3f,
  // From tan(θ/2) to the radius of `point`. It is 0 for a layer with no bounds.
  scale: f32,
  brightness: f32,
  seed: u32,
  time: f32,
  cycle: f32,
  options: array<vec4f, 32>,
}

@group(0) @binding(1) var<uniform> params: Custom;

const BRIGHTEST = 1e12;
const BITS_OF_INFINITY = 0x7f800000u;

// src/custom/kernel.ts puts the user's function in its place.
fn mediumAlong(ray: Ray) -> Medium { return Medium(vec3f(0.0), vec3f(1.0)); }

// NaN counts as 0, so that it cannot spread through filters. A GPU may assume that floats are never NaN, but not bits.
fn upTo(limit: f32, value: vec3f) -> vec3f {
  let bits = bitcast<vec3u>(value);
  return bitcast<vec3f>(select(vec3u(0u), min(bits, vec3u(bitcast<u32>(limit))), bits <= vec3u(BITS_OF_INFINITY)));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let local = direction * params.frame;
  let stretch = params.scale / max(1.0 + local.z, 1e-4);
  let point = local.xy * stretch;
  // The far pole has a point of 0 too.
  if (params.scale == 0.0 || (dot(point, point) < 1.0 && local.z > -0.5)) {
    let ray = Ray(params.toSky * direction, tile.footprint, point, tile.footprint * stretch, params.seed, params.time, params.cycle);
    let medium = mediumAlong(ray);
    composite(texel, upTo(BRIGHTEST, medium.light) * params.brightness, upTo(1.0, medium.transmittance));
  }
}
