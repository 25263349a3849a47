// A galaxy whose arms are a warped, turbulent Julia set, seen about its fixed point. Lengths are in disc radii.
import package::field::escape::{Escape, escape};
import package::field::value::escapeValue;
import package::math::angles::{turn, angleOf, PI};
import package::math::complex::{allpass, multiply, conjugate};
import package::math::noise::nextOctave2;
import package::layers::parts::clouds::{Octaves, clouds2, ridges2, sparkle, stereographic, blob, detailFootprint};
import package::stack::composite::{composite, throughDust, emits};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Galaxy {
  frame: mat3x3f,
  julia: Escape,
  // At radius ((i + 1) / 8)², from a fixed probe: the low and high log counts, and the arms' phase as (cos, sin).
  rings: array<vec4f, 8>,
  coreColour: vec3f,
  // From the stereographic plane to disc radii.
  scale: f32,
  armColour: vec3f,
  reach: f32,
  knotColour: vec3f,
  // The disc's minor axis over its major, as seen.
  squash: f32,
  fixedPoint: vec2f,
  alpha: vec2f,
  // How far the disc has turned, as (cos, sin).
  spin: vec2f,
  drift: vec2f,
  juliaScale: f32,
  // Radians of turn as the radius grows by e: what the arms should have, and what the set has of itself.
  winding: f32,
  setWinding: f32,
  arms: f32,
  // -1 mirrors the disc.
  sense: f32,
  turbulence: f32,
  armContrast: f32,
  disc: f32,
  oldStars: f32,
  bulgeSize: f32,
  bulgeSquash: f32,
  bulge: f32,
  dust: f32,
  // How much of the dust is seen as one lane across the middle, and how far that lies from the centre.
  edgeOn: f32,
  laneOffset: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Galaxy;

fn twisted(p: vec2f, angle: f32) -> vec2f { return multiply(p, turn(angle, 2.0 * PI)); }

fn ringAt(radius: f32) -> vec4f {
  let at = 8.0 * sqrt(radius);
  var ring = params.rings[0];
  for (var i = 1u; i < 8u; i++) { ring = mix(ring, params.rings[i], saturate(at - f32(i))); }
  return ring;
}

struct Arms {
  // The Julia set itself: 0 between the arms and about 1 in them.
  sharp: f32,
  // Its blurred copy, as (cos, sin) of a phase that is 0 along an arm and rises towards the arm's inner side.
  wave: vec2f,
}

fn armsAt(p: vec2f) -> Arms {
  let radius = length(p) + 1e-4;
  let ring = ringAt(radius);
  let phase = params.arms * (angleOf(p.y, p.x) - params.setWinding * log(radius));
  let orbit = escape(params.julia, params.fixedPoint + params.juliaScale * p);
  let level = log(1.0 + escapeValue(3u, orbit, f32(params.julia.maxIterations)));
  return Arms(saturate((level - ring.x) / (ring.y - ring.x)), twisted(conjugate(ring.zw), phase));
}

// Close to a Sérsic profile, as a sum of Gaussians that a coarse texel can blur exactly.
fn bulgeLight(q: vec2f, blur: f32) -> f32 {
  var sum = 0.0;
  var spread = params.bulgeSize * 2.4;
  var peak = 0.045;
  for (var i = 0; i < 7; i++) {
    sum += peak * blob(q, spread * vec2f(1.0, params.bulgeSquash), blur);
    spread *= 0.48;
    peak *= select(2.0, 3.7, i < 3);
  }
  return sum;
}

fn octaves(cellsPerTexel: f32, count: u32, gain: f32, salt: u32) -> Octaves {
  return Octaves(cellsPerTexel, count, gain, params.seed + salt, params.drift);
}

// Stars and clusters stay round however the disc is inclined, and turn with it.
fn resolvedStars(q: vec2f, texel: f32) -> f32 {
  var sum = 0.0;
  var at = q * 23.0;
  var cellsPerTexel = texel * 23.0;
  for (var i = 0u; i < 5u; i++) {
    sum += sparkle(at, cellsPerTexel, 0.06, params.seed + i) * (0.08 + 0.06 * f32(i));
    at = nextOctave2(at, 1.63);
    cellsPerTexel *= 1.63;
  }
  return sum;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let q = stereographic(read3(DIRECTION, texel), params.frame) * params.scale;
  let edge = 1.0 - dot(q, q) / (params.reach * params.reach);
  if (edge <= 0.0) { return; }
  let blur = 0.27 * tile.footprint * params.scale;
  let bulge = params.coreColour * (params.bulge * bulgeLight(q, blur) * edge * edge);
  let flat = vec2f(q.x, q.y / params.squash);
  let radius = length(flat);
  if (radius >= params.reach || params.disc == 0.0) {
    composite(texel, bulge, vec3f(1.0));
    return;
  }

  let pixel = 0.5 * detailFootprint() * params.scale;
  let detail = pixel * inverseSqrt(params.squash);
  let inDisc = multiply(vec2f(flat.x * params.sense, flat.y), params.spin);
  let logRadius = log(radius + 0.03);
  // Noise on these coordinates is combed along the arms, as differential rotation would leave it.
  let combed = twisted(inDisc, -0.62 * params.winding * logRadius);
  let brushed = twisted(inDisc, -0.22 * params.winding * logRadius);

  let rough = clouds2(brushed * 3.1, octaves(detail * 3.1, 8u, 0.62, 1u), 0.15).xy;
  let lopsided = allpass(0.6 * inDisc + conjugate(params.alpha), params.alpha) * ((1.0 - dot(params.alpha, params.alpha)) / 0.6);
  let turbulent = lopsided + rough * (params.turbulence * (0.08 + 0.92 * radius));
  let arms = armsAt(twisted(turbulent, (params.setWinding - params.winding) * logRadius));
  let crest = mix(0.4, exp((1.3 + 4.2 * radius / params.arms) * (arms.wave.x - 1.0)) * (0.6 + 0.6 * arms.sharp) + 0.13 * arms.sharp, params.armContrast);
  // Dust piles up on the inner side of an arm.
  let shock = mix(0.25, exp(7.0 * (dot(arms.wave, vec2f(0.55, 0.835)) - 1.0)), params.armContrast);

  let rim = 1.0 - smoothstep(0.3, params.reach, radius);
  let outer = smoothstep(0.02, 0.3 * params.oldStars, radius);
  // Clumps have thickness, so inclination flattens them less than it does the disc.
  let thick = multiply(vec2f(q.x * params.sense, q.y * inverseSqrt(params.squash)), params.spin);
  let complexes = clouds2(brushed * 7.0, octaves(detail * 7.0, 2u, 0.8, 2u), 0.1);
  let clumps = clouds2(thick * 27.0, octaves(detail * 27.0, 6u, 0.78, 6u), 0.0);
  let lanes = ridges2(combed * 3.6 + 0.45 * rough, octaves(detail * 7.0, 4u, 0.7, 3u), 0.2);
  let wisps = ridges2(brushed * 11.0 + 1.2 * rough, octaves(detail * 14.0, 7u, 0.8, 4u), 0.3);
  let dustiness = exp(2.0 * lanes.x + 1.6 * wisps.x - 0.7 * complexes.x - 0.5 * clumps.x + 1.7 * (wisps.z + lanes.z) - 0.5);
  var depth = params.dust * (0.2 + 1.35 * shock + 0.16 * crest) * dustiness * smoothstep(0.0, 0.2, radius) * exp(-1.3 * radius) * rim * 1.7;
  depth *= 1.0 - 0.93 * params.edgeOn;

  var lane = 0.0;
  if (params.edgeOn > 0.0) {
    let ragged = clouds2(vec2f(q.x * 13.0, q.y * 26.0), octaves(pixel * 26.0, 7u, 0.78, 5u), 0.3);
    let height = (q.y + params.laneOffset * (1.0 - q.x * q.x) + 0.009 * ragged.y) / 0.013;
    lane = params.edgeOn * params.dust * 2.2 * exp(1.3 * ragged.x - 1.1 * q.x * q.x - sqrt(height * height + 0.4) + 0.63) * rim;
  }

  var light = vec3f(0.0);
  if (emits()) {
    let stars = resolvedStars(multiply(vec2f(q.x * params.sense, q.y), params.spin), pixel);
    let old = params.oldStars * exp(-4.7 * radius) * (0.72 + 0.2 * arms.wave.x * params.armContrast * outer + 0.45 * crest) * (0.98 + 0.02 * stars);
    let young = 1.05 * exp(-1.95 * radius) * outer * (0.045 + crest);
    let lost = clumps.z;
    let contrast = 1.4 + 0.7 * radius;
    let clustered = exp((1.4 + 1.1 * radius) * complexes.x + contrast * (clumps.x + 0.5 * contrast * lost) - 0.3);
    let nurseries = max(clumps.y + 0.55 * complexes.y + 0.25 * clumps.x + 1.6 * lost + 0.5 * (crest + 0.4 * shock) - 0.78, 0.0);
    let glowing = nurseries * nurseries * (5.0 + 14.0 * nurseries) * outer * exp(-2.0 * radius);
    let oldColour = mix(params.coreColour, mix(params.coreColour, params.armColour, 0.42), smoothstep(0.1, 0.6, radius + 0.4 * (1.4 - params.oldStars)));
    light = oldColour * old + params.armColour * (young * (0.36 + clustered * (0.3 + 0.34 * stars))) + params.knotColour * glowing;
    if (params.edgeOn > 0.0) {
      // Edge-on, arms overlap into a lens: old stars in a thick sheet, and young ones in a thin one.
      let along = sqrt(q.x * q.x + 0.01);
      let height = sqrt(q.y * q.y + 0.0002 + blur * blur) / params.squash;
      let thinSheet = params.armColour * (0.3 * along * exp(-1.4 * along - 7.0 * height) * (1.0 + clustered * (0.5 + 0.5 * stars)));
      let lens = mix(params.coreColour, oldColour, 0.6) * (1.7 * exp(-3.1 * along - 5.2 * height)) + thinSheet;
      light = mix(light, lens, 0.88 * params.edgeOn);
    }
    light *= params.disc * rim;
  }

  // Dust is mixed in with the disc's stars, so even thick lanes keep some light and shape. It hides the part of the
  // bulge that lies behind it, which is more on the near side.
  let through = throughDust(depth);
  let mixed = 1.0 / (1.0 + depth * vec3f(0.72, 1.05, 1.4));
  let side = q.y * sqrt(1.0 - params.squash * params.squash) / (params.squash * (0.1 + params.bulgeSize));
  let behind = 0.68 - 0.32 * side * inverseSqrt(1.0 + side * side);
  let laneThrough = throughDust(lane);
  let seen = light * mixed + bulge * mix(vec3f(1.0), mixed, behind);
  composite(texel, seen * mix(vec3f(1.0), laneThrough, 0.95), through * laneThrough);
}
