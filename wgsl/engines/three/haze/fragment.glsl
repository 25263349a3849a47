// Goes before the fragment shader of WebGLRenderer's materials.
uniform highp sampler2D warpskyTable;
uniform float warpskyGain;
uniform vec3 warpskyWeights;
// A shader cannot tell which lights are the sky's, but for their colours. These are the sums of their channels.
uniform vec4 warpskyLamps;
uniform float warpskyHemisphere;
// 1 if the material's environment is the sky's.
uniform float warpskyEnvironment;
varying highp vec4 warpskyPath;
varying highp vec4 warpskyPlace;

vec3 warpskyHazed(vec4 colour) {
  vec3 offset = warpskyPath.xyz * (max(warpskyPath.w, 0.0) / max(warpskyPlace.w, 1e-20));
  return warpskyVeiled(warpskyTable, offset, colour, warpskyWeights, warpskyGain);
}

vec3 warpskyShareIfAmong(vec4 sums, vec3 colour, vec3 share) {
  return any(lessThan(abs(sums - (colour.r + colour.g + colour.b)), 1e-5 * sums)) ? share : vec3(1.0);
}
