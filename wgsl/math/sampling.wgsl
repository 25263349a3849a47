// Where to sample a texel that an edge runs through.

// Half the width of the tent that samples are spread over, in texels.
const SAMPLE_REACH = 0.9;

// Takes (0, 1) to (−1, 1), more thickly in the middle.
fn tent(share: f32) -> f32 { return sign(share - 0.5) * (1.0 - sqrt(1.0 - abs(2.0 * share - 1.0))); }

// In texels. The x of successive samples are evenly spread, so x should run across the edge.
fn sampleOffset(index: f32, count: f32) -> vec2f {
  return SAMPLE_REACH * vec2f(tent((index + 0.5) / count), tent(fract(0.5 + (index - 0.5 * (count - 1.0)) * 0.618034)));
}

// A unit vector `local`, turned by small angles away from the z axis and around it.
fn nudged(local: vec3f, angles: vec2f) -> vec3f {
  let sine = length(local.xy);
  let bearing = select(vec2f(1.0, 0.0), local.xy / max(sine, 1e-12), sine > 1e-12);
  return normalize(local + angles.x * vec3f(bearing * local.z, -sine) + angles.y * vec3f(-bearing.y, bearing.x, 0.0));
}
