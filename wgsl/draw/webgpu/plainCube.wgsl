// The least that a background can cost: one read of a cube map, tone-mapped. `warpsky check` times a frame beside it.
import package::draw::screen::screenCorner;
import package::math::colour::{toneMap, encodeSrgb};

struct PlainCamera {
  // Takes (x, y, 1) in clip space to a direction in the sky.
  rays: mat3x3f,
}

@group(0) @binding(0) var<uniform> params: PlainCamera;
@group(0) @binding(1) var plainSampler: sampler;
@group(0) @binding(2) var plainCube: texture_cube<f32>;

struct PlainCorner {
  @builtin(position) position: vec4f,
  @location(0) ray: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> PlainCorner {
  let corner = screenCorner(index);
  return PlainCorner(vec4f(corner, 1.0, 1.0), params.rays * vec3f(corner, 1.0));
}

@fragment
fn single(corner: PlainCorner) -> @location(0) vec4f {
  return vec4f(encodeSrgb(toneMap(textureSample(plainCube, plainSampler, corner.ray).rgb)), 1.0);
}
