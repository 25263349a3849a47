// A limb-darkened disc in a soft corona. sunDetail.wgsl adds the rest.
import package::layers::sun::disc::{SunDisc, isNear, limbDarkening, placeOn};
import package::math::noise::noise3;
import package::stack::composite::composite;
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Sun {
  disc: SunDisc,
  drift: vec2f,
  corona: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Sun;

fn softCorona(bearing: vec2f, radii: f32) -> f32 {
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
  if (!isNear(params.disc, direction)) { return; }
  let at = placeOn(params.disc, direction, tile.footprint);
  var light = mix(vec3f(1.0), limbDarkening(params.disc, at.radii), at.resolved) * at.cover;
  if (params.corona > 0.0) { light += params.corona * softCorona(at.bearing, max(at.radii, 1.0)) * at.window * (1.0 - at.cover); }
  composite(texel, params.disc.colour * at.dilution * light, vec3f(1.0 - at.cover * min(at.dilution, 1.0)));
}
