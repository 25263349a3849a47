// Each texel gathers its stars. The CPU runs starBlocks.wgsl instead.
import package::stack::composite::addLight;
import package::layers::parts::glares::{starGlare, glaresNear};
import package::layers::parts::stars::{starCores, pixelAngle, STAR_RADIUS};
import package::layers::stars::texel::{params, Steps, stepsOnScreen, veilAt};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

fn stepsAt(direction: vec3f) -> Steps {
  if (params.onScreen != 0u) { return stepsOnScreen(direction); }
  let across = normalize(cross(direction, select(vec3f(0.0, 1.0, 0.0), vec3f(1.0, 0.0, 0.0), abs(direction.y) > 0.9)));
  return Steps(across * tile.footprint, cross(direction, across) * tile.footprint);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let steps = stepsAt(direction);
  let veil = veilAt(direction);
  let cores = starCores(direction, steps.x, steps.y, STAR_RADIUS * tile.footprint, veil);
  addLight(texel, cores + starGlare(direction, glaresNear(direction), pixelAngle(steps.x, steps.y), veil));
}
