// The radiance that a point in a cloud scatters towards the eye, for each unit of its opacity.
import package::layers::air::scattering::SKYLIGHT;
import package::layers::air::tables::{skyglowAt, sunlightAt};
import package::layers::clouds::params::params;
import package::layers::clouds::phase::{dropletPhase, henyeyGreenstein, icePhase, rainPhase};
import package::layers::clouds::shadow::{Beam, beamFrom, depthThrough, distanceUpTo, pointOn, BEAM_LOSS};
import package::layers::clouds::shape::{columnAt, depthIn, fullnessBetween, insideWalls, riseOf, spanOf};
import package::math::angles::PI;

// The mean cosine of one scattering by a droplet.
const ASYMMETRY = 0.85;
const LIGHT_STEPS = 8.0;
// Each step towards a light is this many times the last.
const LIGHT_GROWTH = 2.4;
const FIRST_LIGHT_STEP = 0.035;
const BACKING_STEPS = 3.0;
const FIRST_BACKING_STEP = -0.11;
const BASE_SLOPE_CONTRAST = 0.55;
const BASE_HEIGHT_CONTRAST = 0.9;
const FAR_SHADE = 0.95;
const NEIGHBOUR_STEPS = 4.0;
// In radians. Light that has come through a cloud's edge spreads by far more than the sun's own width.
const PENUMBRA = 0.04;
// A town lights the base of a cloud to this many times the glow of its clear zenith.
const TOWN_UPLIGHT = 14.0;

// A point that is to be lit.
struct Spot {
  at: vec3f,
  deck: u32,
  isRain: bool,
  // The width of a texel of the picture there.
  blur: f32,
}

// The optical depth of a spot's own deck along a beam. The steps lengthen, and see less and less detail.
// `first` is the first step, as a share of the relief of the coarse billows; a negative one goes away from the light.
fn depthAlong(spot: Spot, beam: Beam, own: f32, first: f32, steps: f32) -> f32 {
  var stride = abs(first) * max(params.decks[spot.deck].reliefs.x, 0.2);
  var distance = 0.0;
  var last = own;
  var sum = 0.0;
  for (var i = 0.0; i < steps; i += 1.0) {
    distance += stride;
    let at = pointOn(beam, sign(first) * distance);
    let depth = depthIn(spot.deck, at, max(spot.blur, 0.09 * distance));
    sum += stride * fullnessBetween(vec2f(last, depth), params.decks[spot.deck].softness + 0.04 * distance);
    last = depth;
    stride *= LIGHT_GROWTH;
    if (at.y > params.decks[spot.deck].top) { break; }
  }
  return sum * params.decks[spot.deck].extinction;
}

// What a spot's own deck does to diffuse light.
struct Surroundings {
  // How far the spot is inside its cloud.
  depth: f32,
  // Its radiance over that of an even sky above, and of an even ground below.
  fromAbove: f32,
  fromBelow: f32,
  // The weight of the slab's law, and what that gives for `fromAbove`.
  slabLike: f32,
  slab: f32,
  // Multiplies all diffuse light: more where the surface faces out, and less in a hollow. Its mean is about 1.
  modelling: f32,
}

// Eddington's solution for a slab that absorbs nothing. It passes 1/(1 + 0.75(1 − g)τ) of the light, and from below is
// two and a half times as bright overhead as at the horizon. `rising` is the sine of the view's elevation.
fn slabRadiance(above: f32, below: f32, rising: f32) -> f32 {
  return max((1.0 - ASYMMETRY) * below + 2.0 / 3.0 + ASYMMETRY * rising, 0.05) / ((1.0 - ASYMMETRY) * (above + below) + 4.0 / 3.0);
}

// A base is lit from its sides, and most from that of the strongest light. Lumps that hang down are thick, and so dark.
fn baseModelling(spot: Spot, lift: f32) -> f32 {
  let level = params.lights[0].towards.xz + vec2f(0.01, 0.0);
  let aside = normalize(level) * (0.6 * lift);
  let blur = max(spot.blur, 0.04 * lift);
  let sunward = depthIn(spot.deck, spot.at + vec3f(aside.x, -0.4 * lift, aside.y), blur);
  let away = depthIn(spot.deck, spot.at + vec3f(-aside.x, -0.4 * lift, -aside.y), blur);
  let raised = (spot.at.y - params.decks[spot.deck].base) / (lift + 4.0 * params.decks[spot.deck].sag * params.decks[spot.deck].thickness);
  let stops = BASE_SLOPE_CONTRAST * (away - sunward) / lift + BASE_HEIGHT_CONTRAST * min(raised, 0.3);
  return params.decks[spot.deck].baseGain * exp(clamp(params.decks[spot.deck].contrast * stops, -0.9, 0.7));
}

