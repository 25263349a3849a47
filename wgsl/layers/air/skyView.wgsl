// The air as one observer sees it, in the layout of wgsl/layers/air/lookUp.wgsl.
import package::job::tile::{texelCorner, isInside, outputRow, output};
import package::layers::air::scattering::Sampling;
import package::layers::air::sight::{params, depthAlong, exposure, radianceAlong};
import package::math::angles::{turn, PI};
import package::layers::air::lookUp::{AIR_BEARINGS, AIR_GROUND_SPREAD, AIR_ROWS_ABOVE, AIR_ROWS_BELOW, AIR_TRANSMITTANCE};

const STEPS = 32.0;
const DEPTH_STEPS = 128.0;

// The inverse of `airRowAt`.
fn elevationOf(row: f32) -> f32 {
  let side = select(1.0, -1.0, row < AIR_ROWS_BELOW);
  let root = (abs(row + 0.5 - AIR_ROWS_BELOW) - 0.5) / (select(AIR_ROWS_ABOVE, AIR_ROWS_BELOW, row < AIR_ROWS_BELOW) - 1.0);
  let spread = params.spread + select(0.0, AIR_GROUND_SPREAD, row < AIR_ROWS_BELOW);
  let share = root * root * spread / (1.0 + spread - root * root);
  return params.horizon + share * (side * 0.5 * PI - params.horizon);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = texelCorner(id);
  let meetsGround = corner.y < AIR_ROWS_BELOW;
  let tilt = turn(elevationOf(corner.y), 2.0 * PI);
  var value = vec4f(0.0);
  if (corner.x <= AIR_BEARINGS) {
    let bearing = turn(corner.x, AIR_BEARINGS) * tilt.x;
    value = vec4f(params.shine * radianceAlong(vec3f(-bearing.y, tilt.y, bearing.x), meetsGround, Sampling(STEPS, 1.0, params.multiple, true)), 0.0);
  } else if (corner.x < AIR_TRANSMITTANCE) {
    // Rows below the horizon bend as it does, so that its own pixels are not smeared.
    let depth = depthAlong(select(tilt.y, turn(params.horizon, 2.0 * PI).y, meetsGround), false, DEPTH_STEPS);
    value = vec4f(select(exp(-depth.rgb), vec3f(0.0), meetsGround), depth.w);
  } else if (corner.y == 0.0) {
    value = vec4f(exposure());
  }
  let roots = sqrt(sqrt(max(value.rgb, vec3f(0.0))));
  let at = outputRow(id) + 2u * id.x;
  output[at] = pack2x16float(roots.rg);
  output[at + 1u] = pack2x16float(vec2f(roots.b, select(value.a, 0.0, corner.x > AIR_TRANSMITTANCE)));
}
