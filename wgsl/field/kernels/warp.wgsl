import package::field::warp::{Warp, timesSection, perturb};
import package::job::tile::{texelIndex, read2, write2, POINT, NOISE};

@group(0) @binding(1) var<uniform> params: Warp;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  var noise = vec2f(0.0);
  if (params.amplitude != 0.0) { noise = read2(NOISE, texel); }
  let p = read2(POINT, texel);
  var z = select(vec2f(1.0, 0.0), p, params.order == 0u);
  for (var i = 0u; i < params.order; i++) { z = timesSection(z, p, params.alphas[i].xy); }
  write2(POINT, texel, perturb(z, params.amplitude, noise));
}
