import package::layers::parts::clouds::detailFootprint;
import package::layers::parts::fractal::{Mapping, mapToPlane};
import package::job::tile::{tile, texelIndex, read3, write3, DIRECTION, POINT};

@group(0) @binding(1) var<uniform> params: Mapping;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let mapped = mapToPlane(params, read3(DIRECTION, texel), tile.footprint);
  write3(POINT, texel, vec3f(mapped.xy, mapped.z * detailFootprint() / tile.footprint));
}
