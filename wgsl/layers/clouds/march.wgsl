// Marches one ray through all the decks, from front to back.
//
// Lighting a point costs as much as twenty steps, and neighbouring rays meet cloud at different steps. So a ray gathers
// a parcel of opacity, and then lights that once, at its mean place. The rays of a group then do their lighting together.
import package::layers::air::medium::{horizonSquared, pathFrom};
import package::layers::air::scattering::shadeAt;
import package::layers::air::tables::sunlightAt;
import package::layers::clouds::airBefore::{AirBefore, airAsFarAs, airAtStart, seenThrough};
import package::layers::clouds::light::radianceOf;
import package::layers::clouds::params::params;
import package::layers::clouds::ray::{Ray, blurAt, halfChord, pointAt, risingAt, shortestStep};
import package::layers::clouds::shadow::{beamFrom, sunlightThrough, NO_BEAM};
import package::layers::clouds::spot::Spot;
import package::layers::clouds::steps::{Crossing, Sample, centreOf, crossingOf, emptySample, retakenStep, sampleAt, stepFrom, FAR_AWAY, RAIN};
import package::math::angles::PI;

// The pixel is the clear sky times `transmittance`, plus `light`.
struct Sighting {
  light: vec3f,
  transmittance: f32,
  // Where the opacity passes each of KNOTS. For one that it never does, where the last cloud ends, or with no cloud
  // where the ray came nearest to one, or further if that was not near.
  depths: vec3f,
  // The deck at the middle one.
  layer: f32,
}

const KNOTS = vec3f(0.03, 0.4, 0.9);
// A ray ends at this transmittance, which then counts as none.
const OPAQUE = 0.012;
const PARCEL_OPACITY = 0.24;
// A parcel with less than this is not worth lighting by itself, and takes the light of the next.
const FAINTEST_PARCEL = 0.004;
// Little shows of what a ray meets once its transmittance is below these. At the first its steps lengthen, up to so many
// times, and at the second its parcel takes all that is left.
const HASTE_FROM = 0.3;
const MOST_HASTE = 4.0;
const LAST_PARCEL_FROM = 0.12;
const MOST_STEPS = 320.0;
// What a stratum's longest step grows by for each kilometre to its start, and for each that the ray has run in it.
const FAR_STEP_GROWTH = 0.04;
const LONG_STEP_GROWTH = 0.02;
// In radians. Clear sky this close to a cloud moves with it. Any further off must not, or it would tear slivers from it.
const CLOSE_MISS = 0.04;
// Drops send nearly all light onwards and down, so rain is darker than cloud in the same light by this share.
const RAIN_DARKNESS = 0.4;

fn withKnots(nearer: Sighting, crossing: Crossing) -> Sighting {
  var sighting = nearer;
  let isAhead = 1.0 - KNOTS < vec3f(nearer.transmittance);
  let needed = (log(nearer.transmittance) - log(1.0 - KNOTS)) / crossing.opticalDepth;
  sighting.depths = select(nearer.depths, crossing.start + crossing.length * saturate(needed), isAhead);
  sighting.layer = select(nearer.layer, f32(i32(crossing.owner % RAIN)), isAhead.y);
  return sighting;
}

fn meanGaps() -> f32 { return shadeAt(params.medium, 0.0).x; }

// The sky's own ground has the clouds' mean shade. This is what their true shadows add to that, or take from it.
fn groundShadows(ray: Ray, distance: f32, air: AirBefore) -> vec3f {
  let at = pointAt(ray, distance);
  var sum = vec3f(0.0);
  for (var i = 0u; i < params.lightCount; i++) {
    let cosine = beamFrom(at, params.lights[i].towards).cosine;
    if (params.lights[i].isDirect != 0u && cosine > 0.0) {
      sum += params.lights[i].colour * sunlightAt(params.medium, 0.0, cosine) * (cosine * (sunlightThrough(at, params.lights[i].towards) - meanGaps()));
    }
  }
  return sum * air.transmittance * params.medium.albedo * (params.shine / PI);
}

