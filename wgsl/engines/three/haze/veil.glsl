// The twin of veil.wgsl. src/hosts/three/haze/blending.ts describes `weights`.
vec3 warpskyVeiled(highp sampler2D table, vec3 offset, vec4 colour, vec3 weights, float gain) {
  mat2x3 haze = warpskyHaze(table, offset);
  mat2x3 clouds = warpskyClouds(table, offset);
  vec3 kept = haze[0] * clouds[0];
  vec3 added = haze[1] * clouds[0] + clouds[1];
  return colour.rgb * kept + added * (gain * (weights.x + weights.y * colour.a)) + (1.0 - kept) * weights.z;
}

mat3 warpskySharesAt(highp sampler2D table, vec3 fromObserver) {
  return mat3(matrixCompMult(warpskyLightShares(table, fromObserver.y), warpskyCloudShares(table, fromObserver)));
}
