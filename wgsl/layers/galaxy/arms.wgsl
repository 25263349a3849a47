// A galaxy's arms: a warped, turbulent Julia set seen about its fixed point, with forks, a bar's hollow and a ring.
import package::field::escape::escape;
import package::field::value::escapeValue;
import package::layers::galaxy::disc::{Disc, twisted, bell};
import package::layers::galaxy::params::params;
import package::math::angles::angleOf;
import package::math::complex::{allpass, conjugate};

// The set's own winding, and the disc's radius in the complex plane. These match spiral.ts.
const SET_WINDING = 2.2;
const JULIA_SCALE = 0.2;
// The disc's radius in the allpass warp's unit circle.
const WARP_RADIUS = 0.6;
// Dust piles up on an arm's inner side, at this phase of the wave, as (cos, sin).
const SHOCK_PHASE = vec2f(0.55, 0.835);
// The branches are a second wave with more arms, wound less tightly by this share.
const BRANCH_OPENING = 0.25;
// What a disc has everywhere as its arms lose their contrast.
const MEAN_CREST = 0.4;
const MEAN_SHOCK = 0.25;
// How strongly noise breaks up the outer arms, and how far it bends them.
const PATCHINESS = 1.5;
const BENDING = 0.2;
const RING_WIDTH = 0.1;
// The share of the gas that a bar or a ring clears from within it.
const SWEPT = 0.9;

struct Arms {
  // The broad swell of old stars, from -1 between the arms to 1 along them.
  swell: f32,
  // Where young stars gather and where dust does, each from 0 to about 1.
  crest: f32,
  shock: f32,
  // 0 where a bar or a ring has swept up the gas.
  gas: f32,
  // The arms' continuation beyond the disc.
  tail: f32,
}

// `rings` of params.wgsl, interpolated at this radius.
fn levelsAt(radius: f32) -> vec4f {
  let at = 8.0 * sqrt(radius);
  var ring = params.rings[0];
  for (var i = 1u; i < 8u; i++) { ring = mix(ring, params.rings[i], saturate(at - f32(i))); }
  return ring;
}

// The disc made lopsided, bent and roughened. Tails sway less than arms, or they would look like smoke.
fn warped(disc: Disc) -> vec2f {
  let alpha = params.alpha;
  let lopsided = allpass(WARP_RADIUS * disc.point + conjugate(alpha), alpha) * ((1.0 - dot(alpha, alpha)) / WARP_RADIUS);
  let sway = mix(0.08 + 0.92 * disc.radius, 0.12, params.tails * saturate(disc.radius));
  return lopsided + (disc.rough * params.turbulence + BENDING * disc.broad.yx) * sway;
}

// The Julia set itself: 0 between the arms and 1 in them.
fn filigree(p: vec2f, levels: vec2f) -> f32 {
  let orbit = escape(params.julia, params.fixedPoint + JULIA_SCALE * p);
  let level = log(1.0 + escapeValue(3u, orbit, f32(params.julia.maxIterations)));
  return saturate((level - levels.x) / (levels.y - levels.x));
}

// The sum of two waves, scaled back to about unit height. Where the second overtakes the first, a crest forks.
fn forked(wave: vec2f, branches: vec2f) -> vec2f {
  return (wave + branches) * inverseSqrt(1.0 + dot(branches, 1.05 * branches + 2.0 * wave));
}

// A second wave, which grows outwards from the centre or from the ends of a bar.
fn branchesAt(disc: Disc, across: f32) -> vec2f {
  let vigour = (params.branching + 3.0 * disc.broad) * saturate(1.5 * disc.radius - 0.15 - 0.8 * params.bar);
  return twisted(vigour, params.branches * (across + BRANCH_OPENING * disc.wound));
}

// 1 where the cosine of a phase is, and falling away on both sides.
fn ridge(cosine: f32, narrowness: f32) -> f32 { return exp(narrowness * (cosine - 1.0)); }

fn crestOf(disc: Disc, wave: vec2f, sharp: f32) -> f32 {
  let crest = ridge(wave.x, 1.3 + params.bar + 4.2 * disc.radius / params.arms) * (0.6 + 0.6 * sharp) + 0.13 * sharp;
  return mix(MEAN_CREST, crest, params.armContrast) * exp(PATCHINESS * params.branching * disc.radius * disc.rough.y);
}

// A stream that slowly widens as it goes out, with a faint fan on its inner side.
fn tailOf(trunk: vec2f, r: f32) -> f32 {
  return smoothstep(0.3, 1.0, r) * (ridge(trunk.x, 13.0 * r) + 0.4 * ridge(0.97 * trunk.x + 0.24 * trunk.y, 3.5 * r));
}

fn armsAt(disc: Disc) -> Arms {
  let p = twisted(warped(disc), SET_WINDING * log(disc.radius + 0.03) - disc.wound);
  let radius = length(p) + 1e-4;
  let levels = levelsAt(radius);
  let across = angleOf(p.y, p.x) - SET_WINDING * log(radius);
  // The set's blurred copy, as (cos, sin) of a phase that is 0 along an arm and rises towards its inner side.
  let trunk = twisted(conjugate(levels.zw), params.arms * across);
  let wave = forked(trunk, branchesAt(disc, across));
  let crest = crestOf(disc, wave, filigree(p, levels.xy));
  let shock = mix(MEAN_SHOCK, ridge(dot(wave, SHOCK_PHASE), 7.0 + 5.0 * params.threads), params.armContrast);

  // A ring has its dust on its inner side too.
  let beyondHub = (mix(disc.radius, radius, 0.7) - params.hub) / RING_WIDTH;
  let ringCrest = bell(beyondHub) * (0.7 + 1.3 * crest) + 0.15 * crest;
  let ringShock = bell(2.0 * beyondHub + 1.0) * (0.3 + shock);
  let gas = 1.0 - SWEPT * max(params.bar, params.ring) * (1.0 - smoothstep(-1.7, 0.2, beyondHub));
  return Arms(
    gas * wave.x * params.armContrast,
    gas * mix(crest, ringCrest, params.ring),
    gas * mix(shock, ringShock, params.ring),
    gas,
    params.tails * tailOf(trunk, disc.radius),
  );
}