fn surroundingsOf(spot: Spot, rising: f32) -> Surroundings {
  let deck = spot.deck;
  let extinction = params.decks[deck].extinction;
  let relief = params.decks[deck].reliefs.x * params.decks[deck].raggedness.x;
  let depth = depthIn(deck, spot.at, spot.blur);
  let column = columnAt(deck, spot.at.xz);
  let span = spanOf(deck, column);
  // The billows a little way up hide the sky from a crease, and mottle the base of a sheet.
  let lift = min(0.4 * relief, 0.3 * params.decks[deck].thickness);
  let overhead = depthIn(deck, spot.at + vec3f(0.0, lift, 0.0), max(spot.blur, 0.1 * lift));
  let walls = max(insideWalls(deck, column, spot.at.y), 0.0);
  let toLid = max(min(span.y - spot.at.y, 1.5 * walls + max(overhead + lift, 0.0)), 0.0);
  let above = extinction * toLid;
  // Near the floor the spot's own depth says better how much cloud is below it, since billows move that floor.
  let overFloor = max(spot.at.y - span.x, 0.0);
  let toFloor = mix(max(depth, 0.0), overFloor, smoothstep(0.25, 0.6, overFloor / (span.y - span.x)));
  let below = extinction * toFloor * fullnessBetween(vec2f(0.0, toFloor), params.decks[deck].softness);
  let slab = slabRadiance(above, below, rising);

  let openness = saturate(0.45 - 0.6 * overhead / lift);
  let rise = saturate(riseOf(deck, spot.at.y));
  let heap = mix(0.55, 1.0, openness) * mix(0.85, 1.0, sqrt(rise));
  let slabLike = params.decks[deck].slabLike * smoothstep(0.08, 0.4, above / (above + below + 1e-3));
  let fromAbove = mix(heap, slab, slabLike);
  let modelling = mix(mix(0.62, 1.12, openness), baseModelling(spot, lift), 1.0 - smoothstep(0.6, 1.6, (spot.at.y - span.x) / lift));
  return Surroundings(depth, fromAbove, mix(1.2 - heap, 1.0 - slab, slabLike), slabLike, slab, modelling);
}

// Light that has been scattered once or a few times, and still remembers its direction.
fn forwardRadiance(cosine: f32, depth: f32) -> f32 {
  return dropletPhase(cosine) * exp(-0.8 * depth) + 0.4 * henyeyGreenstein(cosine, 0.55) * (exp(-0.25 * depth) - exp(-0.8 * depth));
}

// Light that has lost its direction in a heap, which is taken as a slab across the beam that also leaks from its sides.
// It needs cloud behind it to build up, so wisps and edges are dimmer than the cores, and that gives a sunlit face its form.
fn diffuseRadiance(cosine: f32, towards: f32, behind: f32) -> f32 {
  let scattered = 1.0 - exp(-0.3 * (towards + behind) - 0.15);
  return scattered * slabRadiance(towards, behind, 0.25 * cosine) * (0.44 + 0.85 * exp(-0.2 * towards) / (1.0 + 0.012 * behind)) / PI;
}

// What the other decks leave for a spot, and its own if it is rain.
struct Shelter {
  // As means: the share of the light from above that is unscattered, and the share that arrives at all.
  gaps: f32,
  passes: f32,
  // The share of the clear sky's light that arrives, some of which comes in from the sides.
  skylight: f32,
  // The albedo of all that is below.
  albedo: vec3f,
}

fn isNeighbour(spot: Spot, deck: u32) -> bool { return deck != spot.deck || spot.isRain; }

fn shelterOf(spot: Spot) -> Shelter {
  var shelter = Shelter(1.0, 1.0, 1.0, params.medium.albedo);
  for (var deck = 0u; deck < params.deckCount; deck++) {
    let above = 1.0 - saturate(riseOf(deck, spot.at.y));
    if (isNeighbour(spot, deck)) {
      let covered = smoothstep(-1.2, 0.6, columnAt(deck, spot.at.xz).excess);
      let local = vec2f(1.0 - covered, mix(1.0, params.decks[deck].underCloud, covered));
      let shares = mix(vec2f(params.decks[deck].gaps, params.decks[deck].passes), local, params.decks[deck].locality);
      shelter.gaps *= mix(1.0, shares.x, above);
      shelter.passes *= mix(1.0, shares.y, above);
      shelter.skylight *= mix(1.0, shares.y, above * mix(0.4, 1.0, params.decks[deck].slabLike));
      shelter.albedo = mix(shelter.albedo, vec3f(1.0), (1.0 - above) * (1.0 - params.decks[deck].passes));
    }
  }
  return shelter;
}

