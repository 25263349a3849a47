import package::math::noise::noise3;
import package::stack::composite::composite;
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Sun {
  frame: mat3x3f,
  colour: vec3f,
  // Lengths here are chords of the unit sphere.
  radius: f32,
  drift: vec2f,
  reach: f32,
  corona: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Sun;

// Linear limb darkening, stronger in blue, scaled so that the disc's mean is 1.
fn limbDarkening(cosine: f32) -> vec3f {
  let strength = vec3f(0.52, 0.62, 0.76);
  return (1.0 - strength * (1.0 - cosine)) / (1.0 - strength / 3.0);
}

fn corona(bearing: vec2f, radii: f32) -> f32 {
  let rise = 0.25 * log(radii);
  let broad = noise3(vec3f(bearing * 1.3 + params.drift, rise), params.seed);
  let fine = noise3(vec3f(bearing * 5.1 + params.drift, rise + broad), params.seed + 1u) + 0.5 * noise3(vec3f(bearing * 17.0, rise), params.seed + 2u);
  let streamers = exp((2.2 * broad + 0.8 * fine) * (1.0 - 0.7 / radii));
  let inverse2 = 1.0 / (radii * radii);
  return inverse2 * (0.12 * inverse2 * inverse2 + 0.045 * streamers / radii + 0.006);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let chord = distance(direction, params.frame[2]);
  if (chord >= params.reach) { return; }
  // A disc smaller than a few texels is spread wider and dimmer, keeping its flux.
  let edge = 0.7 * tile.footprint;
  let radius = max(params.radius, 2.0 * edge);
  let dilution = params.radius * params.radius / (radius * radius + 0.2 * edge * edge);
  let cover = 1.0 - smoothstep(radius - edge, radius + edge, chord);
  let radii = chord / radius;
  let resolved = saturate(0.25 * radius / edge - 0.5);
  let disc = mix(vec3f(1.0), limbDarkening(sqrt(saturate(1.0 - radii * radii))), resolved);
  let local = direction * params.frame;
  let bearing = local.xy / max(length(local.xy), 1e-9);
  let window = 1.0 - chord / params.reach;
  let glow = params.corona * corona(bearing, max(radii, 1.0)) * window * window * (1.0 - cover);
  composite(texel, params.colour * dilution * (disc * cover + glow), vec3f(1.0 - cover * min(dilution, 1.0)));
}
