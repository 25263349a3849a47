// One axis of a distance transform. After all three, a cell holds the squared gap, in cells, to the nearest marked one.
import package::field::cells::{cellOf, cellIndex, outputCell};
import package::job::table::table1;

struct Clearance {
  axis: vec3i,
  side: i32,
}

@group(0) @binding(1) var<uniform> params: Clearance;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, u32(params.side));
  // Gaps beyond the eight cells searched count as eight.
  var least = 64.0;
  for (var offset = -8; offset <= 8; offset++) {
    let other = min(max(cell + offset * params.axis, vec3i(0)), vec3i(params.side - 1));
    let gap = f32(max(abs(offset) - 1, 0));
    least = min(least, table1(cellIndex(other, params.side)) + gap * gap);
  }
  outputCell(id, least);
}
