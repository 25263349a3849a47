// Gradient noise with its derivative, for relief.
import package::math::hash::{STEP_X, STEP_Y, STEP_Z};
import package::math::noise::{cellIndex, latticeKeys, ease, signedWord, MIX_A, WORD_TO_UNIT};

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

// The functions below carry a value and its derivative along one vector: half as much as a whole gradient.
fn cornerAlong(key: u32, offset: vec3f, along: vec3f) -> vec2f {
  let bits = key * MIX_A;
  let gradient = vec3f(signedWord(bits), signedWord(bits << 6u), signedWord(bits << 12u));
  return vec2f(dot(gradient, offset), dot(gradient, along));
}

fn easeAlong(t: f32, along: f32) -> vec2f {
  let bell = t - t * t;
  return vec2f(ease(t), 30.0 * along * (bell * bell));
}

fn blendAlong(low: vec2f, high: vec2f, share: vec2f) -> vec2f {
  let rise = high - low;
  return vec2f(low.x + rise.x * share.x, low.y + rise.y * share.x + rise.x * share.y);
}

fn edgeAlong(keys: vec2u, offset: vec3f, along: vec3f) -> vec2f {
  let high = cornerAlong(keys.y, vec3f(offset.x - 1.0, offset.yz), along);
  return blendAlong(cornerAlong(keys.x, offset, along), high, easeAlong(offset.x, along.x));
}

fn faceAlong(keys: vec2u, y: vec2u, offset: vec3f, along: vec3f) -> vec2f {
  let high = edgeAlong(keys ^ vec2u(y.y), vec3f(offset.x, offset.y - 1.0, offset.z), along);
  return blendAlong(edgeAlong(keys ^ vec2u(y.x), offset, along), high, easeAlong(offset.y, along.y));
}

// noise3, and the dot product of its gradient with `along`.
fn noiseAlong3(p: vec3f, along: vec3f, seed: u32) -> vec2f {
  let cell = floor(p);
  let offset = p - cell;
  let x = latticeKeys(cell.x, STEP_X, seed);
  let y = latticeKeys(cell.y, STEP_Y, 0u);
  let z = latticeKeys(cell.z, STEP_Z, 0u);
  let high = faceAlong(x, y ^ vec2u(z.y), vec3f(offset.xy, offset.z - 1.0), along);
  return blendAlong(faceAlong(x, y ^ vec2u(z.x), offset, along), high, easeAlong(offset.z, along.z)) * WORD_TO_UNIT;
}
