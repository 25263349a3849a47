import package::field::fbm::{Fbm, fbm};
import package::job::tile::{texelIndex, read1, read2, write2, POINT, POINT_FOOTPRINT, NOISE};

@group(0) @binding(1) var<uniform> params: Fbm;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  write2(NOISE, texel, fbm(params, read2(POINT, texel), read1(POINT_FOOTPRINT, texel)));
}
