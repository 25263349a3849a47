// The radiance that a point in a cloud scatters towards the eye, for each unit of its opacity.
import package::layers::air::scattering::SKYLIGHT;
import package::layers::air::tables::{skyglowAt, sunlightAt};
import package::layers::clouds::params::params;
import package::layers::clouds::phase::{dropletPhase, henyeyGreenstein, icePhase, rainPhase};
import package::layers::clouds::shadow::{Beam, beamFrom, depthThrough, pointOn, NO_BEAM};
import package::layers::clouds::shape::{depthIn, fullnessBetween};
import package::layers::clouds::shelter::{beamPastNeighbours, shelterOf};
import package::layers::clouds::spot::Spot;
import package::layers::clouds::surroundings::{Surroundings, openSurroundings, slabRadiance, surroundingsOf};
import package::math::angles::PI;

// Towards a light and away from it: the most steps, and the first as a share of the relief of the coarse billows.
const LIGHT_STEPS = 8.0;
const FIRST_LIGHT_STEP = 0.035;
const BACKING_STEPS = 3.0;
const FIRST_BACKING_STEP = -0.11;
// Each of those steps is this many times the last.
const LIGHT_GROWTH = 2.4;
// For each kilometre along a beam: the width of the finest detail that it sees, and what it adds to the softness.
const BEAM_BLUR = 0.09;
const BEAM_SOFTENING = 0.04;
// The most that far clouds take of a level beam, and the sine from which they take none.
const FAR_SHADE = 0.95;
const FAR_SHADE_SINE = 0.14;
// The optical depth beyond which no light remembers its direction.
const DEEPEST_SLANT = 22.0;
// A town lights the base of a cloud to this many times the glow of its clear zenith, less so much for each kilometre.
const TOWN_UPLIGHT = 14.0;
const TOWN_FALLOFF = 0.3;

// The optical depth of a spot's own deck along a beam. The steps lengthen, and see less and less detail.
// A negative first step goes away from the light.
fn depthAlong(spot: Spot, beam: Beam, own: f32, first: f32, steps: f32) -> f32 {
  var stride = abs(first) * max(params.decks[spot.deck].reliefs.x, 0.2);
  var distance = 0.0;
  var last = own;
  var sum = 0.0;
  for (var i = 0.0; i < steps; i += 1.0) {
    distance += stride;
    let at = pointOn(beam, sign(first) * distance);
    let depth = depthIn(spot.deck, at, max(spot.blur, BEAM_BLUR * distance));
    sum += stride * fullnessBetween(vec2f(last, depth), params.decks[spot.deck].softness + BEAM_SOFTENING * distance);
    last = depth;
    stride *= LIGHT_GROWTH;
    if (at.y > params.decks[spot.deck].top) { break; }
  }
  return sum * params.decks[spot.deck].extinction;
}

// Light that has been scattered once or a few times, and still remembers its direction. The figures of this function
// and the next are chosen by eye, within what the laws in test/clouds allow.
fn forwardRadiance(cosine: f32, depth: f32) -> f32 {
  return dropletPhase(cosine) * exp(-0.8 * depth) + 0.32 * henyeyGreenstein(cosine, 0.5) * (exp(-0.25 * depth) - exp(-0.8 * depth));
}

// Light that has lost its direction in a heap, which is taken as a slab across the beam that also leaks from its sides.
// It needs cloud behind it to build up, so wisps and edges are dimmer than the cores, and that gives a sunlit face its form.
fn diffuseRadiance(cosine: f32, towards: f32, behind: f32) -> f32 {
  let scattered = 1.0 - exp(-0.3 * (towards + behind) - 0.15);
  return scattered * slabRadiance(towards, behind, 0.25 * cosine) * (0.44 + 0.85 * exp(-0.2 * towards) / (1.0 + 0.012 * behind)) / PI;
}

// A level beam runs through its deck for far longer than it is marched, and the clouds there take most of it.
fn pastFarClouds(deck: u32, beam: Beam) -> f32 {
  let tallness = params.decks[deck].thickness / (params.decks[deck].thickness + 0.4);
  return 1.0 - FAR_SHADE * tallness * (1.0 - smoothstep(0.0, FAR_SHADE_SINE, abs(beam.cosine)));
}

