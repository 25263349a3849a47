// Motion vectors, for an engine that asks each material for its own. The entry point only tells the build what to keep.

// How far a direction has moved since the last frame, in widths and heights of the view. The matrices take the sky to clip
// space. It is zero for what was behind the camera, and for an orthographic one.
fn warpskyMotion(ray: vec3f, toClip: mat4x4f, toLastClip: mat4x4f) -> vec2f {
  let now = toClip * vec4f(ray, 0.0);
  let last = toLastClip * vec4f(ray, 0.0);
  if (min(now.w, last.w) <= 0.0) { return vec2f(0.0); }
  return 0.5 * (now.xy / now.w - last.xy / last.w);
}

// As Babylon.js keeps it in 8 bits: a signed cube root, from 0 to 1.
fn warpskyPackedMotion(motion: vec2f) -> vec2f {
  return 0.5 + 0.5 * sign(motion) * pow(max(abs(motion), vec2f(1e-12)), vec2f(1.0 / 3.0));
}

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f {
  let matrix = mat4x4f(given, given, given, given);
  return warpskyPackedMotion(warpskyMotion(given.xyz, matrix, matrix)).xyxy;
}
