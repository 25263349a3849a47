// The direction of a point on a cube's face, where s and t run from −1 to 1.
fn directionOn(face: u32, s: f32, t: f32) -> vec3f {
  switch face {
    case 0u { return vec3f(1.0, -t, -s); }
    case 1u { return vec3f(-1.0, -t, s); }
    case 2u { return vec3f(s, 1.0, t); }
    case 3u { return vec3f(s, -1.0, -t); }
    case 4u { return vec3f(s, -t, 1.0); }
    default { return vec3f(-s, -t, -1.0); }
  }
}
