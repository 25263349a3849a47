// Makes the table of wgsl/draw/hazeLayout.wgsl. Each invocation marches one ray, and writes its run of slices.
import package::draw::hazeLayout::{pathLength, slicePower, slopeOf, steepness, HAZE_AMBIENT_RUN, HAZE_DIRECT_RUN, HAZE_EXTINCTION_RUN, HAZE_HEADROOM, HAZE_LAST_ROW, HAZE_OBSERVER_RUN, HAZE_OWN_HEIGHT, HAZE_ROWS_ABOVE, HAZE_ROWS_BELOW, HAZE_SIDE_BEARINGS, HAZE_SLICES, HAZE_UNIT};
import package::job::tile::{texelCorner, isInside, outputRow, output};
import package::layers::air::medium::{Parcel, Path, Step, horizonSquared, parcelAt, selfShadowed, stepAt};
import package::layers::air::scattering::{Sampling, phasesAt, shadeAt, skylightOnGround, sourceAt};
import package::layers::air::sight::{params, exposure, nightlightOnGround, radianceAlong, scatteredGlow, METER_BLUNTING, METER_STEPS};
import package::layers::air::tables::{depthToSpace, horizonCosine, shareRisen, SUN_RADIUS};
import package::math::angles::{turn, PI};

const STEPS_A_SLICE = 2.0;
// The first slice has the air at the observer, and still needs a length to take a mean over.
const FIRST_SLICE = 0.05;
const STOPS_A_NEPER = 1.442695;
// A light is seen until it is this far below the horizon, as a sine, since the air lifts it.
const MOST_LIFT = 0.025;
// A light that has all but gone out for the observer cannot be scaled up to light a peak.
const MOST_DIRECT_NEPERS = 2.0;
const MOST_AMBIENT_SHARE = 64.0;
const AMBIENT_RINGS = 6.0;
const AMBIENT_BEARINGS = 8.0;

fn writeSlice(run: u32, slice: f32, value: vec4f) {
  let at = run + 2u * u32(slice);
  output[at] = pack2x16float(value.xy);
  output[at + 1u] = pack2x16float(value.zw);
}

fn fromCentre() -> f32 { return params.medium.radius + params.height; }
fn horizonSine() -> f32 { return horizonCosine(params.medium, params.height); }
fn horizonSteepness() -> f32 { return steepness(horizonSine(), params.medium.radius / fromCentre()); }

fn toSpace() -> f32 {
  return (horizonSquared(params.medium, params.medium.top) - horizonSquared(params.medium, params.height)) / (fromCentre() * fromCentre());
}

// The strongest light's, as x and z.
fn heading() -> vec2f {
  let level = params.lights[0].towards.xz;
  return select(vec2f(1.0, 0.0), level / max(length(level), 1e-6), length(level) > 1e-6);
}

fn directionAt(corner: vec2f) -> vec3f {
  let isBelow = corner.y < HAZE_ROWS_BELOW;
  let root = (abs(corner.y + 0.5 - HAZE_ROWS_BELOW) - 0.5) / (select(HAZE_ROWS_ABOVE, HAZE_ROWS_BELOW, isBelow) - 1.0);
  let tilt = slopeOf(mix(horizonSteepness(), select(1.0, -1.0, isBelow), root * root));
  let side = min(corner.x / HAZE_SIDE_BEARINGS - 1.0, 1.0);
  let turned = slopeOf(1.0 - 2.0 * side * side);
  let ahead = heading();
  let level = tilt.x * (turned.y * ahead + sign(side) * turned.x * vec2f(-ahead.y, ahead.x));
  return vec3f(level.x, tilt.y, level.y);
}

fn sourceOfLights(direction: vec3f, step: Step, parcel: Parcel) -> vec3f {
  var sum = vec3f(0.0);
  for (var i = 0u; i < params.lightCount; i++) {
    let light = params.lights[i];
    let towardsLight = dot(direction, light.towards);
    let cosine = (fromCentre() * light.towards.y + step.distance * towardsLight) / step.radius;
    let phases = phasesAt(towardsLight, params.medium.asymmetry);
    sum += light.colour * sourceAt(params.medium, parcel, min(step.height, params.medium.top), cosine, phases, params.multiple, shadeAt(params.medium, step.height));
  }
  return sum;
}

// The air on a ray, as far as `distance`.
struct Marched {
  distance: f32,
  depth: vec3f,
  // It is summed, since one less the transmittance has no digits left on a short path.
  opacity: vec3f,
  inScattering: vec3f,
}

fn marchedTo(distance: f32, nearer: Marched, direction: vec3f) -> Marched {
  let path = Path(fromCentre() * direction.y, horizonSquared(params.medium, params.height), 0.0, 0.0, 0.0);
  let stride = (distance - nearer.distance) / STEPS_A_SLICE;
  var marched = nearer;
  for (var i = 0.5; i < STEPS_A_SLICE; i += 1.0) {
    let step = stepAt(params.medium, path, nearer.distance + i * stride, stride);
    let parcel = parcelAt(params.medium, step.height);
    let weight = exp(-marched.depth) * selfShadowed(parcel.extinction * stride, stride);
    marched.inScattering += weight * sourceOfLights(direction, step, parcel);
    marched.opacity += weight * parcel.extinction;
    marched.depth += parcel.extinction * stride;
  }
  marched.distance = distance;
  return marched;
}

