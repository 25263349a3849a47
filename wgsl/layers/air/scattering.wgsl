// The light that the air along a path sends back down it, from one sun of unit irradiance.
import package::layers::air::medium::{Medium, Parcel, parcelAt, pathFrom, selfShadowed, stepOf};
import package::layers::air::tables::{skyglowAt, sunlightAt};
import package::math::angles::PI;

// The sky lights level ground with about this many times its mean radiance from all round.
const SKYLIGHT = 3.6;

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

// The radiance that a kilometre of a parcel scatters along the path.
fn sourceAt(medium: Medium, parcel: Parcel, height: f32, sunCosine: f32, phases: Phases, multiple: f32) -> vec3f {
  var source = (parcel.gas * phases.gas + parcel.haze * phases.haze) * sunlightAt(medium, height, sunCosine);
  if (multiple > 0.0) { source += (parcel.gas + parcel.haze) * multiple * skyglowAt(medium, height, sunCosine); }
  return source;
}

fn skylightOnGround(medium: Medium, sunCosine: f32, multiple: f32) -> vec3f { return multiple * SKYLIGHT * skyglowAt(medium, 0.0, sunCosine); }

fn groundLight(medium: Medium, sunCosine: f32, multiple: f32) -> vec3f {
  let irradiance = sunlightAt(medium, 0.0, sunCosine) * max(sunCosine, 0.0) + skylightOnGround(medium, sunCosine, multiple);
  return medium.albedo * irradiance / PI;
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
    let source = sourceAt(medium, parcel, step.height, sunCosine, phases, sampling.multiple);
    sum = Scattered(sum.light + weight * source, sum.response + weight * (parcel.gas + parcel.haze));
    transmittance *= exp(-parcel.extinction * step.length);
  }
  if (sight.meetsGround) {
    let distance = path.lowest + path.after * path.after;
    sum.light += transmittance * groundLight(medium, (sunward + distance * sight.towardsSun) / medium.radius, sampling.multiple);
  }
  return sum;
}
