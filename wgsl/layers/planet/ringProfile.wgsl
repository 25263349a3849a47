// The rings' table as an image of half floats, for wgsl/draw/rings.wgsl. Each sum is split into whole units and the rest.
import package::layers::planet::rings::{PROFILE_SIDE, PROFILE_UNIT};
import package::job::table::table1;
import package::job::tile::{texelCorner, isInside, outputRow, output};

struct RingProfile {
  bins: u32,
}

@group(0) @binding(1) var<uniform> params: RingProfile;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = vec2i(texelCorner(id));
  let word = 2u * min(u32(corner.y * PROFILE_SIDE + corner.x), params.bins);
  let sums = vec2f(table1(word), table1(word + 1u));
  let units = floor(sums / PROFILE_UNIT + 0.5);
  let at = outputRow(id) + 2u * id.x;
  output[at] = pack2x16float(units);
  output[at + 1u] = pack2x16float(sums - units * PROFILE_UNIT);
}
