// The passes that put a bake behind the air. draw.wgsl does the same in a draw.
import package::job::tile::{tile, texelIndex, read3, write3, DIRECTION, RADIANCE};
import package::layers::air::lookUp::{Horizon, airGain, airRowAt, extinctionAt, inScattering, refracted};
import package::stack::composite::composite;
import package::stack::frameLayout::FrameImage;
import package::stack::projection::directionOf;

struct Air {
  toSky: mat3x3f,
  skyView: FrameImage,
  // Indexes EFFECTS in src/layers/air/plan.ts.
  effect: u32,
  @align(16) horizon: Horizon,
}

@group(0) @binding(1) var<uniform> params: Air;

const REFRACTS = 0u;
// Suns and planets keep their own radiance under any exposure, so they are drawn between these two.
const EXPOSES = 1u;
const UNEXPOSES = 2u;
const SCATTERS = 3u;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let gain = airGain(params.skyView);
  if (params.effect == EXPOSES || params.effect == UNEXPOSES) {
    write3(RADIANCE, texel, read3(RADIANCE, texel) * select(1.0 / gain, gain, params.effect == EXPOSES));
    return;
  }
  let seen = directionOf(id) * params.toSky;
  let row = airRowAt(params.horizon, seen, tile.footprint);
  let extinction = extinctionAt(params.skyView, row);
  if (params.effect == REFRACTS) {
    write3(DIRECTION, texel, params.toSky * refracted(seen, extinction.a));
  } else {
    composite(texel, inScattering(params.skyView, seen, row), extinction.rgb);
    write3(RADIANCE, texel, read3(RADIANCE, texel) * gain);
  }
}
