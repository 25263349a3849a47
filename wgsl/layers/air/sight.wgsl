// What an observer sees of the air in any direction, and how the eye adapts to it. The sky-view and haze tables share it.
import package::layers::air::medium::{Medium, horizonSquared, parcelAt, pathFrom, stepOf};
import package::layers::air::scattering::{Sampling, Sight, scatteredAlong, scatteredGlowOf, LUMINANCE, SKYLIGHT};
import package::layers::air::tables::{skyglowAt, sunlightAt};
import package::math::angles::{turn, PI};

struct Light {
  towards: vec3f,
  // Its irradiance above the air.
  colour: vec3f,
}

struct LitAir {
  medium: Medium,
  lights: array<Light, 4>,
  // Radiances at the zenith of the ground.
  airglow: vec3f,
  lightCount: u32,
  townGlow: vec3f,
  height: f32,
  // What else lights the ground by night.
  nightlight: vec3f,
  horizon: f32,
  spread: f32,
  refractivity: f32,
  multiple: f32,
  // Multiplies the air's light, once the eye has adapted to it.
  shine: f32,
  // The exposure is `gain` times the sky's luminance to the power −`adaptation`.
  gain: f32,
  adaptation: f32,
  // `meterOf` in src/layers/air/overcast.ts.
  cloudMeter: vec4f,
}

@group(0) @binding(1) var<uniform> params: LitAir;

// The airglow's height and thickness, as shares of the air's.
const AIRGLOW_HEIGHT = 0.92;
const AIRGLOW_THICKNESS = 0.08;
// The eye adapts to these rings of sky, and by this share to the ground.
const METER_RINGS = 3.0;
const METER_BEARINGS = 8.0;
const METER_STEPS = 12.0;
const METER_GROUND = 0.25;
// In radians from the horizon.
const METER_DIP = 0.2;
const METER_LIMB = 0.004;
// The haze's glare is spread out, or the exposure would dip whenever the sun passed one of the meter's directions.
const METER_BLUNTING = 0.55;
// Towns light the clouds from below, to this many times the clear zenith's glow.
const METER_TOWN = 6.0;
// No sky is darker than its stars make it.
const STARLIGHT = 0.012;

// The optical depth, and as w the radians by which the air bends the path.
fn depthAlong(cosine: f32, meetsGround: bool, steps: f32) -> vec4f {
  let medium = params.medium;
  let path = pathFrom(medium, params.height, cosine, meetsGround);
  var sum = vec4f(0.0);
  for (var i = 0.0; i < steps; i += 1.0) {
    let step = stepOf(medium, path, i, steps);
    sum += vec4f(parcelAt(medium, step.height).extinction, exp(-step.height / medium.gasHeight) / step.radius) * step.length;
  }
  // Times the sine from the zenith, which `refracted` applies.
  return vec4f(sum.rgb, sum.w * params.refractivity * (medium.radius + params.height) / medium.gasHeight);
}

// Van Rhijn's: how many times its own thickness a path runs through the glowing shell.
fn throughShell(cosine: f32, meetsGround: bool) -> f32 {
  let medium = params.medium;
  let climb = (medium.radius + params.height) * cosine;
  let within = horizonSquared(medium, AIRGLOW_HEIGHT * medium.top) - horizonSquared(medium, params.height);
  let soft = AIRGLOW_THICKNESS * medium.top * medium.radius;
  let chord2 = select(climb * climb, 0.0, within < 0.0 && climb > 0.0) + within;
  let isOutside = 1.0 - smoothstep(-soft, soft, within);
  let crossings = select(1.0 + isOutside, isOutside, meetsGround);
  return crossings * smoothstep(-2.0 * soft, soft, chord2) * medium.radius * inverseSqrt(abs(chord2) + soft);
}

fn scatteredGlow(opacity: vec3f) -> vec3f { return scatteredGlowOf(params.medium, params.townGlow, params.airglow, opacity); }

// The mean radiance of the night sky, as level ground takes it.
fn nightlightOnGround() -> vec3f { return params.nightlight + 1.3 * params.airglow + 2.0 * params.townGlow; }

fn nightGlow(cosine: f32, meetsGround: bool) -> vec3f {
  let medium = params.medium;
  let transmittance = exp(-depthAlong(cosine, meetsGround, METER_STEPS).rgb);
  let shell = throughShell(cosine, meetsGround) * select(transmittance, vec3f(1.0), params.height > medium.top);
  let ground = medium.albedo * nightlightOnGround();
  return scatteredGlow(1.0 - transmittance) + params.airglow * shell + select(vec3f(0.0), transmittance * ground, meetsGround);
}

fn radianceAlong(direction: vec3f, meetsGround: bool, sampling: Sampling) -> vec3f {
  var sum = nightGlow(direction.y, meetsGround);
  for (var i = 0u; i < params.lightCount; i++) {
    let light = params.lights[i];
    let sight = Sight(params.height, direction.y, light.towards.y, dot(direction, light.towards), meetsGround);
    sum += light.colour * scatteredAlong(params.medium, sight, sampling).light;
  }
  return sum;
}

// A ring of the meter: its elevation and its weight. From orbit the sky is black, and the eye adapts to the limb.
fn meterRing(ring: f32) -> vec2f {
  let aloft = smoothstep(0.0, params.medium.top, params.height);
  if (ring == METER_RINGS) { return vec2f(params.horizon - METER_DIP, METER_GROUND + aloft); }
  if (ring > METER_RINGS) { return vec2f(params.horizon + METER_LIMB, METER_GROUND * aloft); }
  let share = (ring + 0.7) / METER_RINGS;
  return vec2f(params.horizon + share * share * 1.2, 1.0 / METER_RINGS);
}

// The luminance of a white floor among the clouds.
fn whiteAmongClouds() -> f32 {
  let height = params.cloudMeter.z;
  var sum = METER_TOWN * params.townGlow;
  for (var i = 0u; i < params.lightCount; i++) {
    let cosine = params.lights[i].towards.y;
    let sunlight = sunlightAt(params.medium, height, cosine) * max(cosine, params.cloudMeter.w);
    sum += params.lights[i].colour * (sunlight + SKYLIGHT * skyglowAt(params.medium, height, cosine)) / PI;
  }
  return dot(LUMINANCE, sum);
}

fn exposure() -> f32 {
  var sum = 0.0;
  for (var i = 0.0; i < (METER_RINGS + 2.0) * METER_BEARINGS; i += 1.0) {
    let index = floor((i + 0.5) / METER_BEARINGS);
    let ring = meterRing(index);
    let tilt = turn(ring.x, 2.0 * PI);
    let bearing = turn(i + 0.5 * index, METER_BEARINGS) * tilt.x;
    let sampling = Sampling(METER_STEPS, METER_BLUNTING, 1.0, false);
    sum += ring.y * dot(LUMINANCE, radianceAlong(vec3f(bearing.x, tilt.y, bearing.y), index == METER_RINGS, sampling));
  }
  let luminance = params.cloudMeter.x * sum / METER_BEARINGS + params.cloudMeter.y * whiteAmongClouds();
  return params.gain * pow(luminance + STARLIGHT + dot(LUMINANCE, params.nightlight), -params.adaptation);
}
