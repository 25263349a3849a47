// What the kernel of a live sky's keyframes needs beside the weather. A file's pass leaves it zero.
struct CloudJob {
  // Left, top, width and height, in the order of live/layout.wgsl.
  maps: array<vec4f, 5>,
  // The heights of the four points on each ray of the shadow map.
  shadowHeights: vec4f,
  shadowTowards: vec3f,
  // The height at which the shadow map lies, its `lean`, and its fineness, which is 0 if nothing reads it.
  shadowPlane: f32,
  shadowLean: vec2f,
  shadowFineness: f32,
  // The stereographic radius of the horizon, and the `band` of live/layout.wgsl.
  horizon: f32,
  band: f32,
  // Light is stored as a multiple of this.
  daylight: f32,
}
