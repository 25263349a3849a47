import package::field::escape::{Escape, escape};
import package::job::tile::{texelIndex, read2, write2, POINT, COUNT};

@group(0) @binding(1) var<uniform> params: Escape;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  write2(COUNT, texel, escape(params, read2(POINT, texel)));
}
