// A limb-darkened disc in a soft corona. sunDetail.wgsl adds the rest.
import package::layers::sun::disc::{SunDisc, isNear, limbDarkening, placeOn};
import package::layers::sun::softCorona::{SoftCorona, softCoronaAt};
import package::stack::composite::composite;
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Sun {
  disc: SunDisc,
  corona: SoftCorona,
  // Multiplies the disc alone.
  @align(16) face: f32,
}

@group(0) @binding(1) var<uniform> params: Sun;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  if (!isNear(params.disc, direction)) { return; }
  let at = placeOn(params.disc, direction, tile.footprint);
  var light = mix(vec3f(1.0), limbDarkening(params.disc, at.radii), at.resolved) * (at.cover * params.face);
  if (params.corona.strength > 0.0) { light += softCoronaAt(params.corona, at) * (1.0 - at.cover); }
  composite(texel, params.disc.colour * at.dilution * light, vec3f(1.0 - at.cover * min(at.dilution, 1.0)));
}
