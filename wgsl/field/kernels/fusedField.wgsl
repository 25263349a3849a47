// The commonest fields in one pass, for the GPU alone: it spares the trips through `planes`.
import package::field::domain::{Domain, locate};
import package::field::escape::{Escape, escape};
import package::field::fbm::{Fbm, fbm};
import package::field::warp::perturb;
import package::math::complex::allpass;
import package::job::tile::{tile, texelCorner, isInside, outputRow, output};

struct FusedField {
  domain: Domain,
  // With no iterations, the field is the noise.
  orbits: Escape,
  noise: Fbm,
  alpha: vec2f,
  isWarped: u32,
}

@group(0) @binding(1) var<uniform> params: FusedField;

fn valueAt(point: vec2f, footprint: f32) -> f32 {
  var z = point;
  if (params.isWarped != 0u) { z = perturb(allpass(point, params.alpha), 0.0, vec2f(0.0)); }
  if (params.orbits.maxIterations > 0) { return escape(params.orbits, z).x; }
  return fbm(params.noise, z, footprint).x;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let sample = locate(params.domain, texelCorner(id), tile.panelSize);
  output[outputRow(id) + id.x] = bitcast<u32>(valueAt(sample.xy, sample.z));
}
