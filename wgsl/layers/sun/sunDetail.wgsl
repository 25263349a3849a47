// What a sun shows up close, added to the plain disc of sun.wgsl.
import package::layers::sun::corona::{structuredCorona, prominencesAt};
import package::layers::sun::detailParams::params;
import package::layers::sun::disc::{OnSun, facingAt, isNear, limbDarkening, placeOn};
import package::layers::sun::photosphere::photosphereAt;
import package::stack::composite::{addLight, emits};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

// It is below 0 where the face is darker than the plain disc.
fn markingsAt(at: OnSun) -> vec3f {
  let facing = facingAt(at.radii);
  let point = params.spin * vec3f(at.bearing * min(at.radii, 1.0), -facing);
  let heat = photosphereAt(point, facing, at.width * pow(facing * facing + at.width, -0.35));
  // Cooler gas has the colour of the limb.
  let face = exp(heat * params.disc.darkening * params.disc.darkening * 1.35);
  return params.disc.colour * limbDarkening(params.disc, at.radii) * (face - 1.0) * at.resolved;
}

fn surroundingsAt(at: OnSun) -> vec3f {
  let radii = max(at.radii, 1.0);
  let hydrogen = prominencesAt(at.bearing, radii - 1.0, at.width) * dot(params.disc.colour, vec3f(0.333));
  return params.disc.colour * mix(vec3f(1.0), limbDarkening(params.disc, 0.9), 0.7) * (structuredCorona(at.bearing, radii, at.width) * at.window) + hydrogen * at.resolved;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  if (!emits() || !isNear(params.disc, direction)) { return; }
  let at = placeOn(params.disc, direction, tile.footprint);
  var light = vec3f(0.0);
  if (at.cover > 0.0 && at.resolved > 0.0) { light = markingsAt(at) * at.cover; }
  if (at.cover < 1.0) { light += surroundingsAt(at) * (1.0 - at.cover); }
  addLight(texel, light * at.dilution);
}
