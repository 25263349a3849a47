// A thin exponential atmosphere, with light scattered once.
import package::layers::planet::globe::Ray;
import package::layers::planet::lights::{Light, lobe};

struct Air {
  // Optical depths straight up, of the gas and of the haze in it.
  gas: vec3f,
  // The height over which it thins by e.
  scaleHeight: f32,
  haze: vec3f,
  // Where a distant planet's air is drawn thicker than it is, this keeps its limb's light.
  limb: f32,
}

// In scale heights. AIR_TOP in src/layers/planet/shape.ts matches.
const AIR_TOP = 10.0;
const AIR_STEPS = 10.0;
// Refraction and repeated scattering carry light round the limb. So where a ray points at a hidden sun, the sun's dip
// below the horizon is multiplied by this.
const WRAP = 0.3;
const HAZE_ASYMMETRY = 0.7;
// Light that is scattered more than once makes up this much more.
const MULTIPLE_SCATTERING = 1.15;
// Of the light that is scattered on its way to or from the ground, this share is lost. The rest goes on nearly straight.
const LOST = 0.55;
// Optical depth straight up, for each unit of the gas's in blue. It is what keeps twilight blue.
const OZONE = vec3f(0.13, 0.15, 0.01);

// The air from a point to space, in units of that above the ground: Chapman's function, as Schüler approximates it.
fn columnOf(air: Air, radius: f32, cosine: f32) -> f32 {
  let height = max(radius - 1.0, 0.0) / air.scaleHeight;
  let grazing = sqrt(1.5708 * radius / air.scaleHeight);
  let upward = grazing * exp(-height) / ((grazing - 1.0) * abs(cosine) + 1.0);
  let lowest = (radius * sqrt(saturate(1.0 - cosine * cosine)) - 1.0) / air.scaleHeight;
  return select(2.0 * grazing * exp(min(-lowest, 4.0)) - upward, upward, cosine >= 0.0);
}

fn throughAir(air: Air, column: f32) -> vec3f { return exp(-column * (air.gas + air.haze)); }

// The stretch of a ray that is in the air, as distances from its nearest point. `ground` is where it ends, if it does.
fn spanInAir(air: Air, ray: Ray, ground: f32) -> vec2f {
  let top = 1.0 + AIR_TOP * air.scaleHeight;
  let half = sqrt(max(top * top - dot(ray.nearest, ray.nearest), 0.0));
  let start = max(-half, -ray.lead);
  return vec2f(start, max(min(half, ground), start));
}

struct Haze {
  light: vec3f,
  through: vec3f,
}

fn scatteredAlong(air: Air, ray: Ray, span: vec2f, light: Light) -> Haze {
  let step = (span.y - span.x) / AIR_STEPS;
  let cosine = dot(ray.along, light.towards);
  let wrap = mix(1.0, WRAP, smoothstep(0.85, 1.0, cosine));
  var haze = Haze(vec3f(0.0), vec3f(1.0));
  for (var i = 0.5; i < AIR_STEPS; i += 1.0) {
    let p = ray.nearest + ray.along * (span.x + i * step);
    let radius = length(p);
    let kept = throughAir(air, exp(-max(radius - 1.0, 0.0) / air.scaleHeight) * step / air.scaleHeight);
    let rise = dot(p, light.towards) / radius;
    let lifted = max(rise, rise * wrap);
    let column = columnOf(air, radius, lifted);
    let sunlit = smoothstep(-1.0, 1.0, (radius * sqrt(saturate(1.0 - min(lifted, 0.0) * lifted)) - 1.0) / air.scaleHeight + 1.0);
    let sunlight = exp(-column * (0.85 * (air.gas + air.haze) + air.gas.b * OZONE)) * sunlit;
    haze = Haze(haze.light + haze.through * (1.0 - kept) * sunlight, haze.through * kept);
  }
  let phase = air.gas * (0.75 * (1.0 + cosine * cosine)) + air.haze * (0.45 + 0.55 * lobe(cosine, HAZE_ASYMMETRY));
  return Haze(haze.light * light.colour * phase * (0.25 * MULTIPLE_SCATTERING) / (air.gas + air.haze), haze.through);
}

// What reaches the ground from the sky, which outlasts the sun by a few degrees.
fn skylightAt(air: Air, rise: f32) -> vec3f {
  let twilight = 0.5 * (rise + sqrt(rise * rise + 0.002)) * smoothstep(-0.14, 0.05, rise);
  return 0.3 * (1.0 - throughAir(air, 1.0 / (max(rise, 0.0) + 0.2))) * twilight;
}
