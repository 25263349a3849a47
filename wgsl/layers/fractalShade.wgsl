import package::stack::composite::addLight;
import package::layers::parts::fractal::{Shading, shade};
import package::job::tile::{texelIndex, read1, read3, DIRECTION, VALUE};

@group(0) @binding(1) var<uniform> params: Shading;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  addLight(texel, shade(params, read1(VALUE, texel), read3(DIRECTION, texel)));
}