// A ray's way through one stratum.
struct Leg {
  stratum: u32,
  start: f32,
  end: f32,
  longestStep: f32,
}

// A ray goes down through all the strata, and then up. Most of those legs are empty.
fn legOf(ray: Ray, index: u32, meetsGround: bool) -> Leg {
  let isDown = index < params.stratumCount;
  let stratum = select(index - params.stratumCount, params.stratumCount - 1u - index, isDown);
  let chords = vec2f(halfChord(ray, params.strata[stratum].low), halfChord(ray, params.strata[stratum].high));
  let ends = max(select(chords, -chords.yx, isDown) - ray.path.climb, vec2f(0.0));
  let longest = min((ends.y - ends.x) / params.strata[stratum].fewestSteps, params.strata[stratum].longestStep * (1.0 + FAR_STEP_GROWTH * ends.x));
  return Leg(stratum, ends.x, select(ends.y, ends.x, meetsGround && !isDown), longest);
}

// Cloud that has been crossed and not yet lit.
struct Parcel {
  opacity: f32,
  // Sums, weighted by opacity, of the distance and of the share that is rain.
  distance: f32,
  rain: f32,
  owner: u32,
}

struct March {
  sighting: Sighting,
  // Where the last sample was, and the length of the next step.
  distance: f32,
  length: f32,
  sample: Sample,
  steps: f32,
  isLegDone: bool,
  parcel: Parcel,
  // The opacity of the faint parcels since the last that was lit.
  unlit: f32,
  // The narrowest angle by which the ray has passed a cloud.
  nearestMiss: f32,
}

fn emptyParcel() -> Parcel { return Parcel(0.0, 0.0, 0.0, 0u); }

// Whether the ray has left the cloud that its parcel came from.
fn isParcelOver(march: March, next: Crossing) -> bool {
  let owner = march.parcel.owner;
  let hasLeft = march.sample.depth < 0.0 && (march.sample.mist == 0.0 || march.sample.mistOwner != owner);
  return march.parcel.opacity > 0.0 && (hasLeft || (next.opticalDepth > 0.0 && next.owner != owner));
}

fn afterStep(before: March, ray: Ray, leg: Leg, far: Sample, crossing: Crossing) -> March {
  var march = before;
  if (crossing.opticalDepth > 0.0) {
    let opacity = march.sighting.transmittance * (1.0 - exp(-crossing.opticalDepth));
    let rain = 0.5 * (march.sample.rain + far.rain) * march.length / crossing.opticalDepth;
    let parcel = march.parcel;
    march.parcel = Parcel(parcel.opacity + opacity, parcel.distance + opacity * centreOf(crossing), parcel.rain + opacity * rain, crossing.owner);
    march.sighting = withKnots(march.sighting, crossing);
    march.sighting.transmittance -= opacity;
  }
  march.distance += march.length;
  let miss = -far.depth / (march.distance + 1e-3);
  if (march.sighting.transmittance == 1.0 && miss < march.nearestMiss) {
    march.nearestMiss = miss;
    march.sighting.depths = vec3f(min(march.distance * (1.0 + miss * miss / (CLOSE_MISS * CLOSE_MISS)), FAR_AWAY));
    march.sighting.layer = f32(i32(far.deck));
  }
  march.sample = far;
  march.isLegDone = march.distance >= leg.end * 0.99999 || march.sighting.transmittance <= OPAQUE || march.steps > MOST_STEPS;
  let longest = max(leg.longestStep, LONG_STEP_GROWTH * (march.distance - leg.start));
  let haste = clamp(HASTE_FROM / (march.sighting.transmittance + 1e-6), 1.0, MOST_HASTE);
  march.length = min(haste * stepFrom(far, shortestStep(ray, march.distance), longest), leg.end - march.distance);
  return march;
}