fn writeRay(run: u32, corner: vec2f) {
  let direction = directionAt(corner);
  let meetsGround = corner.y < HAZE_ROWS_BELOW;
  let whole = fromCentre() * pathLength(direction.y, meetsGround, horizonSine(), toSpace());
  var marched = Marched(0.0, vec3f(0.0), vec3f(0.0), vec3f(0.0));
  for (var slice = 0.0; slice < HAZE_SLICES; slice += 1.0) {
    let share = pow(max(slice, FIRST_SLICE) / (HAZE_SLICES - 1.0), slicePower(meetsGround));
    marched = marchedTo(whole * share, marched, direction);
    let light = params.shine * (marched.inScattering + scatteredGlow(marched.opacity)) / (marched.opacity + 1e-30);
    let extinction = marched.depth * (STOPS_A_NEPER * HAZE_UNIT / marched.distance);
    writeSlice(run, slice, vec4f(select(sqrt(sqrt(light)), extinction, corner.x == HAZE_EXTINCTION_RUN), 0.0));
  }
}

fn writeObserver(run: u32) {
  writeSlice(run, 0.0, vec4f(heading(), sqrt(sqrt(exposure())), params.height));
  writeSlice(run, 1.0, vec4f(horizonSine(), horizonSteepness(), toSpace(), fromCentre()));
  for (var slice = 2.0; slice < HAZE_SLICES; slice += 1.0) { writeSlice(run, slice, vec4f(0.0)); }
}

// The zenith cosine of the strongest light that is up. One that is seen has risen whole, or its share would divide by 0.
fn keyCosine(height: f32) -> f32 {
  let horizon = horizonCosine(params.medium, height);
  var cosine = 1.0;
  for (var i = params.lightCount; i > 0u; i--) {
    let own = params.lights[i - 1u].towards.y;
    if (own > horizon - MOST_LIFT) { cosine = own; }
  }
  return max(cosine, horizon + SUN_RADIUS);
}

fn writeDirectShares(run: u32) {
  let medium = params.medium;
  let own = min(params.height, medium.top);
  let cosine = keyCosine(own);
  for (var slice = 0.0; slice < HAZE_SLICES; slice += 1.0) {
    let rise = slice / HAZE_OWN_HEIGHT - 1.0;
    let height = clamp(params.height + rise * select(HAZE_HEADROOM, params.height, rise < 0.0), 0.0, medium.top);
    let gained = min(depthToSpace(medium, own, cosine) - depthToSpace(medium, height, cosine), vec3f(MOST_DIRECT_NEPERS));
    writeSlice(run, slice, vec4f(shareRisen(medium, height, cosine) * exp(gained), 0.0));
  }
}

// The sky's mean radiance, as a level surface at the observer takes it. It is what a scene's ambient light is given.
fn ambientAtObserver() -> vec3f {
  var sum = vec3f(0.0);
  for (var i = 0.0; i < AMBIENT_RINGS * AMBIENT_BEARINGS; i += 1.0) {
    let ring = floor((i + 0.5) / AMBIENT_BEARINGS);
    let sine = (ring + 0.5) / AMBIENT_RINGS;
    let level = turn(i + 0.5 * ring, AMBIENT_BEARINGS) * sqrt(1.0 - sine * sine);
    sum += sine * radianceAlong(vec3f(level.x, sine, level.y), false, Sampling(METER_STEPS, METER_BLUNTING, params.multiple, false));
  }
  return sum * (2.0 / (AMBIENT_RINGS * AMBIENT_BEARINGS));
}

// The same as the sky's own ground has it, so that a scene's ground joins that with no seam.
fn ambientOnGround() -> vec3f {
  var sum = nightlightOnGround();
  for (var i = 0u; i < params.lightCount; i++) {
    sum += params.lights[i].colour * skylightOnGround(params.medium, params.lights[i].towards.y, params.multiple) / PI;
  }
  return sum;
}

// The air overhead thins evenly enough with height for a straight line from the ground to the observer.
fn writeAmbientShares(run: u32) {
  let onGround = min((ambientOnGround() + 1e-20) / (ambientAtObserver() + 1e-20), vec3f(MOST_AMBIENT_SHARE));
  for (var slice = 0.0; slice < HAZE_SLICES; slice += 1.0) {
    writeSlice(run, slice, vec4f(mix(onGround, vec3f(1.0), min(slice / HAZE_OWN_HEIGHT, 1.0)), 0.0));
  }
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = texelCorner(id);
  let run = outputRow(id) + 2u * u32(HAZE_SLICES) * id.x;
  if (corner.y < HAZE_LAST_ROW) {
    writeRay(run, corner);
  } else if (corner.x == HAZE_OBSERVER_RUN) {
    writeObserver(run);
  } else if (corner.x == HAZE_DIRECT_RUN) {
    writeDirectShares(run);
  } else if (corner.x == HAZE_AMBIENT_RUN) {
    writeAmbientShares(run);
  } else {
    for (var slice = 0.0; slice < HAZE_SLICES; slice += 1.0) { writeSlice(run, slice, vec4f(0.0)); }
  }
}
