// Gradient noise. A corner's gradient is read straight from the bytes of one integer product, with no table.
import package::math::hash::{STEP_X, STEP_Y, STEP_Z};

const MIX_A = 0x27d4eb2fu;
const MIX_B = 0x165667b1u;
// 2⁻³¹ takes a signed word to [-1, 1].
const WORD_TO_UNIT = 4.656612873e-10;

// u32(i32(cell)) for a whole number below 2²², without the range checks that make conversion slow in WebAssembly.
fn cellIndex(cell: f32) -> u32 { return bitcast<u32>(cell + 12582912.0) - 0x4b400000u; }

// cellIndex(cell) × step + start, for this cell and the next. What does not depend on the cell is summed apart.
fn latticeKeys(cell: f32, step: u32, start: u32) -> vec2u {
  let first = start - 0x4b400000u * step;
  return bitcast<u32>(cell + 12582912.0) * step + vec2u(first, first + step);
}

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
  let x = latticeKeys(cell.x, STEP_X, seed);
  let y = latticeKeys(cell.y, STEP_Y, 0u);
  let across = ease(f.x);
  let up = ease(f.y) * WORD_TO_UNIT;
  let down = WORD_TO_UNIT - up;
  let low = corner2(x.x ^ y.x, f.x, f.y) * (down - across * down) + corner2(x.y ^ y.x, g.x, f.y) * (across * down);
  let high = corner2(x.x ^ y.y, f.x, g.y) * (up - across * up) + corner2(x.y ^ y.y, g.x, g.y) * (across * up);
  return low + high;
}

fn corner3(key: u32, x: f32, y: f32, z: f32) -> f32 {
  let bits = key * MIX_A;
  return signedWord(bits) * x + signedWord(bits << 6u) * y + signedWord(bits << 12u) * z;
}

// The two corners along x that share the key of their y and z.
fn edge3(x: vec2u, key: u32, f: vec3f, across: f32) -> f32 {
  return corner3(x.x ^ key, f.x, f.y, f.z) * (1.0 - across) + corner3(x.y ^ key, f.x - 1.0, f.y, f.z) * across;
}

// Zero mean, with a standard deviation near 0.25.
fn noise3(p: vec3f, seed: u32) -> f32 {
  let cell = floor(p);
  let f = p - cell;
  let g = f - 1.0;
  let x = latticeKeys(cell.x, STEP_X, seed);
  let y = latticeKeys(cell.y, STEP_Y, 0u);
  let z = latticeKeys(cell.z, STEP_Z, 0u);
  let across = ease(f.x);
  let up = ease(f.y);
  let far = ease(f.z) * WORD_TO_UNIT;
  let near = WORD_TO_UNIT - far;
  let front = edge3(x, y.x ^ z.x, f, across) * (near - up * near) + edge3(x, y.y ^ z.x, vec3f(f.x, g.y, f.z), across) * (up * near);
  let back = edge3(x, y.x ^ z.y, vec3f(f.xy, g.z), across) * (far - up * far) + edge3(x, y.y ^ z.y, vec3f(f.x, g.yz), across) * (up * far);
  return front + back;
}

// An octave counts in full while its cells span two texels, and not at all once they span one.
fn octaveFade(cellsPerTexel: f32) -> f32 { return saturate(2.0 - 2.0 * cellsPerTexel); }

fn turned2(p: vec2f) -> vec2f { return vec2f(0.8 * p.x - 0.6 * p.y, 0.6 * p.x + 0.8 * p.y); }

// Each octave is turned and shifted from the last, so that no lattice lines up with another.
fn nextOctave2(p: vec2f, lacunarity: f32) -> vec2f { return turned2(p) * lacunarity + vec2f(0.37, 0.71); }