// For a beam of unit irradiance.
fn beamRadiance(spot: Spot, around: Surroundings, beam: Beam, cosine: f32) -> vec3f {
  if (spot.isRain) { return rainPhase(cosine); }
  if (params.decks[spot.deck].isVeil != 0u) {
    let depth = depthThrough(spot.deck, beam, 1.0);
    return (icePhase(cosine) + 0.06 * (1.0 - exp(-depth))) / (1.0 + 0.2 * depth);
  }
  // A light that is level with a sheet comes under it by the gaps, and one with no gaps has to come through all of it.
  let fromAbove = smoothstep(0.0, 0.1, beam.cosine);
  let toTop = max(params.decks[spot.deck].base + params.decks[spot.deck].thickness - spot.at.y, 0.0);
  let unbroken = around.slabLike * (1.0 - saturate(20.0 * params.decks[spot.deck].gaps));
  let slant = unbroken * params.decks[spot.deck].extinction * toTop / max(beam.cosine, 0.01);
  // Deep under an unbroken sheet only the slab's law is left, and that needs no march.
  if (unbroken > 0.99 && slant > DEEPEST_SLANT) { return vec3f(around.modelling * max(beam.cosine, 0.0) * around.slab / PI); }
  let depth = max(depthAlong(spot, beam, around.depth, FIRST_LIGHT_STEP, LIGHT_STEPS), slant);
  let behind = depthAlong(spot, beam, around.depth, FIRST_BACKING_STEP, BACKING_STEPS);
  let lowSun = pastFarClouds(spot.deck, beam);
  let heap = diffuseRadiance(cosine, depth, behind) * (1.0 - unbroken) * lowSun;
  let slab = max(beam.cosine, 0.0) * around.slab * (1.0 - exp(-0.5 * depth)) / PI;
  return vec3f(forwardRadiance(cosine, depth) * mix(lowSun, 1.0, exp(-depth)) + around.modelling * mix(heap, slab, around.slabLike * max(fromAbove, unbroken)));
}

// `rising` is the sine of the view's elevation at the spot.
fn radianceOf(spot: Spot, direction: vec3f, rising: f32) -> vec3f {
  var around = openSurroundings();
  if (!spot.isRain && params.decks[spot.deck].isVeil == 0u) { around = surroundingsOf(spot, rising); }
  let shelter = shelterOf(spot);
  let ownPasses = select(params.decks[spot.deck].passes, 1.0, spot.isRain);
  // A sheet is lit at its top.
  let height = mix(spot.at.y, params.decks[spot.deck].base + params.decks[spot.deck].thickness, around.slabLike);
  var direct = vec3f(0.0);
  var sky = (params.nightlight + 1.3 * params.airglow) * shelter.passes;
  var ground = sky;
  for (var i = 0u; i < params.brightCount; i++) {
    let medium = params.medium;
    let towards = params.lights[i].towards;
    let beam = beamFrom(spot.at, towards);
    let sunlight = params.lights[i].colour * medium.clouds.tint * sunlightAt(medium, height, beam.cosine);
    let skylight = params.lights[i].colour * skyglowAt(medium, height, beam.cosine) * (SKYLIGHT / PI);
    let level = sunlight * (max(beam.cosine, 0.0) / PI);
    sky += skylight * shelter.skylight + level * (shelter.passes - shelter.gaps);
    ground += (skylight + level) * shelter.passes;
    if (params.lights[i].isDirect != 0u && sunlight.r > 0.0) {
      let share = beamPastNeighbours(spot, beam);
      if (share > NO_BEAM) { direct += sunlight * share * beamRadiance(spot, around, beam, dot(direction, towards)); }
    }
  }
  let uplight = ground * shelter.albedo * ownPasses + params.townGlow * (TOWN_UPLIGHT / (1.0 + TOWN_FALLOFF * spot.at.y));
  return params.decks[spot.deck].brightness * (direct + around.modelling * (sky * around.fromAbove + uplight * around.fromBelow));
}
