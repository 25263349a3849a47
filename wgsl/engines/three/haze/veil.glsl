// The twin of veil.wgsl. src/hosts/three/haze/blending.ts describes `weights`.
vec3 warpskyVeiled(highp sampler2D table, vec3 offset, vec4 colour, vec3 weights, float gain) {
  mat2x3 haze = warpskyHaze(table, offset);
  return colour.rgb * haze[0] + haze[1] * (gain * (weights.x + weights.y * colour.a)) + (1.0 - haze[0]) * weights.z;
}

vec3 warpskyDirectShare(highp sampler2D table, float rise) { return warpskyLightShares(table, rise)[0]; }

vec3 warpskyAmbientShare(highp sampler2D table, float rise) { return warpskyLightShares(table, rise)[1]; }
