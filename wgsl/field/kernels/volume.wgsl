// Cell → escape distance or, in mode 1, escape count.
import package::field::cells::{cellCentre, outputCell};
import package::field::orbit::{params, follow, escapeDistance};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = cellCentre(id, params.rows);
  if (params.mode == 0u) {
    outputCell(id, escapeDistance(p));
  } else {
    outputCell(id, f32(follow(p, params.maxIterations).count));
  }
}
