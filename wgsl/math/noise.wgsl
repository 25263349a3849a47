// Gradient noise. A corner's gradient is read straight from the bytes of one integer product, with no table.
import package::math::hash::{STEP_X, STEP_Y, STEP_Z};

const MIX_A = 0x27d4eb2fu;
const MIX_B = 0x165667b1u;
// 2⁻³¹ takes a signed word to [-1, 1].
const WORD_TO_UNIT = 4.656612873e-10;

// u32(i32(cell)) for a whole number below 2²², without the range checks that make conversion slow in WebAssembly.
fn cellIndex(cell: f32) -> u32 { return bitcast<u32>(cell + 12582912.0) - 0x4b400000u; }

fn ease(t: f32) -> f32 { return t * t * t * (t * (t * 6.0 - 15.0) + 10.0); }
fn signedWord(bits: u32) -> f32 { return f32(bitcast<i32>(bits)); }

// Two independent gradients, each dotted with the offset from the corner.
fn corner2(key: u32, x: f32, y: f32) -> vec2f {
  let folded = key ^ (key >> 15u);
  let a = folded * MIX_A;
  let b = folded * MIX_B;
  return vec2f(signedWord(a) * x + signedWord(a << 10u) * y, signedWord(b) * x + signedWord(b << 10u) * y);
}

// Two independent noises in [-1, 1].
fn noise2(p: vec2f, seed: u32) -> vec2f {
  let cell = floor(p);
  let f = p - cell;
  let g = f - 1.0;
  let x0 = cellIndex(cell.x) * STEP_X + seed;
  let y0 = cellIndex(cell.y) * STEP_Y;
  let x1 = x0 + STEP_X;
  let y1 = y0 + STEP_Y;
  let across = ease(f.x);
  let low = mix(corner2(x0 ^ y0, f.x, f.y), corner2(x1 ^ y0, g.x, f.y), across);
  let high = mix(corner2(x0 ^ y1, f.x, g.y), corner2(x1 ^ y1, g.x, g.y), across);
  return mix(low, high, ease(f.y)) * WORD_TO_UNIT;
}

fn corner3(key: u32, x: f32, y: f32, z: f32) -> f32 {
  let bits = key * MIX_A;
  return signedWord(bits) * x + signedWord(bits << 6u) * y + signedWord(bits << 12u) * z;
}

// Zero mean, with a standard deviation near 0.25.
fn noise3(p: vec3f, seed: u32) -> f32 {
  let cell = floor(p);
  let f = p - cell;
  let g = f - 1.0;
  let x0 = cellIndex(cell.x) * STEP_X + seed;
  let y0 = cellIndex(cell.y) * STEP_Y;
  let z0 = cellIndex(cell.z) * STEP_Z;
  let x1 = x0 + STEP_X;
  let y1 = y0 + STEP_Y;
  let z1 = z0 + STEP_Z;
  let across = ease(f.x);
  let up = ease(f.y);
  let near = mix(
    mix(corner3(y0 ^ z0 ^ x0, f.x, f.y, f.z), corner3(y0 ^ z0 ^ x1, g.x, f.y, f.z), across),
    mix(corner3(y1 ^ z0 ^ x0, f.x, g.y, f.z), corner3(y1 ^ z0 ^ x1, g.x, g.y, f.z), across), up);
  let far = mix(
    mix(corner3(y0 ^ z1 ^ x0, f.x, f.y, g.z), corner3(y0 ^ z1 ^ x1, g.x, f.y, g.z), across),
    mix(corner3(y1 ^ z1 ^ x0, f.x, g.y, g.z), corner3(y1 ^ z1 ^ x1, g.x, g.y, g.z), across), up);
  return mix(near, far, ease(f.z)) * WORD_TO_UNIT;
}

// An octave counts in full while its cells span two texels, and not at all once they span one.
fn octaveFade(cellsPerTexel: f32) -> f32 { return saturate(2.0 - 2.0 * cellsPerTexel); }

// Each octave is turned and shifted from the last, so that no lattice lines up with another.
fn nextOctave2(p: vec2f, lacunarity: f32) -> vec2f {
  return vec2f(0.8 * p.x - 0.6 * p.y, 0.6 * p.x + 0.8 * p.y) * lacunarity + vec2f(0.37, 0.71);
}
