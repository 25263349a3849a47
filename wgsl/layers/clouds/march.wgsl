// Marches one ray through all the decks, from front to back.
//
// Lighting a point costs as much as twenty steps, and neighbouring rays meet cloud at different steps. So a ray gathers
// a parcel of opacity, and then lights that once, at its mean place. The rays of a group then do their lighting together.
import package::layers::air::medium::{Path, horizonSquared, pathFrom};
import package::layers::air::tables::sunlightAt;
import package::layers::clouds::airBefore::{AirBefore, airAsFarAs, airAtStart, seenThrough};
import package::layers::clouds::light::{Spot, radianceOf};
import package::layers::clouds::params::params;
import package::layers::clouds::shadow::{beamFrom, sunlightThrough};
import package::layers::clouds::shape::{depthIn, fullnessBetween, rainAt, veilAt};
import package::math::angles::PI;

// The pixel is the clear sky times `transmittance`, plus `light`.
struct Sighting {
  light: vec3f,
  transmittance: f32,
  // Where the opacity passes each of KNOTS. For one that it never does, where the last cloud ends, or with no cloud
  // where the ray came nearest to one.
  depths: vec3f,
  // The deck at the middle one.
  layer: f32,
}

const KNOTS = vec3f(0.03, 0.4, 0.9);
// A ray ends at this transmittance, which then counts as none.
const OPAQUE = 0.012;
const PARCEL_OPACITY = 0.24;
// A parcel with less than this is not worth lighting by itself, and joins the next.
const FAINTEST_PARCEL = 0.004;
// The optical depth of a step inside a cloud.
const STEP_DEPTH = 0.45;
const MIST_STEP_DEPTH = 0.3;
// The share of the distance to a surface that a step takes, since that distance is only an estimate.
const CAUTION = 0.55;
const SHORTEST_STEP = 0.005;
// The shortest step, as a share of the distance from the eye, and what that grows by for each kilometre.
const STEP_SHARE = 0.0028;
const STEP_SHARE_GROWTH = 0.00012;
const FEWEST_STEPS = 10.0;
const MOST_STEPS = 320.0;
const FAR_AWAY = 1000.0;
// Added to a deck's index for its rain.
const RAIN = 8u;
// Rain is made this far up inside its cloud, whose base is uneven.
const RAIN_OVERLAP = 0.25;
// Drops send nearly all light onwards and down, so rain is darker than cloud in the same light by this share.
const RAIN_DARKNESS = 0.4;

struct Ray {
  direction: vec3f,
  path: Path,
  footprint: f32,
}

fn pointAt(ray: Ray, distance: f32) -> vec3f {
  let radius = params.medium.radius;
  let lift = ray.path.lift + distance * (2.0 * ray.path.climb + distance);
  return vec3f(ray.direction.x * distance, lift / (sqrt(radius * radius + lift) + radius), ray.direction.z * distance);
}

// The sine of the ray's elevation, where it is.
fn risingAt(ray: Ray, distance: f32) -> f32 { return (ray.path.climb + distance) / params.medium.radius; }

