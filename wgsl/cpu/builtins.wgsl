// WGSL's built-in functions, for the SIMD compiler in src/simd. Those that take only f32 apply per component.
// Trigonometry is left out on purpose: GPUs are too coarse at it, so kernels use wgsl/math/angles.wgsl.

fn builtin_clamp(x: f32, low: f32, high: f32) -> f32 { return min(max(x, low), high); }
fn builtin_saturate(x: f32) -> f32 { return min(max(x, 0.0), 1.0); }
fn builtin_fract(x: f32) -> f32 { return x - floor(x); }
fn builtin_mix(a: f32, b: f32, t: f32) -> f32 { return a + (b - a) * t; }
fn builtin_step(edge: f32, x: f32) -> f32 { return f32(x >= edge); }
fn builtin_sign(x: f32) -> f32 { return f32(x > 0.0) - f32(x < 0.0); }
fn builtin_inverseSqrt(x: f32) -> f32 { return 1.0 / sqrt(x); }

fn builtin_smoothstep(low: f32, high: f32, x: f32) -> f32 {
  let t = saturate((x - low) * (1.0 / (high - low)));
  return t * t * (3.0 - 2.0 * t);
}

// Flushes tiny results to zero: subnormal floats are slow on many CPUs.
fn builtin_exp2(x: f32) -> f32 {
  let limited = clamp(x, -64.0, 127.0);
  // Adding 2²³ + 127 rounds to a whole number, and leaves the biased exponent in the low bits.
  let biased = limited + 8388735.0;
  let f = limited - (biased - 8388735.0);
  let f2 = f * f;
  // A minimax fit, good to 10⁻⁷, in pairs that do not wait for each other.
  let series = 1.0 + f * 0.69314698 + f2 * ((0.24022242 + f * 0.055507337) + f2 * (0.0096715128 + f * 0.0013264727));
  return series * select(0.0, bitcast<f32>(bitcast<u32>(biased) << 23u), x > -64.0);
}

fn builtin_log2(x: f32) -> f32 {
  let bits = bitcast<i32>(x);
  // Taking off the bits of √½ leaves the mantissa between √½ and √2, where the series in s is shortest.
  let exponent = (bits - 1060439283) >> 23u;
  let mantissa = bitcast<f32>(bits - (exponent << 23u));
  let s = (mantissa - 1.0) / (mantissa + 1.0);
  let s2 = s * s;
  return f32(exponent) + s * (2.885390 + s2 * (0.9617967 + s2 * (0.5770780 + s2 * 0.4121986)));
}

fn builtin_exp(x: f32) -> f32 { return exp2(x * 1.442695); }
fn builtin_log(x: f32) -> f32 { return log2(x) * 0.6931472; }
fn builtin_pow(x: f32, power: f32) -> f32 { return exp2(log2(x) * power); }

// These take vectors of any length.
fn builtin_length(v: vec3f) -> f32 { return sqrt(dot(v, v)); }
fn builtin_distance(a: vec3f, b: vec3f) -> f32 { return length(a - b); }
fn builtin_normalize(v: vec3f) -> vec3f { return v * inverseSqrt(dot(v, v)); }

fn builtin_cross(a: vec3f, b: vec3f) -> vec3f { return a.yzx * b.zxy - a.zxy * b.yzx; }

// The bits of the nearest half float, with ties to even. Larger values stop at the largest half.
fn builtin_halfBits(x: f32) -> u32 {
  let size = min(abs(x), 65504.0);
  let bits = bitcast<u32>(size);
  let normal = (bits - 0x37fff001u + ((bits >> 13u) & 1u)) >> 13u;
  let subnormal = bitcast<u32>(size + 0.5) - 0x3f000000u;
  return select(normal, subnormal, size < 0.00006103515625) | ((bitcast<u32>(x) >> 16u) & 0x8000u);
}

fn builtin_pack2x16float(v: vec2f) -> u32 {
  let bits = halfBits(v);
  return bits.x | (bits.y << 16u);
}

fn builtin_pack2x16unorm(v: vec2f) -> u32 {
  let codes = vec2u(vec2i(saturate(v) * 65535.0 + 0.5));
  return codes.x | (codes.y << 16u);
}

fn builtin_pack4x8unorm(v: vec4f) -> u32 {
  let codes = vec4u(vec4i(saturate(v) * 255.0 + 0.5));
  return codes.x | (codes.y << 8u) | (codes.z << 16u) | (codes.w << 24u);
}
