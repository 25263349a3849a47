// Marks the coarse cells in which a solid set may lie.
import package::field::cells::{cellCentre, outputCell, FAR};
import package::field::orbit::{params, follow};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let centre = cellCentre(id, params.rows);
  // The probes include the planes and axes of symmetry, where the thinnest parts lie.
  var empty = true;
  for (var probe = 0; probe < 8 && empty; probe++) {
    let outward = vec3f(vec3i(probe, probe >> 1u, probe >> 2u) & vec3i(1));
    // Points that only the last iterate rules out count too: they give away parts too thin for a probe to hit.
    empty = follow(centre - sign(centre) * outward / f32(params.rows), params.maxIterations).count < params.maxIterations;
  }
  outputCell(id, select(0.0, FAR, empty));
}
