// The Milky Way's parameters, and its noise. A point `p` is a direction in `frame`: y is to the pole and z to the centre.
import package::layers::parts::clouds::{Octaves, clouds3, detailFootprint};

struct MilkyWay {
  frame: mat3x3f,
  coreColour: vec3f,
  dust: f32,
  armColour: vec3f,
  grain: f32,
  mapSize: vec2f,
  nebulae: f32,
  brightness: f32,
  // Where in the table the patches' index is.
  index: u32,
  indexRows: i32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: MilkyWay;

// `cells` is how many span a radian. The noise is x, and its creases are y.
fn noiseAt(p: vec3f, cells: f32, count: u32, gain: f32, swirl: f32, salt: u32) -> vec2f {
  return clouds3(p * cells + 0.31, Octaves(detailFootprint() * cells, count, gain, params.seed + salt, vec2f(0.0)), swirl);
}
