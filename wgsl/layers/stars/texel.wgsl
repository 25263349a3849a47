// How a texel of a bake sees the stars.
import package::layers::parts::stars::{Occlusion, noOcclusion, nearerDisc};
import package::layers::stars::steps::{Steps, stepsOnScreen};
import package::job::tile::tile;

struct Stars {
  // 1 in a perspective view, where stars are round in the image. Elsewhere they are round on the sphere.
  onScreen: u32,
  // Below 1 in a jump.
  gain: f32,
  // The planets in front: their directions, and their radii as chords.
  discCount: u32,
  discs: array<vec4f, 16>,
}

@group(0) @binding(1) var<uniform> params: Stars;

fn stepsAt(direction: vec3f) -> Steps {
  if (params.onScreen != 0u) { return stepsOnScreen(direction); }
  let across = normalize(cross(direction, select(vec3f(0.0, 1.0, 0.0), vec3f(1.0, 0.0, 0.0), abs(direction.y) > 0.9)));
  return Steps(across * tile.footprint, cross(direction, across) * tile.footprint);
}

fn occlusionAt(direction: vec3f) -> Occlusion {
  var occlusion = noOcclusion();
  for (var i = 0u; i < params.discCount; i++) { occlusion = nearerDisc(occlusion, params.discs[i], 0xffffffffu, direction); }
  return occlusion;
}
