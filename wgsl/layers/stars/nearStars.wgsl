// Adds the near stars to a bake, from their list. draw.wgsl does the same in a draw.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::layers::parts::stars::pixelAngle;
import package::layers::stars::near::{NearStars, nearStarsAt};
import package::layers::stars::steps::stepsOnScreen;
import package::stack::composite::composite;

struct Params {
  stars: NearStars,
  // 1 in a perspective view, whose texels are smaller towards its edges.
  @align(16) onScreen: u32,
}

@group(0) @binding(1) var<uniform> params: Params;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  var pixel = tile.footprint;
  if (params.onScreen != 0u) {
    let steps = stepsOnScreen(direction);
    pixel = pixelAngle(steps.x, steps.y);
  }
  let veil = nearStarsAt(params.stars, direction, pixel);
  composite(texel, veil.light, vec3f(veil.transmittance));
}
