// The Milky Way from inside. In `frame`, x runs along the band, y to its pole and z to its centre.
import package::layers::parts::clouds::{Octaves, clouds3, detailFootprint};
import package::stack::composite::{composite, throughDust, emits};
import package::job::tile::{texelIndex, read3, DIRECTION};

struct Band {
  frame: mat3x3f,
  coreColour: vec3f,
  // The sine of half the band's width.
  width: f32,
  armColour: vec3f,
  bulge: f32,
  knotColour: vec3f,
  dust: f32,
  drift: vec2f,
  clouds: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Band;

// Structure fades out by this many half-widths from the plane, and only a smooth glow goes on.
const REACH = 3.6;

fn noiseAt(p: vec3f, frequency: f32, count: u32, gain: f32, swirl: f32, salt: u32) -> vec2f {
  let cells = frequency / params.width;
  return clouds3(p * cells + 0.31, Octaves(detailFootprint() * cells, count, gain, params.seed + salt, params.drift), swirl);
}

// Exponential far from 0 and round at it.
fn sheet(height: f32) -> f32 { return exp(0.6 - sqrt(height * height + 0.36)); }

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let p = read3(DIRECTION, texel) * params.frame;
  let height = p.y / params.width;
  let inward = exp(1.9 * (p.z - 1.0));
  let halo = params.armColour * 0.0016 + params.coreColour * (0.0008 + 0.008 * inward / (1.0 + 0.35 * height * height));
  let near = 1.0 - smoothstep(0.45 * REACH, REACH, abs(height));
  if (near <= 0.0) {
    composite(texel, halo, vec3f(1.0));
    return;
  }

  let sway = noiseAt(p, 0.45, 3u, 0.55, 0.0, 1u).x;
  let bent = vec3f(p.x, 1.2 * p.y, p.z) + params.width * sway * vec3f(0.5, 0.3, 0.4);
  let dust = noiseAt(bent, 1.25, 9u, 0.73, 0.13, 2u);
  // A thin far lane, and nearer clouds that wander off the plane.
  let lane = sheet((height + 0.3 * sway) * 5.5) * (0.5 + 0.9 * inward);
  let rift = sheet((height - 1.5 * sway) * 1.9) * (0.45 + 0.75 * inward);
  let thickness = 0.8 * dust.x + 1.15 * dust.y;
  let clump = max(thickness + 0.75 * rift - 0.42, 0.0);
  let depth = params.dust * near * (lane * exp(1.7 * thickness) + 0.34 * sqrt(rift) * exp(2.0 * thickness) + 4.2 * clump * clump * sqrt(rift));
  let through = throughDust(depth);

  var light = vec3f(0.0);
  if (emits()) {
    let clouds = noiseAt(p, 1.1, 10u, 0.8, 0.05, 3u).x;
    let disc = (0.075 + 0.3 * inward) * sheet(height * (2.6 - 0.5 * inward));
    let fromCentre2 = (2.0 * (1.0 - p.z) + 1.1 * p.y * p.y) / (params.width * params.width);
    let bulge = params.bulge * 1.1 * exp(0.5 - 1.9 * sqrt(fromCentre2 + 0.07));
    let stars = mix(params.armColour, params.coreColour, saturate(0.12 + 0.75 * inward - 0.3 * clouds)) * (disc * exp(params.clouds * 0.95 * clouds))
      + params.coreColour * (bulge * exp(params.clouds * 0.45 * clouds));
    var knots = 0.0;
    let young = sheet(height * 3.4) - 0.04;
    if (young > 0.0) {
      let patches = noiseAt(p, 3.3, 2u, 0.6, 0.0, 4u).x;
      let heat = max(patches + 0.4 * clouds - 0.36, 0.0);
      knots = 2.4 * young * heat * heat * exp(-1.3 * thickness);
    }
    // Some stars lie in front of the dust, and the dust itself scatters a little.
    let scattered = params.coreColour * (0.008 * (0.4 + inward) * (1.0 - through.g));
    light = ((stars * (0.022 + through) + scattered) + params.knotColour * knots * sqrt(through)) * near;
  }
  composite(texel, light + halo * (0.5 + 0.5 * through), through);
}
