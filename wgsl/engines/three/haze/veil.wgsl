// TSL has no mat2x3, so these give it vectors. src/hosts/three/haze/blending.ts describes `weights`.
fn warpskyVeiled(table: texture_2d<f32>, bilinear: sampler, offset: vec3f, colour: vec4f, weights: vec3f, gain: f32) -> vec3f {
  let haze = warpskyHaze(table, bilinear, offset);
  return colour.rgb * haze[0] + haze[1] * (gain * (weights.x + weights.y * colour.a)) + (1.0 - haze[0]) * weights.z;
}

fn warpskyDirectShare(table: texture_2d<f32>, bilinear: sampler, rise: f32) -> vec3f {
  return warpskyLightShares(table, bilinear, rise)[0];
}

fn warpskyAmbientShare(table: texture_2d<f32>, bilinear: sampler, rise: f32) -> vec3f {
  return warpskyLightShares(table, bilinear, rise)[1];
}
