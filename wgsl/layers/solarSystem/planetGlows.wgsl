// Adds one of the bright planets to a bake, as a point with its glare. draw.wgsl does the same in a draw.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::layers::parts::glares::glowProfile;
import package::stack::composite::addLight;

const GLOWS = 3u;
// In texels. src/layers/solar-system/planets.ts has this too.
const BLUR = 2.0;

struct Planet {
  // For each glow, its centre and reach, then its flux and core.
  glows: array<vec4f, 6>,
}

@group(0) @binding(1) var<uniform> params: Planet;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let blur = BLUR * tile.footprint;
  var sum = vec3f(0.0);
  for (var i = 0u; i < GLOWS; i++) {
    let place = params.glows[2u * i];
    let offset = direction - place.xyz;
    let reach = place.w + blur;
    if (dot(offset, offset) < reach * reach) {
      let light = params.glows[2u * i + 1u];
      sum += light.rgb * glowProfile(dot(offset, offset), light.w, reach, blur);
    }
  }
  addLight(texel, sum);
}
