// What an engine's vertex shader calls. The entry point only tells the build what to keep.

// An orthographic camera would see one point of the sky, so it is given a lens of 60°. This is tan 30°.
const BACKDROP_LENS = 0.57735027;

// The direction in the sky of a point in clip space. `toClip` takes the sky there, and its translation plays no part.
// `farward` is the sign of the change in depth away from the camera. The twin of `lensOf` in src/draw/frame.ts.
fn warpskyRay(toClip: mat4x4f, corner: vec2f, farward: f32) -> vec3f {
  let rows = transpose(toClip);
  let x = rows[0].xyz;
  let y = rows[1].xyz;
  var w = rows[3].xyz;
  if (dot(w, w) == 0.0) { w = normalize(rows[2].xyz) * (farward * BACKDROP_LENS * length(y)); }
  return (cross(y, w) * corner.x + cross(w, x) * corner.y + cross(x, y)) / dot(x, cross(y, w));
}

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f {
  return warpskyRay(mat4x4f(given, given, given, given), given.xy, given.z).xyzz;
}
