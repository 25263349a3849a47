// Cell → how deep it lies in a set's gas: 0 at the outer shell, up to 1 in the set. Mode 0 only marks the coarse cells that
// hold gas. Mode 1 is given their clearance, and an empty cell keeps −1 less its distance from any gas.
import package::field::cells::{cellCentre, nearestCell, outputCell, FAR};
import package::field::orbit::{params, follow, Orbit};
import package::math::noise::noise3;

// This matches src/field/gas.ts.
const BRICKS = 32.0;

// A count that rises continuously to N at the set: the last step counts only as far as it stayed inside the ball.
fn smoothCount(orbit: Orbit) -> f32 {
  let outside = log2(max(orbit.radiusSquared / (params.escapeRadius * params.escapeRadius), 1.0));
  return f32(orbit.count) - outside / max(log2(max(orbit.radiusSquared, 1e-9) / max(orbit.previousSquared, 1e-6)), 1e-6);
}

fn depthAt(p: vec3f) -> f32 {
  var moved = p;
  var frequency = 1.3;
  for (var octave = 0u; octave < 3u; octave++) {
    let at = moved * frequency + 0.37;
    let seed = params.seed + 3u * octave;
    moved += vec3f(noise3(at, seed), noise3(at.yzx, seed + 1u), noise3(at.zxy, seed + 2u)) * (0.4 * params.turbulence / frequency);
    frequency *= 2.3;
  }
  // Fingers of gas that have run ahead of the rest.
  let finger = max(noise3(moved * (5.0 / (length(moved) + 0.15)), params.seed + 9u), 0.0);
  moved /= 1.0 + 1.5 * params.turbulence * finger * finger;
  let count = smoothCount(follow(moved, params.maxIterations));
  let depth = log2(1.0 + max(count, 0.0) / 3.0) / log2(1.0 + f32(params.maxIterations) / 3.0);
  // Sets reach far along their axes, so the gas is closed off inside the unit ball.
  let edge = dot(moved, moved);
  return 1.5 * depth - 0.5 - 1.4 * edge * edge * edge;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = cellCentre(id, params.rows);
  var value = 0.0;
  if (params.mode != 0u) { value = -1.0 - sqrt(nearestCell(p, BRICKS)) * 2.0 / BRICKS; }
  if (value >= -1.0) { value = max(depthAt(p), -1.0); }
  outputCell(id, select(value, FAR * f32(value <= -0.5), params.mode == 0u));
}
