// Gradient noise with its derivative, for relief.
import package::math::hash::{STEP_X, STEP_Y, STEP_Z};
import package::math::noise::{cellIndex, ease, signedWord, MIX_A, WORD_TO_UNIT};

fn easeSlope(t: f32) -> f32 { return 30.0 * t * t * (t - 1.0) * (t - 1.0); }

fn slopedCorner(key: u32, offset: vec3f) -> vec4f {
  let bits = key * MIX_A;
  let gradient = vec3f(signedWord(bits), signedWord(bits << 6u), signedWord(bits << 12u));
  return vec4f(gradient, dot(gradient, offset));
}

fn alongX(keys: vec2u, offset: vec3f) -> vec4f {
  let low = slopedCorner(keys.x, offset);
  let rise = slopedCorner(keys.y, vec3f(offset.x - 1.0, offset.yz)) - low;
  let blend = low + rise * ease(offset.x);
  return vec4f(blend.x + rise.w * easeSlope(offset.x), blend.yzw);
}

fn alongXY(keys: vec2u, y: u32, z: u32, offset: vec3f) -> vec4f {
  let low = alongX(keys ^ vec2u(y ^ z), offset);
  let rise = alongX(keys ^ vec2u((y + STEP_Y) ^ z), vec3f(offset.x, offset.y - 1.0, offset.z)) - low;
  let blend = low + rise * ease(offset.y);
  return vec4f(blend.x, blend.y + rise.w * easeSlope(offset.y), blend.zw);
}

// The gradient of noise3, and its value as w.
fn slopedNoise3(p: vec3f, seed: u32) -> vec4f {
  let cell = floor(p);
  let offset = p - cell;
  let x = cellIndex(cell.x) * STEP_X + seed;
  let y = cellIndex(cell.y) * STEP_Y;
  let z = cellIndex(cell.z) * STEP_Z;
  let keys = vec2u(x, x + STEP_X);
  let low = alongXY(keys, y, z, offset);
  let rise = alongXY(keys, y, z + STEP_Z, vec3f(offset.xy, offset.z - 1.0)) - low;
  let blend = low + rise * ease(offset.z);
  return vec4f(blend.xy, blend.z + rise.w * easeSlope(offset.z), blend.w) * WORD_TO_UNIT;
}
