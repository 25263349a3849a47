// The Sun's glare arises in the air and the eye, so this puts back what the Moon has covered of it.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::layers::solarSystem::moonCover::moonCover;
import package::layers::sun::disc::{SunDisc, isNear, placeOn};
import package::layers::sun::softCorona::{SoftCorona, softCoronaAt};
import package::stack::composite::composite;

struct GlareOnMoon {
  sun: SunDisc,
  glare: SoftCorona,
  // The Moon's, as in moon.wgsl.
  centre: vec3f,
  radius: f32,
  dilution: f32,
}

@group(0) @binding(1) var<uniform> params: GlareOnMoon;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let cover = params.dilution * moonCover(distance(direction, params.centre), params.radius, tile.footprint);
  if (cover <= 0.0 || !isNear(params.sun, direction)) { return; }
  let at = placeOn(params.sun, direction, tile.footprint);
  composite(texel, params.sun.colour * (at.dilution * softCoronaAt(params.glare, at) * cover), vec3f(1.0));
}