// From the ray's lowest point to where it is at a height.
fn halfChord(ray: Ray, height: f32) -> f32 {
  return sqrt(max(ray.path.climb * ray.path.climb + (horizonSquared(params.medium, height) - ray.path.lift), 0.0));
}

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
        let depth = depthIn(deck, at, ray.footprint * distance);
        if (params.decks[deck].isMist != 0u) {
          mist = params.decks[deck].extinction * saturate(depth / params.decks[deck].softness);
        } else if (depth > sample.depth) {
          sample = Sample(depth, deck, params.decks[deck].extinction, params.decks[deck].softness, sample.mist, sample.rain, sample.mistOwner);
        }
      }
      if (params.decks[deck].rain > 0.0 && at.y < params.decks[deck].base + RAIN_OVERLAP) {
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

fn stepFrom(sample: Sample, ray: Ray, distance: f32, longest: f32) -> f32 {
  let shortest = max(SHORTEST_STEP, distance * max(STEP_SHARE + STEP_SHARE_GROWTH * distance, ray.footprint));
  let inCloud = STEP_DEPTH / (sample.extinction * clamp(sample.depth / sample.softness, 0.3, 1.0) + 1e-6);
  return min(max(select(min(inCloud, sample.softness + sample.depth), -CAUTION * sample.depth, sample.depth < 0.0), shortest), min(longest, max(MIST_STEP_DEPTH / (sample.mist + 1e-6), shortest)));
}

// Whether the ray is out of the cloud that a parcel came from.
fn hasLeft(sample: Sample, owner: u32) -> bool {
  return sample.depth < 0.0 && (sample.mist == 0.0 || sample.mistOwner != owner);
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

fn withKnots(nearer: Sighting, crossing: Crossing) -> Sighting {
  var sighting = nearer;
  let isAhead = 1.0 - KNOTS < vec3f(nearer.transmittance);
  let needed = (log(nearer.transmittance) - log(1.0 - KNOTS)) / crossing.opticalDepth;
  sighting.depths = select(nearer.depths, crossing.start + crossing.length * saturate(needed), isAhead);
  sighting.layer = select(nearer.layer, f32(i32(crossing.owner % RAIN)), isAhead.y);
  return sighting;
}

// The sky's own ground has the clouds' mean shade. This is what their true shadows add to that, or take from it.
fn groundShadows(ray: Ray, distance: f32, air: AirBefore) -> vec3f {
  let at = pointAt(ray, distance);
  var mean = 1.0;
  for (var deck = 0u; deck < params.deckCount; deck++) { mean *= params.decks[deck].gaps; }
  var sum = vec3f(0.0);
  for (var i = 0u; i < params.lightCount; i++) {
    let cosine = beamFrom(at, params.lights[i].towards).cosine;
    if (params.lights[i].isDirect != 0u && cosine > 0.0) {
      sum += params.lights[i].colour * sunlightAt(params.medium, 0.0, cosine) * (cosine * (sunlightThrough(at, params.lights[i].towards) - mean));
    }
  }
  return sum * air.transmittance * params.medium.albedo * (params.shine / PI);
}

// `footprint` is a texel's angle. `jitter`, from 0 to 1, shifts the steps, so that they leave grain in place of bands.
fn sightAlong(direction: vec3f, footprint: f32, jitter: f32, isLit: bool) -> Sighting {
  let climb = (params.medium.radius + params.height) * direction.y;
  let meetsGround = climb < 0.0 && climb * climb > horizonSquared(params.medium, params.height);
  let ray = Ray(direction, pathFrom(params.medium, params.height, direction.y, meetsGround), footprint);
  var sighting = Sighting(vec3f(0.0), 1.0, vec3f(FAR_AWAY), 0.0);
  var air = airAtStart(ray.path);
  var nearestMiss = FAR_AWAY;
  var steps = 0.0;
  // The opacity that has not been lit yet.
  var unlit = 0.0;

  // Down through the strata, and then up.
  for (var leg = 0u; leg < 2u * params.stratumCount; leg++) {
    let isDown = leg < params.stratumCount;
    let stratum = select(leg - params.stratumCount, params.stratumCount - 1u - leg, isDown);
    let chords = vec2f(halfChord(ray, params.strata[stratum].low), halfChord(ray, params.strata[stratum].high));
    let ends = max(select(chords, -chords.yx, isDown) - climb, vec2f(0.0));
    if (ends.y > ends.x && (isDown || !meetsGround) && sighting.transmittance > OPAQUE) {
      let longest = min((ends.y - ends.x) / FEWEST_STEPS, params.strata[stratum].longestStep * (1.0 + 0.1 * ends.x));
      var distance = ends.x;
      var length = 0.0;
      var near = emptySample();
      var isDone = false;
      while (!isDone) {
        // The parcel's opacity, and its sums of that times the distance and times the share that is rain.
        var parcel = vec3f(0.0);
        var owner = 0u;
        while (!isDone && parcel.x < PARCEL_OPACITY) {
          let far = sampleAt(ray, stratum, distance + length);
          let crossing = crossingOf(near, far, distance, length);
          if (parcel.x > 0.0 && (hasLeft(near, owner) || (crossing.opticalDepth > 0.0 && crossing.owner != owner))) {
            if (parcel.x > FAINTEST_PARCEL) { break; }
            unlit += parcel.x;
            parcel = vec3f(0.0);
          }
          if (crossing.opticalDepth > 0.0) {
            let opacity = sighting.transmittance * (1.0 - exp(-crossing.opticalDepth));
            parcel += opacity * vec3f(1.0, centreOf(crossing), 0.5 * (near.rain + far.rain) * length / crossing.opticalDepth);
            owner = crossing.owner;
            sighting = withKnots(sighting, crossing);
            sighting.transmittance -= opacity;
          }
          distance += length;
          let miss = -far.depth / (distance + 1.0);
          if (sighting.transmittance == 1.0 && miss < nearestMiss) {
            nearestMiss = miss;
            sighting.depths = vec3f(distance);
            sighting.layer = f32(i32(far.deck));
          }
          near = far;
          steps += 1.0;
          isDone = distance >= ends.y * 0.99999 || sighting.transmittance <= OPAQUE || steps > MOST_STEPS;
          length = min(stepFrom(far, ray, distance, max(longest, 0.02 * (distance - ends.x))), ends.y - distance);
        }
        if (isLit && parcel.x > 0.0) {
          let centre = parcel.y / parcel.x;
          air = airAsFarAs(centre, air, ray.path, direction);
          var radiance = vec3f(0.0);
          // A loop keeps the deck's index the same for every lane, which spares the CPU its gathers.
          for (var deck = 0u; deck < params.deckCount; deck++) {
            if (deck == owner % RAIN) {
              radiance = radianceOf(Spot(pointAt(ray, centre), deck, owner >= RAIN, footprint * centre), direction, clamp(risingAt(ray, centre), -1.0, 1.0));
            }
          }
          sighting.light += (parcel.x + unlit) * seenThrough(air, radiance * (1.0 - RAIN_DARKNESS * parcel.z / parcel.x));
          unlit = 0.0;
        }
      }
    }
  }

  // Stretches the opacity so that a ray that ended early is wholly opaque.
  let opacity = 1.0 - sighting.transmittance;
  sighting.transmittance = saturate((sighting.transmittance - OPAQUE) / (1.0 - OPAQUE) + unlit);
  sighting.light *= (1.0 - sighting.transmittance) / max(opacity - unlit, 1e-6);
  if (isLit && meetsGround && sighting.transmittance > 0.0) {
    let distance = -climb - halfChord(ray, 0.0);
    sighting.light += sighting.transmittance * groundShadows(ray, distance, airAsFarAs(distance, air, ray.path, direction));
  }
  return sighting;
}
