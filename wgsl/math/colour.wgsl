import package::math::hash::{hashCell, unitFloat};

// A filmic curve: a short toe that keeps space black, and a long shoulder that keeps cores from clipping.
// The twin of src/math/colour.ts.
fn toneMap(radiance: vec3f) -> vec3f {
  let toe = radiance * (radiance + 0.003) / (radiance + 0.008);
  let lifted = toe * (1.0 + 0.8 * toe);
  return lifted / (lifted + 0.75);
}

// The curve never reaches 1. It takes a radiance of 16 to this, which is white in 8 bits.
const SHOWN_WHITE = 0.9966;

// The radiance that the curve shows as a colour.
fn untoneMap(shown: vec3f) -> vec3f {
  let capped = clamp(shown, vec3f(0.0), vec3f(SHOWN_WHITE));
  let lifted = 0.75 * capped / (1.0 - capped);
  let toe = 2.0 * lifted / (1.0 + sqrt(1.0 + 3.2 * lifted));
  return max(0.5 * (toe - 0.003 + sqrt((toe - 0.003) * (toe - 0.003) + 0.032 * toe)), vec3f(0.0));
}

fn encodeSrgb(linear: vec3f) -> vec3f {
  let curve = 1.055 * pow(max(linear, vec3f(0.003)), vec3f(1.0 / 2.4)) - 0.055;
  return select(curve, 12.92 * linear, linear <= vec3f(0.0031308));
}

fn decodeSrgb(encoded: vec3f) -> vec3f {
  let curve = pow((max(encoded, vec3f(0.04)) + 0.055) / 1.055, vec3f(2.4));
  return select(curve, encoded / 12.92, encoded <= vec3f(0.04045));
}

// Within half a code value either way, so that black stays black.
fn dither(pixel: vec2f, seed: u32) -> f32 { return 0.98 * (unitFloat(hashCell(vec2i(pixel), seed)) - 0.5); }
