// Node → the starlight that reaches it past the clouds of insideBanks.wgsl.
import package::layers::inside::lattice::{nodePosition, placeOf, addressOf, sphereAt, packNode, codesOf, depthOf, SPHERES, NODES_ACROSS};
import package::job::table::tableWord;
import package::job::tile::{texelCorner, isInside, outputRow, output};

struct Lamps {
  // Each star's place and power.
  stars: array<vec4f, 6>,
  starCount: u32,
  opacity: f32,
}

@group(0) @binding(1) var<uniform> params: Lamps;

const SHADOW_STEPS = 9;
// A star's light is even within the first, and has faded to nothing at the second.
const HEART = 0.45;
const RANGE = 2.3;
// The light of each group that is everywhere.
const DIFFUSE = vec2f(0.014, 0.011);
// The share of light that is scattered round a cloud, into its shadow.
const SCATTERED = 0.18;

fn densityNear(p: vec3f) -> f32 {
  let sphere = clamp(sphereAt(length(p) + 1e-6) + 0.5, 0.0, f32(SPHERES) - 0.5);
  let depth = depthOf(codesOf(tableWord(addressOf(round(placeOf(p))) + u32(i32(sphere)))));
  return smoothstep(-0.07, 0.14, depth);
}

// Steps lengthen with distance, since the nearest cloud gives a surface its shape.
fn cloudBetween(node: vec3f, star: vec3f) -> f32 {
  var sum = 0.0;
  for (var i = 0; i < SHADOW_STEPS; i++) {
    let share = (f32(i) + 1.0) / f32(SHADOW_STEPS + 1);
    sum += share * densityNear(mix(node, star, share * share));
  }
  return sum * distance(node, star) * 2.0 / f32(SHADOW_STEPS + 1);
}

fn pastCloud(depth: f32) -> f32 { return mix(exp(-depth), 1.0 / (1.0 + 0.2 * depth), SCATTERED); }

fn starlightAt(node: vec3f) -> vec2f {
  var light = DIFFUSE;
  for (var i = 0u; i < params.starCount; i++) {
    let star = params.stars[i];
    let distance2 = dot(node - star.xyz, node - star.xyz);
    let fade = 1.0 - distance2 / (RANGE * RANGE);
    if (fade > 0.0) {
      let arriving = star.w * fade * pastCloud(params.opacity * cloudBetween(node, star.xyz)) / (distance2 + HEART * HEART);
      // The second and fifth stars are the group whose gas takes `accentColour`.
      light += select(vec2f(arriving, 0.0), vec2f(0.0, arriving), i == 1u || i == 4u);
    }
  }
  return light;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = min(vec2i(texelCorner(id)), vec2i(NODES_ACROSS * SPHERES, 6 * NODES_ACROSS) - 1);
  let depth = depthOf(codesOf(tableWord(u32(corner.y * NODES_ACROSS * SPHERES + corner.x))));
  let light = starlightAt(nodePosition(corner));
  if (isInside(id)) { output[outputRow(id) + id.x] = packNode(depth, light); }
}
