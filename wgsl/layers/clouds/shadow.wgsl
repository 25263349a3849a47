// What the clouds leave of a light's beam.
import package::layers::clouds::params::params;
import package::layers::clouds::shape::{depthIn, fullnessBetween, veilAt};

// A shadow needs only the coarse billows.
const SHADOW_BLUR = 0.1;
const SHADOW_SOFTNESS = 5.0;
const SHADOW_STEPS = 10.0;
// An optical depth that leaves less than NO_BEAM.
const DEEPEST_SHADOW = 19.0;

// A straight line from a point, over the curved world.
struct Beam {
  origin: vec3f,
  level: vec2f,
  // From the zenith at its origin.
  cosine: f32,
}

fn beamFrom(at: vec3f, towards: vec3f) -> Beam {
  let tilt = at.xz / (params.medium.radius + at.y);
  return Beam(at, towards.xz, towards.y * sqrt(max(1.0 - dot(tilt, tilt), 0.0)) + dot(tilt, towards.xz));
}

fn pointOn(beam: Beam, distance: f32) -> vec3f {
  let climb = distance * (beam.cosine + distance * (1.0 - beam.cosine * beam.cosine) / (2.0 * params.medium.radius));
  return beam.origin + vec3f(beam.level.x * distance, climb, beam.level.y * distance);
}

// Where it rises through a height, or 0 if it starts above that.
fn distanceUpTo(beam: Beam, height: f32) -> f32 {
  let rise = max(height - beam.origin.y, 0.0);
  return 2.0 * rise / max(beam.cosine + sqrt(beam.cosine * beam.cosine + 2.0 * rise / params.medium.radius), 1e-6);
}

// The optical depth of the part of a deck that is above the beam's origin.
fn depthThrough(deck: u32, beam: Beam, steps: f32) -> f32 {
  let start = distanceUpTo(beam, params.decks[deck].bottom);
  let stride = (distanceUpTo(beam, params.decks[deck].top) - start) / steps;
  var sum = 0.0;
  if (stride > 0.0) {
    if (params.decks[deck].isVeil != 0u) {
      // One sample, since a veil's profile is a parabola.
      sum = veilAt(deck, pointOn(beam, start + 0.5 * steps * stride)) * steps / 1.5;
    } else {
      var last = 0.0;
      for (var i = 0.0; i <= steps; i += 1.0) {
        let depth = depthIn(deck, pointOn(beam, start + i * stride), SHADOW_BLUR);
        sum += min(i, 1.0) * fullnessBetween(vec2f(last, depth), SHADOW_SOFTNESS * params.decks[deck].softness);
        last = depth;
        // The shorter walks of the lighting do not repay the test.
        if (steps == SHADOW_STEPS && sum * stride * params.decks[deck].extinction > DEEPEST_SHADOW) { break; }
      }
      sum *= params.decks[deck].extinction;
    }
  }
  return sum * stride;
}

// Light that is scattered by only a few degrees still casts shadows, so it counts as part of the beam.
const BEAM_LOSS = 0.5;

// A share of a beam that is not worth following.
const NO_BEAM = 1e-4;

// The direct transmittance from a point towards a light.
fn sunlightThrough(at: vec3f, towards: vec3f) -> f32 {
  let beam = beamFrom(at, towards);
  var depth = 0.0;
  for (var deck = 0u; deck < params.deckCount; deck++) {
    if (depth < DEEPEST_SHADOW) { depth += depthThrough(deck, beam, SHADOW_STEPS); }
  }
  return exp(-BEAM_LOSS * depth);
}
