// Each texel gathers its stars. The CPU runs starBlocks.wgsl instead.
import package::stack::composite::addLight;
import package::layers::parts::glares::{starGlare, glaresNear};
import package::layers::parts::stars::{starCores, pixelAngle, STAR_RADIUS};
import package::layers::stars::texel::{params, stepsAt, occlusionAt};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let steps = stepsAt(direction);
  let occlusion = occlusionAt(direction);
  let cores = starCores(direction, steps.x, steps.y, STAR_RADIUS * tile.footprint, occlusion);
  addLight(texel, params.gain * (cores + starGlare(direction, glaresNear(direction), pixelAngle(steps.x, steps.y), occlusion)));
}