// Steps on until it has a parcel to light, or the leg is done.
fn withParcel(before: March, ray: Ray, leg: Leg) -> March {
  var march = before;
  march.parcel = emptyParcel();
  while (!march.isLegDone && (march.parcel.opacity < PARCEL_OPACITY || march.sighting.transmittance < LAST_PARCEL_FROM)) {
    let far = sampleAt(ray, leg.stratum, march.distance + march.length);
    let length = retakenStep(march.sample, far, march.length, 2.0 * blurAt(ray, march.distance));
    march.steps += 1.0;
    if (length < march.length) {
      march.length = length;
    } else {
      let crossing = crossingOf(march.sample, far, march.distance, march.length);
      if (isParcelOver(march, crossing)) {
        if (march.parcel.opacity > FAINTEST_PARCEL) { break; }
        march.unlit += march.parcel.opacity;
        march.parcel = emptyParcel();
      }
      march = afterStep(march, ray, leg, far, crossing);
    }
  }
  return march;
}

fn parcelRadiance(parcel: Parcel, ray: Ray, distance: f32) -> vec3f {
  var radiance = vec3f(0.0);
  // A loop keeps the deck's index the same for every lane, which spares the CPU its gathers.
  for (var deck = 0u; deck < params.deckCount; deck++) {
    if (deck == parcel.owner % RAIN) {
      let spot = Spot(pointAt(ray, distance), deck, parcel.owner >= RAIN, blurAt(ray, distance));
      radiance = radianceOf(spot, ray.direction, clamp(risingAt(ray, distance), -1.0, 1.0));
    }
  }
  return radiance * (1.0 - RAIN_DARKNESS * parcel.rain / parcel.opacity);
}

// Stretches the opacity, so that a ray that ended early is wholly opaque.
fn finished(march: March) -> Sighting {
  var sighting = march.sighting;
  let lit = 1.0 - sighting.transmittance - march.unlit;
  sighting.transmittance = saturate((sighting.transmittance - OPAQUE) / (1.0 - OPAQUE) + march.unlit);
  sighting.light *= (1.0 - sighting.transmittance) / max(lit, 1e-6);
  return sighting;
}

// `footprint` is a texel's angle.
fn sightAlong(direction: vec3f, footprint: f32, isLit: bool) -> Sighting {
  let climb = (params.medium.radius + params.height) * direction.y;
  let meetsGround = climb < 0.0 && climb * climb > horizonSquared(params.medium, params.height);
  let ray = Ray(direction, pathFrom(params.medium, params.height, direction.y, meetsGround), footprint);
  var march = March(Sighting(vec3f(0.0), 1.0, vec3f(FAR_AWAY), 0.0), 0.0, 0.0, emptySample(), 0.0, false, emptyParcel(), 0.0, FAR_AWAY);
  var air = airAtStart(ray.path);
  for (var index = 0u; index < 2u * params.stratumCount; index++) {
    let leg = legOf(ray, index, meetsGround);
    // A first step of no length takes the leg's first sample.
    march.distance = leg.start;
    march.length = 0.0;
    march.sample = emptySample();
    march.isLegDone = leg.end <= leg.start || march.sighting.transmittance <= OPAQUE;
    while (!march.isLegDone) {
      march = withParcel(march, ray, leg);
      if (isLit && march.parcel.opacity > 0.0) {
        let distance = march.parcel.distance / march.parcel.opacity;
        let radiance = parcelRadiance(march.parcel, ray, distance);
        air = airAsFarAs(distance, air, ray.path, direction);
        march.sighting.light += (march.parcel.opacity + march.unlit) * seenThrough(air, radiance);
        march.unlit = 0.0;
      }
    }
  }
  var sighting = finished(march);
  if (isLit && meetsGround && sighting.transmittance > 0.0 && meanGaps() > NO_BEAM) {
    let distance = -climb - halfChord(ray, 0.0);
    sighting.light += sighting.transmittance * groundShadows(ray, distance, airAsFarAs(distance, air, ray.path, direction));
  }
  return sighting;
}
