// One step of a march: what is at its ends, how long it may be, and what it crosses.
import package::layers::clouds::params::params;
import package::layers::clouds::ray::{Ray, blurAt, pointAt, risingAt, shortestStep};
import package::layers::clouds::shape::{depthIn, fullnessBetween, rainAt, veilAt, RAIN_FROM, RAIN_OVERLAP};

const FAR_AWAY = 1000.0;
// Added to a deck's index for its rain.
const RAIN = 8u;
// The optical depth of a step inside a cloud, and in a mist.
const STEP_DEPTH = 0.45;
const MIST_STEP_DEPTH = 0.3;
// The share of the distance to a surface that a step takes, since that distance is only an estimate.
const CAUTION = 0.6;

// All that a stratum has at one point.
struct Sample {
  // Of the cloud of water that the point is deepest in, or nearest to.
  depth: f32,
  deck: u32,
  extinction: f32,
  softness: f32,
  // The extinction of ice, rain and thin fog, the rain's part of that, and which gives the most.
  mist: f32,
  rain: f32,
  mistOwner: u32,
}

fn emptySample() -> Sample { return Sample(-FAR_AWAY, 0u, 0.0, 1.0, 0.0, 0.0, 0u); }

// Steps through a veil are far longer than its fibres are wide, and would show each many times. From a distance its
// samples therefore slide along the ray to its middle height.
fn veilPoint(deck: u32, ray: Ray, distance: f32, at: vec3f) -> vec3f {
  let middle = params.decks[deck].base + 0.5 * params.decks[deck].thickness;
  let rising = risingAt(ray, distance);
  let flatness = 0.96 * smoothstep(0.5, 2.5, abs(middle - params.height) / params.decks[deck].thickness);
  let slide = ray.direction.xz * (flatness * (middle - at.y) * rising / (rising * rising + 1e-4));
  return at + vec3f(slide.x, 0.0, slide.y);
}

fn sampleAt(ray: Ray, stratum: u32, distance: f32) -> Sample {
  let at = pointAt(ray, distance);
  var sample = emptySample();
  for (var deck = 0u; deck < params.deckCount; deck++) {
    if (((params.strata[stratum].decks >> deck) & 1u) != 0u) {
      var mist = 0.0;
      if (params.decks[deck].isVeil != 0u) {
        mist = veilAt(deck, veilPoint(deck, ray, distance, at));
      } else if (params.strata[stratum].high > params.decks[deck].bottom) {
        let depth = depthIn(deck, at, blurAt(ray, distance));
        if (params.decks[deck].isMist != 0u) {
          mist = params.decks[deck].extinction * saturate(depth / params.decks[deck].softness);
        } else if (depth > sample.depth) {
          sample = Sample(depth, deck, params.decks[deck].extinction, params.decks[deck].softness, sample.mist, sample.rain, sample.mistOwner);
        }
      }
      if (params.decks[deck].rain > 0.0 && at.y < params.decks[deck].base + RAIN_OVERLAP && dot(at.xz, at.xz) > RAIN_FROM * RAIN_FROM) {
        let rain = rainAt(deck, at);
        // Rain in a fog is lit as the fog, or its edges would show as a change of light.
        sample.mistOwner = select(sample.mistOwner, deck + RAIN, rain > sample.rain && sample.mist == 0.0);
        sample.rain += rain;
      }
      sample.mistOwner = select(sample.mistOwner, deck, mist > sample.mist);
      sample.mist += mist;
    }
  }
  sample.mist += sample.rain;
  return sample;
}

fn stepFrom(sample: Sample, shortest: f32, longest: f32) -> f32 {
  let inCloud = STEP_DEPTH / (sample.extinction * clamp(sample.depth / sample.softness, 0.3, 1.0) + 1e-6);
  let byWater = select(min(inCloud, sample.softness + sample.depth), -CAUTION * sample.depth, sample.depth < 0.0);
  return min(max(min(byWater, MIST_STEP_DEPTH / (sample.mist + 1e-6)), shortest), longest);
}

// A step can land deep inside a cloud, which would show as bands. This is the length with which to take it again.
fn retakenStep(near: Sample, far: Sample, length: f32, shortest: f32) -> f32 {
  let isTooDeep = near.depth < 0.0 && far.depth > 0.6 * far.softness && length > max(far.softness, shortest);
  return length * select(1.0, clamp((0.2 * far.softness - near.depth) / (abs(far.depth - near.depth) + 1e-9), 0.1, 0.7), isTooDeep);
}

// What one step adds.
struct Crossing {
  opticalDepth: f32,
  // The stretch of it that has the cloud.
  start: f32,
  length: f32,
  owner: u32,
}

fn crossingOf(near: Sample, far: Sample, distance: f32, length: f32) -> Crossing {
  let isNearer = near.depth > far.depth;
  let extinction = select(far.extinction, near.extinction, isNearer);
  let water = extinction * fullnessBetween(vec2f(near.depth, far.depth), select(far.softness, near.softness, isNearer));
  let mist = 0.5 * (near.mist + far.mist);
  if (mist >= water) { return Crossing(mist * length, distance, length, select(far.mistOwner, near.mistOwner, near.mist > far.mist)); }
  let outside = saturate(-vec2f(near.depth, far.depth) / (abs(far.depth - near.depth) + 1e-9));
  return Crossing((water + mist) * length, distance + outside.x * length, length * saturate(1.0 - outside.x - outside.y), select(far.deck, near.deck, isNearer));
}

// The mean distance at which a crossing stops the light that it stops.
fn centreOf(crossing: Crossing) -> f32 {
  return crossing.start + crossing.length / sqrt(4.0 + crossing.opticalDepth * (0.6 + crossing.opticalDepth));
}
