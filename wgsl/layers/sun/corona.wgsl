// What stands above a sun's limb. `bearing` is a unit vector on the sky, and lengths are in the sun's radii.
import package::layers::sun::detailParams::params;
import package::math::noise::noise3;

const ARCHES = 10u;
// Hydrogen's red and blue lines, as a share of the disc's luminance.
const HYDROGEN = vec3f(1.0, 0.07, 0.04);
// Prominences end this far above the limb. PROMINENCE_REACH in src/layers/sun/index.ts is 1 more.
const PROMINENCE_TOP = 0.3;
const SPICULES = 0.006;

fn resolvedShare(cellsPerTexel: f32) -> f32 { return saturate(2.0 - 3.0 * cellsPerTexel); }

// As at an eclipse: helmets that taper to stalks, and fine plumes that follow the field lines towards them.
fn structuredCorona(bearing: vec2f, radii: f32, width: f32) -> f32 {
  let along = vec2f(-bearing.y, bearing.x);
  let field = noise3(vec3f(bearing * 0.85 + 0.3 * params.corona.drift, 0.4), params.corona.seed + 3u);
  let ahead = noise3(vec3f((bearing + 0.1 * along) * 0.85 + 0.3 * params.corona.drift, 0.4), params.corona.seed + 3u) - field;
  // Helmets stand where the field changes sign, and the lines on either side lean in over them.
  let opened = 1.0 - 1.0 / radii;
  let foot = normalize(bearing + along * (24.0 * opened * field * ahead));
  let taper = field / (0.07 + 0.26 / (radii * radii));
  let helmets = 1.0 / (1.0 + taper * taper);
  var plumes = 0.0;
  var frequency = 4.0;
  for (var octave = 0u; octave < 6u; octave++) {
    let share = resolvedShare(1.5 * frequency * width / radii) / (1.0 + 0.3 * f32(octave));
    plumes += share * noise3(vec3f(foot * frequency + params.corona.drift, (0.6 + 0.02 * frequency) * opened), params.corona.seed + 4u + octave);
    frequency *= 2.1;
  }
  let inverse2 = 1.0 / (radii * radii);
  let inner = 0.2 * inverse2 * inverse2 * inverse2 * inverse2 * inverse2 * inverse2 * exp(0.5 * plumes);
  return params.corona.strength * (inner + inverse2 * ((0.008 + 0.075 * helmets) * exp((0.7 - 0.35 * helmets) * plumes) * inverse2 * sqrt(sqrt(radii)) + 0.002));
}

fn wispsAt(at: vec3f, width: f32, seed: u32) -> f32 {
  var sum = 0.0;
  var p = at;
  var cells = width;
  var weight = 1.0;
  for (var octave = 0u; octave < 5u && resolvedShare(cells) > 0.0; octave++) {
    let noise = noise3(p, seed + octave);
    sum += noise * weight * resolvedShare(cells);
    p = p * 2.1 + vec3f(0.37 + noise, 0.37 - noise, 0.37);
    cells *= 2.1;
    weight *= 0.72;
  }
  return sum;
}

// `at` is in half-widths across and in heights up. Threads run along the arch, and rain hangs under it.
fn archAt(at: vec2f, blur: f32, seed: u32) -> f32 {
  let sway = noise3(vec3f(at * 1.1, params.corona.drift.x), seed + 9u);
  let bent = at + vec2f(0.7 * sway + 0.25 * at.y, 0.3 * sway) * at.y;
  let span = max(length(bent), 1e-4);
  let threads = wispsAt(vec3f(bent * (1.1 / span) + params.corona.drift, 5.0 * span), 6.0 * blur, seed);
  let rain = wispsAt(vec3f(bent * vec2f(5.0, 2.2), params.corona.drift.y), 6.0 * blur, seed + 5u);
  let off = (span - 0.72 + 0.12 * rain) / (0.13 + blur);
  let arch = exp(3.0 * threads + 1.5 * rain - off * off - 0.4) * 0.13 / (0.13 + blur);
  return arch + 0.55 * smoothstep(0.0, 0.6, rain + 0.35 - 0.6 * span);
}

fn prominencesAt(bearing: vec2f, height: f32, width: f32) -> vec3f {
  if (params.corona.prominences <= 0.0 || height >= PROMINENCE_TOP) { return vec3f(0.0); }
  let grass = SPICULES * exp(1.1 * wispsAt(vec3f(bearing * 55.0 + params.corona.drift, 9.0 * height), 55.0 * width, params.corona.seed + 10u));
  let seen = grass + 0.6 * width;
  var depth = 1.1 * exp(-height * height / (seen * seen)) * grass / seen;
  for (var i = 0u; i < ARCHES; i++) {
    let arch = params.corona.arches[i];
    let at = vec2f((bearing.x * arch.y - bearing.y * arch.x) / arch.z, height / arch.w);
    let window = 1.0 - smoothstep(1.0, 1.5, length(at));
    if (window > 0.0 && dot(bearing, arch.xy) > 0.0) { depth += window * archAt(at, width / arch.w, params.corona.seed + 16u * i); }
  }
  // The thickest parts burn through to orange.
  let glow = params.corona.prominences * depth;
  return 0.6 * HYDROGEN * (1.0 - exp(-0.9 * glow)) + vec3f(0.16, 0.035, 0.008) * glow * glow / (1.0 + 0.3 * glow);
}
