// A thin accretion disc. Lengths are in Schwarzschild radii.
import package::math::angles::turn;
import package::math::complex::multiply;
import package::math::noise::noise3;

struct Disc {
  // Multiplies the black-body colour.
  tint: vec3f,
  outer: f32,
  // At the hottest radius, in kelvin.
  temperature: f32,
  // From 0 to 1: how much of the Doppler and gravitational shift is shown.
  beaming: f32,
  turbulence: f32,
  // Multiplies the optical depth; 0 without a disc.
  density: f32,
  // Two patterns fade in and out by turns, so that shear never winds them up. Their ages in inner orbits, in [−½, ½].
  ages: vec2f,
  seeds: vec2u,
}

// The innermost stable orbit.
const INNER_EDGE = 3.0;
// The largest value of the profile in `heatAt`, at r = 49/12.
const HOTTEST = 0.21402;
const PEAK_RADIANCE = 1.5;
// hc/k over the wavelengths of `blackBody` in src/math/colour.ts, in kelvin.
const PLANCK = vec3f(23587.0, 26400.0, 31622.0);
const WHITE = 5800.0;
const LUMINANCE = vec3f(0.2126, 0.7152, 0.0722);
// Cells of the first octave in a unit of log r, and around the disc over 2π.
const RADIAL_CELLS = 7.0;
const AROUND_CELLS = 1.1;
const GAS_OCTAVES = 8u;

// Temperature over its peak.
fn heatAt(radius: f32) -> f32 { return pow(radius, -0.75) * sqrt(sqrt(saturate(1.0 - sqrt(INNER_EDGE / radius)))) / HOTTEST; }

fn angularSpeedAt(radius: f32) -> f32 { return inverseSqrt(2.0 * radius * radius * radius); }

// The frequency received over that emitted, for light of angular momentum `momentum` about the disc's axis.
fn shiftAt(radius: f32, momentum: f32) -> f32 { return sqrt(1.0 - 1.5 / radius) / max(1.0 - angularSpeedAt(radius) * momentum, 0.2); }

fn blackBody(kelvin: f32) -> vec3f {
  let colour = (exp(PLANCK / WHITE) - 1.0) / (exp(PLANCK / max(kelvin, 900.0)) - 1.0);
  return colour / dot(colour, LUMINANCE);
}

// One pattern, carried round by the orbits for `age`. `blur` is the texel's extent in log r.
fn patternAt(radius: f32, bearing: vec2f, age: f32, seed: u32, blur: f32) -> f32 {
  let height = log(radius);
  // Clumps already trail when they form.
  let carried = multiply(bearing, turn(0.33 * height - age * angularSpeedAt(radius) / angularSpeedAt(INNER_EDGE), 1.0));
  var at = vec3f(carried * AROUND_CELLS, height * RADIAL_CELLS);
  var cells = blur * RADIAL_CELLS;
  var weight = 1.0;
  var sum = 0.0;
  for (var octave = 0u; octave < GAS_OCTAVES && cells < 0.7; octave++) {
    let noise = noise3(at, seed + octave);
    sum += noise * weight * saturate(2.0 - cells / 0.35);
    at = vec3f(at.xy * 2.15, at.z * 1.95 + 0.9 * noise) + 0.37;
    cells *= 2.05;
    weight *= 0.85;
  }
  return sum;
}

fn gasAt(disc: Disc, radius: f32, bearing: vec2f, blur: f32) -> f32 {
  var sum = 0.0;
  for (var i = 0u; i < 2u; i++) {
    // The squares of the weights add up to 1, which holds the contrast steady.
    sum += turn(disc.ages[i], 2.0).x * patternAt(radius, bearing, disc.ages[i], disc.seeds[i], blur);
  }
  return disc.turbulence * sum;
}

// The light of the disc where a ray crosses it, and its opacity as w.
fn discAt(disc: Disc, radius: f32, bearing: vec2f, momentum: f32, blur: f32) -> vec4f {
  let gas = gasAt(disc, radius, bearing, blur);
  let outward = (radius - INNER_EDGE) / (disc.outer - INNER_EDGE);
  let thinning = smoothstep(0.0, 0.35, radius - INNER_EDGE) * pow(saturate(1.0 - outward) + 1e-6, 2.4);
  let opacity = 1.0 - exp(-7.0 * disc.density * thinning * exp(gas * (1.0 + 2.2 * outward)));
  let heat = heatAt(radius) * pow(shiftAt(radius, momentum), disc.beaming) * exp(0.27 * gas);
  let radiance = PEAK_RADIANCE * heat * heat * heat * heat;
  return vec4f(disc.tint * blackBody(disc.temperature * heat) * radiance, 1.0) * opacity;
}
