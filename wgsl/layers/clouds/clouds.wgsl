// Puts the clouds in a bake, by marching every texel.
import package::job::tile::{tile, texelIndex, read3, write3, RADIANCE};
import package::layers::clouds::march::sightAlong;
import package::layers::clouds::params::params;
import package::stack::composite::composite;
import package::stack::projection::directionOf;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let sighting = sightAlong(directionOf(id) * params.toSky, tile.footprint, true);
  composite(texel, sighting.light, vec3f(sighting.transmittance));
  write3(RADIANCE, texel, max(read3(RADIANCE, texel), vec3f(0.0)));
}
