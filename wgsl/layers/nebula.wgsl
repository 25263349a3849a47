// A cavity of glowing gas with two sheets of dust cloud before it, lit from its heart. Lengths are in nebula radii.
import package::field::escape::{Escape, escape};
import package::field::value::escapeValue;
import package::layers::parts::clouds::{Octaves, clouds2, ridges2, stereographic, detailFootprint};
import package::stack::composite::{composite, throughDust, emits};
import package::job::tile::{texelIndex, read3, DIRECTION};

struct Nebula {
  frame: mat3x3f,
  // With no iterations, the nebula has no Julia shape.
  julia: Escape,
  coreColour: vec3f,
  // From the stereographic plane to nebula radii.
  scale: f32,
  colour: vec3f,
  stretch: f32,
  rimColour: vec3f,
  dust: f32,
  dustColour: vec3f,
  // How much of the sky the clouds take, about 0.
  cover: f32,
  // Where the light is.
  source: vec2f,
  drift: vec2f,
  // How much the clouds keep away from the light, and how hard their edges are.
  cavity: f32,
  hardness: f32,
  filaments: f32,
  frequency: f32,
  swirl: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Nebula;

const REACH = 1.7;

fn octaves(frequency: f32, count: u32, gain: f32, salt: u32) -> Octaves {
  return Octaves(0.5 * detailFootprint() * params.scale * frequency, count, gain, params.seed + salt, params.drift);
}

fn softPositive(x: vec2f, softness: f32) -> vec2f { return 0.5 * (x + sqrt(x * x + softness * softness)); }

// The far sheet's clouds (x) and the near sheet's (y).
fn cloudsAt(p: vec2f, count: u32) -> vec2f {
  let frequency = 2.3 * params.frequency;
  return clouds2(p * frequency + 0.43, octaves(frequency, count, 0.6, 3u), 0.55 * params.swirl).xy;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let q = stereographic(read3(DIRECTION, texel), params.frame) * params.scale;
  let oval = vec2f(q.x, q.y * params.stretch);
  if (dot(oval, oval) >= REACH * REACH) { return; }
  let window = 1.0 - smoothstep(0.45 * REACH, REACH, length(oval));

  let flow = clouds2(q * 1.2 + 0.27, octaves(1.2, 4u, 0.55, 1u), 0.0).xy;
  let p = q + flow * (0.4 * params.swirl);
  // The outline strays further with distance, so that the outskirts break into lobes and tails.
  var spread = length(oval + 0.6 * flow.yx) * exp(0.1 + 1.1 * flow.x * min(dot(oval, oval), 1.0));
  if (params.julia.maxIterations > 0) {
    let rough = clouds2(q * 4.0, octaves(4.0, 8u, 0.62, 6u), 0.2).xy;
    let limit = f32(params.julia.maxIterations);
    let count = escapeValue(3u, escape(params.julia, 1.25 * (oval + 0.15 * flow + 0.13 * rough)), limit);
    spread = mix(spread, 1.5 - 1.4 * log(1.0 + count) / log(1.0 + limit), 0.75);
  }
  let body = exp(-1.5 * spread * (0.8 + spread)) * window;

  let toSource = params.source - q;
  let sourceDistance2 = dot(toSource, toSource);
  // The near sheet banks up on the side away from the light, so that no nebula is a tidy ring.
  let bias = params.cover + params.cavity * (min(spread, 0.95) - 0.55) + vec2f(0.0, -0.1 - 1.6 * dot(q, params.source) * max(params.cavity, 0.0));
  let shapes = cloudsAt(p, 11u);
  let clouds = shapes + bias;
  // Edges are sharp where the light eats at them, and diffuse further out.
  let hardness = params.hardness * (0.25 + 1.1 * exp(-1.8 * sourceDistance2));
  let inside = softPositive(clouds, 0.012 / hardness);
  let presence = params.dust * window * exp(-0.9 * spread * spread);
  let depth = presence * (inside * (vec2f(13.0, 22.0) * hardness) + 0.16 * exp(3.0 * min(clouds, vec2f(0.4))));
  let far = throughDust(depth.x);
  let near = throughDust(depth.y);

  var light = vec3f(0.0);
  if (emits()) {
    let gas = clouds2(p * (2.1 * params.frequency), octaves(2.1 * params.frequency, 10u, 0.58, 2u), params.swirl).xy;
    let threads = ridges2((p + 0.09 * gas) * (2.6 * params.frequency), octaves(4.0 * params.frequency, 7u, 0.68, 4u), params.swirl);
    let glow = body * exp(1.45 * gas.x + params.filaments * (0.9 * threads.x + 0.55 * threads.y));
    let heat = exp(-2.2 * sourceDistance2 - 1.6 * spread + 1.0 * gas.y - 0.9 * max(clouds.x, clouds.y));
    light = mix(params.colour, params.coreColour, 1.0 - exp(-3.2 * heat * sqrt(heat))) * (glow * (0.26 + 0.75 * heat));

    // A cloud is lit where it thins towards the source.
    let towards = toSource * inverseSqrt(sourceDistance2 + 0.02);
    let relief = shapes - cloudsAt(p + towards * (0.016 / params.frequency), 6u);
    let facing = softPositive(0.3 + 8.0 * relief, 0.55);
    let lit = body * (0.4 + 0.9 * exp(-2.5 * sourceDistance2));
    let edge = abs(clouds + 0.01) * sqrt(hardness);
    let rims = facing * lit * (exp(-30.0 * edge) + 0.5 * exp(-7.0 * edge)) * min(params.dust, 1.0);
    let surface = facing * (lit + 0.1 * presence) * exp(-3.2 * inside + 0.8 * threads.y);
    // Some gas lies before each sheet, and its haze sets the far one back.
    let haze = params.colour * (0.035 * glow);
    light = light * far + params.rimColour * (0.55 * rims.x) * sqrt(far) + (params.dustColour * (0.3 * surface.x) + 2.0 * haze) * (1.0 - far.g);
    light = light * near + params.rimColour * (0.5 * rims.y) * sqrt(near) + (params.dustColour * (0.13 * surface.y) + 0.5 * haze) * (1.0 - near.g);
  }
  composite(texel, light, far * near);
}
