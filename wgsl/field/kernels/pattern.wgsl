import package::field::pattern::{Pattern, pattern};
import package::job::tile::{texelIndex, read2, write1, POINT, COUNT};

@group(0) @binding(1) var<uniform> params: Pattern;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  write1(COUNT, texel, pattern(params, read2(POINT, texel)));
}
