// The light that the air along a path sends back down it, from one sun of unit irradiance.
import package::layers::air::medium::{Medium, Parcel, parcelAt, pathFrom, selfShadowed, stepOf};
import package::layers::air::tables::{skyglowAt, sunlightAt};
import package::math::angles::PI;

// The sky lights level ground with about this many times its mean radiance from all round.
const SKYLIGHT = 3.6;
// Under an overcast, the mean radiance from all round over that of the sky alone: the ground is dark.
const OVERCAST_GLOW = 0.54;
// The radiance of the air itself at the horizon, where the airglow is hidden, over the airglow's at the zenith.
const SCATTERED_AIRGLOW = 1.0;
const LUMINANCE = vec3f(0.2126, 0.7152, 0.0722);

struct Sight {
  height: f32,
  // The cosines of the view and the sun from the zenith, and of the angle between them.
  cosine: f32,
  sunCosine: f32,
  towardsSun: f32,
  meetsGround: bool,
}

struct Sampling {
  steps: f32,
  // Multiply the haze's asymmetry, and the light that has been scattered before.
  forward: f32,
  multiple: f32,
  // Whether clouds shade the air.
  isShaded: bool,
}

struct Scattered {
  light: vec3f,
  // What it would send back of an even glow of unit radiance.
  response: vec3f,
}

fn rayleighPhase(cosine: f32) -> f32 { return 3.0 / (16.0 * PI) * (1.0 + cosine * cosine); }

// Cornette and Shanks's.
fn miePhase(cosine: f32, g: vec3f) -> vec3f {
  let spread = 1.0 + g * (g - 2.0 * cosine);
  return 2.0 * rayleighPhase(cosine) * (1.0 - g * g) / ((2.0 + g * g) * spread * sqrt(spread));
}

struct Phases {
  gas: f32,
  haze: vec3f,
}

fn phasesAt(cosine: f32, asymmetry: vec3f) -> Phases { return Phases(rayleighPhase(cosine), miePhase(cosine, asymmetry)); }

fn productOf(shares: vec4f) -> f32 { return shares.x * shares.y * shares.z * shares.w; }

// Of the light from above, the share that no cloud has scattered, and the share that arrives at all. That
// counts what the clouds below send back up.
fn shadeAt(medium: Medium, height: f32) -> vec2f {
  let clouds = medium.clouds;
  if (clouds.tops.x == 0.0) { return vec2f(1.0); }
  let above = saturate((clouds.tops - height) / clouds.depths);
  let gaps = mix(vec4f(1.0), clouds.gaps, above);
  let passes = mix(vec4f(1.0), clouds.passes, above);
  let reflected = 1.0 - productOf(mix(clouds.passes, vec4f(1.0), above));
  return vec2f(productOf(gaps), productOf(passes) * (1.0 + reflected));
}

// The radiance that a kilometre of a parcel scatters along the path.
fn sourceAt(medium: Medium, parcel: Parcel, height: f32, sunCosine: f32, phases: Phases, multiple: f32, shade: vec2f) -> vec3f {
  let sunlight = sunlightAt(medium, height, sunCosine);
  var glow = vec3f(0.0);
  if (multiple > 0.0) { glow = multiple * skyglowAt(medium, height, sunCosine); }
  let fromClouds = (sunlight * max(sunCosine, 0.0) + SKYLIGHT * glow) * medium.clouds.tint * ((shade.y - shade.x) * (OVERCAST_GLOW / PI));
  return (parcel.gas * phases.gas + parcel.haze * phases.haze) * sunlight * shade.x + (parcel.gas + parcel.haze) * (glow * shade.x + fromClouds);
}

// What the air on a path scatters of the towns' light and the airglow. Both light it evenly, so that goes by its opacity.
fn scatteredGlowOf(medium: Medium, townGlow: vec3f, airglow: vec3f, opacity: vec3f) -> vec3f {
  let zenithDepth = dot(LUMINANCE, medium.gas * medium.gasHeight + medium.hazeExtinction * medium.hazeHeight);
  let town = townGlow * (dot(LUMINANCE, opacity) / max(1.0 - exp(-zenithDepth), 0.03));
  return town + airglow * SCATTERED_AIRGLOW * opacity;
}

fn skylightOnGround(medium: Medium, sunCosine: f32, multiple: f32) -> vec3f { return multiple * SKYLIGHT * skyglowAt(medium, 0.0, sunCosine); }

fn groundLight(medium: Medium, sunCosine: f32, multiple: f32) -> vec3f {
  let irradiance = sunlightAt(medium, 0.0, sunCosine) * max(sunCosine, 0.0) + skylightOnGround(medium, sunCosine, multiple);
  return medium.albedo * irradiance / PI;
}

// The share of its clear light that the ground has under clouds, which also send some of its own back down.
fn passedToGround(medium: Medium) -> vec3f {
  let shade = shadeAt(medium, 0.0);
  return (shade.x + (shade.y - shade.x) * medium.clouds.tint) * (1.0 + medium.albedo * (1.0 - shade.y));
}

fn scatteredAlong(medium: Medium, sight: Sight, sampling: Sampling) -> Scattered {
  let path = pathFrom(medium, sight.height, sight.cosine, sight.meetsGround);
  let sunward = (medium.radius + sight.height) * sight.sunCosine;
  let phases = phasesAt(sight.towardsSun, medium.asymmetry * sampling.forward);
  var sum = Scattered(vec3f(0.0), vec3f(0.0));
  var transmittance = vec3f(1.0);
  for (var i = 0.0; i < sampling.steps; i += 1.0) {
    let step = stepOf(medium, path, i, sampling.steps);
    let parcel = parcelAt(medium, step.height);
    let sunCosine = (sunward + step.distance * sight.towardsSun) / step.radius;
    let weight = transmittance * selfShadowed(parcel.extinction * step.length, step.length);
    let shade = select(vec2f(1.0), shadeAt(medium, step.height), sampling.isShaded);
    let source = sourceAt(medium, parcel, step.height, sunCosine, phases, sampling.multiple, shade);
    sum = Scattered(sum.light + weight * source, sum.response + weight * (parcel.gas + parcel.haze));
    transmittance *= exp(-parcel.extinction * step.length);
  }
  if (sight.meetsGround) {
    let distance = path.lowest + path.after * path.after;
    let passes = select(vec3f(1.0), passedToGround(medium), sampling.isShaded);
    sum.light += transmittance * passes * groundLight(medium, (sunward + distance * sight.towardsSun) / medium.radius, sampling.multiple);
  }
  return sum;
}
