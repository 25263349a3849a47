// TSL has no mat2x3, so these give it what it has. src/hosts/three/haze/blending.ts describes `weights`.
fn warpskyVeiled(table: texture_2d<f32>, bilinear: sampler, offset: vec3f, colour: vec4f, weights: vec3f, gain: f32) -> vec3f {
  let haze = warpskyHaze(table, bilinear, offset);
  let clouds = warpskyClouds(table, bilinear, offset);
  let kept = haze[0] * clouds[0];
  let added = haze[1] * clouds[0] + clouds[1];
  return colour.rgb * kept + added * (gain * (weights.x + weights.y * colour.a)) + (1.0 - kept) * weights.z;
}

// What multiplies the direct light [0] and the ambient light [1].
fn warpskySharesAt(table: texture_2d<f32>, bilinear: sampler, fromObserver: vec3f) -> mat3x3f {
  let ofAir = warpskyLightShares(table, bilinear, fromObserver.y);
  let ofClouds = warpskyCloudShares(table, bilinear, fromObserver);
  return mat3x3f(ofAir[0] * ofClouds[0], ofAir[1] * ofClouds[1], vec3f(0.0));
}
