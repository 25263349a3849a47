// Where the air at a point has come from. Noise that is read there looks carried by the wind.
import package::layers::planet::terrain::{Disc, discAt};
import package::math::angles::turn;
import package::math::hash::unitFloat;

struct Carried {
  point: vec3f,
  // The texel's width there, which shear has drawn out.
  width: f32,
}

// Turns an offset from a vortex's centre about the vertical `up`, and gives how far that moves it.
fn whirl(offset: vec3f, up: vec3f, angle: f32) -> vec3f {
  let turned = turn(angle, 6.2831853);
  return offset * (turned.x - 1.0) + cross(up, offset) * turned.y;
}

// One lattice of vortices, which turn by up to `angle` at their centres. An angle's sign is its sense.
fn throughEddies(air: Carried, frequency: f32, angle: f32, index: u32) -> Carried {
  let disc = discAt(air.point, frequency, index, true);
  let inside = 1.0 - dot(disc.offset, disc.offset);
  if (inside <= 0.0) { return air; }
  let strength = angle * (1.3 * unitFloat(disc.bits) - 0.3) * smoothstep(2.5, 7.0, disc.radius / air.width);
  let moved = whirl(disc.offset * disc.radius, air.point, strength * inside * inside * inside);
  let shear = 6.0 * strength * inside * inside * (1.0 - inside);
  return Carried(normalize(air.point + moved), air.width * sqrt(1.0 + 0.12 * shear * shear));
}

// Turns a point about the planet's axis.
fn downwind(p: vec3f, angle: f32) -> vec3f {
  let turned = turn(angle, 6.2831853);
  return vec3f(p.x * turned.x - p.z * turned.y, p.y, p.x * turned.y + p.z * turned.x);
}
