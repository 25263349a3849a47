import package::field::domain::{Domain, locate};
import package::job::tile::{tile, texelIndex, texelCorner, write3, POINT};

@group(0) @binding(1) var<uniform> params: Domain;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  write3(POINT, texelIndex(id), locate(params, texelCorner(id), tile.panelSize));
}
