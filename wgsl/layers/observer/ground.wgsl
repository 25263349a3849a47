// Hides what is below a real sky's horizon in a bake. draw.wgsl does the same in a draw.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::stack::composite::composite;

struct Ground {
  toSky: mat3x3f,
  // The y of the direction in which the ground ends, plus 2, so that 0 hides nothing.
  groundTop: f32,
}

@group(0) @binding(1) var<uniform> params: Ground;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let up = dot(read3(DIRECTION, texel), params.toSky[1]);
  let aboveGround = saturate(0.5 + (up + 2.0 - params.groundTop) / tile.footprint);
  composite(texel, vec3f(0.0), vec3f(aboveGround));
}
