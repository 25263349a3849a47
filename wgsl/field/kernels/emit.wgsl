// What reduce.wgsl comes to for a single sample whose value is already in a plane.
import package::job::tile::{texelIndex, isInside, outputRow, output, read1};

struct Emit {
  source: u32,
}

@group(0) @binding(1) var<uniform> params: Emit;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isInside(id)) { output[outputRow(id) + id.x] = bitcast<u32>(read1(params.source, texelIndex(id))); }
}