fn beamPastNeighbours(spot: Spot, beam: Beam) -> f32 {
  var share = 1.0;
  for (var deck = 0u; deck < params.deckCount; deck++) {
    if (isNeighbour(spot, deck) && spot.at.y < params.decks[deck].top) {
      // The shadows of clouds that are far off for their size blur into their mean.
      let blur = saturate((PENUMBRA * distanceUpTo(beam, params.decks[deck].top) + spot.blur) / params.decks[deck].width);
      var own = mix(1.0, params.decks[deck].gaps, 1.0 - saturate(riseOf(deck, spot.at.y)));
      if (blur < 1.0) { own = mix(exp(-BEAM_LOSS * depthThrough(deck, beam, NEIGHBOUR_STEPS)), own, blur * blur); }
      share *= own;
    }
  }
  return share;
}

// A level beam runs through its deck for far longer than it is marched, and the clouds there take most of it.
fn pastFarClouds(deck: u32, beam: Beam) -> f32 {
  let tallness = params.decks[deck].thickness / (params.decks[deck].thickness + 0.4);
  return 1.0 - FAR_SHADE * tallness * (1.0 - smoothstep(0.0, 0.14, abs(beam.cosine)));
}

// For a beam of unit irradiance.
fn beamRadiance(spot: Spot, around: Surroundings, beam: Beam, cosine: f32) -> vec3f {
  if (spot.isRain) { return rainPhase(cosine); }
  if (params.decks[spot.deck].isVeil != 0u) {
    let depth = depthThrough(spot.deck, beam, 1.0);
    return (icePhase(cosine) + 0.06 * (1.0 - exp(-depth))) / (1.0 + 0.2 * depth);
  }
  // A light that is level with a sheet does not come through it, but under it, by the gaps.
  let fromAbove = smoothstep(0.0, 0.1, beam.cosine);
  let toTop = max(params.decks[spot.deck].base + params.decks[spot.deck].thickness - spot.at.y, 0.0);
  let unbroken = around.slabLike * (1.0 - saturate(20.0 * params.decks[spot.deck].gaps));
  let slant = unbroken * params.decks[spot.deck].extinction * toTop / max(beam.cosine, 0.01);
  let depth = max(depthAlong(spot, beam, around.depth, FIRST_LIGHT_STEP, LIGHT_STEPS), slant);
  let behind = depthAlong(spot, beam, around.depth, FIRST_BACKING_STEP, BACKING_STEPS);
  let heap = diffuseRadiance(cosine, depth, behind) * (1.0 - unbroken) * pastFarClouds(spot.deck, beam);
  let slab = max(beam.cosine, 0.0) * around.slab * (1.0 - exp(-0.5 * depth)) / PI;
  return vec3f(forwardRadiance(cosine, depth) + around.modelling * mix(heap, slab, around.slabLike * max(fromAbove, unbroken)));
}

// `rising` is the sine of the view's elevation at the spot.
fn radianceOf(spot: Spot, direction: vec3f, rising: f32) -> vec3f {
  let medium = params.medium;
  var around = Surroundings(0.0, 0.5, 0.5, 0.0, 0.0, 1.0);
  if (!spot.isRain && params.decks[spot.deck].isVeil == 0u) { around = surroundingsOf(spot, rising); }
  let shelter = shelterOf(spot);
  let ownPasses = select(params.decks[spot.deck].passes, 1.0, spot.isRain);
  // A sheet is lit at its top.
  let height = mix(spot.at.y, params.decks[spot.deck].base + params.decks[spot.deck].thickness, around.slabLike);
  var direct = vec3f(0.0);
  var sky = (params.nightlight + 1.3 * params.airglow) * shelter.passes;
  var ground = sky;
  for (var i = 0u; i < params.lightCount; i++) {
    let towards = params.lights[i].towards;
    let beam = beamFrom(spot.at, towards);
    let sunlight = params.lights[i].colour * medium.clouds.tint * sunlightAt(medium, height, beam.cosine);
    let skylight = params.lights[i].colour * skyglowAt(medium, height, beam.cosine) * (SKYLIGHT / PI);
    let level = sunlight * (max(beam.cosine, 0.0) / PI);
    sky += skylight * shelter.skylight + level * (shelter.passes - shelter.gaps);
    ground += (skylight + level) * shelter.passes;
    if (params.lights[i].isDirect != 0u && sunlight.r > 0.0) {
      direct += sunlight * beamPastNeighbours(spot, beam) * beamRadiance(spot, around, beam, dot(direction, towards));
    }
  }
  let uplight = ground * shelter.albedo * ownPasses + params.townGlow * (TOWN_UPLIGHT / (1.0 + 0.3 * spot.at.y));
  return params.decks[spot.deck].brightness * (direct + around.modelling * (sky * around.fromAbove + uplight * around.fromBelow));
}
