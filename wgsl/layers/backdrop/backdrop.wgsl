// A base colour that shades from one side of the sky to the other, with faint cirrus.
import package::layers::parts::clouds::{Octaves, clouds3, detailFootprint};
import package::stack::composite::addLight;
import package::job::tile::{texelIndex, read3, DIRECTION};

struct Backdrop {
  frame: mat3x3f,
  colour: vec3f,
  cirrus: f32,
  farColour: vec3f,
  frequency: f32,
  cirrusColour: vec3f,
  cover: f32,
  farCirrusColour: vec3f,
  drift: vec2f,
  // The cosine of the angle from `direction` at which the two colours are even.
  midway: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Backdrop;

const FLOW_FREQUENCY = 1.3;
// How far the flow bends the cirrus.
const BENDING = 0.3;
const WISP_FREQUENCY = 2.6;
// Wisps are this many times as long as they are wide.
const COMBING = 1.6;
const CIRRUS_LIGHT = 0.02;
// How much the base colour follows the cirrus.
const MOTTLING = 0.35;

fn noiseAt(p: vec3f, frequency: f32, count: u32, gain: f32, swirl: f32, salt: u32) -> vec2f {
  let cells = frequency * params.frequency;
  return clouds3(p * cells + 0.29, Octaves(detailFootprint() * cells, count, gain, params.seed + salt, params.drift), swirl);
}

// 1 in `direction`, and 0 opposite it.
fn nearnessAt(cosine: f32) -> f32 {
  let near = (1.0 + cosine) * (1.0 - params.midway);
  return smoothstep(0.0, 1.0, near / (near + (1.0 - cosine) * (1.0 + params.midway)));
}

// Blends square roots, since a blend of radiances would look mostly like the brighter colour.
fn blend(far: vec3f, near: vec3f, nearness: f32) -> vec3f {
  let root = mix(sqrt(far), sqrt(near), nearness);
  return root * root;
}

// Thin and streaky at the edge of a patch, and thicker within it.
fn cirrusDensity(flow: vec2f, wisps: vec2f) -> f32 {
  let height = flow.x + 0.55 * wisps.x + 0.6 * wisps.y + params.cover;
  let within = 0.5 * (height + sqrt(height * height + 0.02));
  return 4.0 * within * within / (0.25 + within) * exp(0.9 * wisps.y);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let p = read3(DIRECTION, texel) * params.frame;
  let nearness = nearnessAt(clamp(p.z, -1.0, 1.0));
  var light = blend(params.farColour, params.colour, nearness);
  if (params.cirrus > 0.0) {
    let flow = noiseAt(p, FLOW_FREQUENCY, 3u, 0.55, 0.4, 1u);
    let bent = p + BENDING / params.frequency * vec3f(flow.x, -0.6 * flow.x, 0.5 * flow.x);
    let wisps = noiseAt(vec3f(bent.x, COMBING * bent.y, bent.z), WISP_FREQUENCY, 10u, 0.68, 0.25, 2u);
    light *= exp(MOTTLING * min(params.cirrus, 2.0) * (flow.x + 0.5 * wisps.x));
    light += blend(params.farCirrusColour, params.cirrusColour, nearness) * (CIRRUS_LIGHT * params.cirrus * cirrusDensity(flow, wisps));
  }
  addLight(texel, light);
}
