// What a user's layer gets, on both back ends, in place of those of WGSL's built-in functions that GPUs are coarse at,
// that the CPU lacks, or whose result WGSL leaves open for some arguments.
import package::math::angles::{turn, angleOf, PI};

const SMALLEST_NORMAL = 1.1754944e-38;
// Below this the hyperbolic functions use their series, since the exponentials cancel.
const SERIES_LIMIT = 0.1;

fn portable_sin(x: f32) -> f32 { return turn(x, 2.0 * PI).y; }
fn portable_cos(x: f32) -> f32 { return turn(x, 2.0 * PI).x; }

fn portable_tan(x: f32) -> f32 {
  let unit = turn(x, 2.0 * PI);
  return unit.y / unit.x;
}

fn portable_asin(x: f32) -> f32 { return angleOf(x, portable_sqrt((1.0 - x) * (1.0 + x))); }
fn portable_acos(x: f32) -> f32 { return angleOf(portable_sqrt((1.0 - x) * (1.0 + x)), x); }
fn portable_atan(x: f32) -> f32 { return angleOf(x, 1.0); }
fn portable_atan2(y: f32, x: f32) -> f32 { return angleOf(y, x); }
fn portable_radians(x: f32) -> f32 { return x * (PI / 180.0); }
fn portable_degrees(x: f32) -> f32 { return x * (180.0 / PI); }

fn portable_cosh(x: f32) -> f32 { return 0.5 * (portable_exp(x) + portable_exp(-x)); }

fn portable_sinh(x: f32) -> f32 {
  return select(0.5 * (portable_exp(x) - portable_exp(-x)), x + x * x * x / 6.0, abs(x) < SERIES_LIMIT);
}

fn portable_tanh(x: f32) -> f32 {
  let limited = clamp(x, -20.0, 20.0);
  return portable_sinh(limited) / portable_cosh(limited);
}

// The limits are those of wgsl/cpu/builtins.wgsl.
fn portable_exp2(x: f32) -> f32 { return select(0.0, exp2(min(x, 127.0)), x > -64.0); }
fn portable_exp(x: f32) -> f32 { return portable_exp2(x * 1.442695); }
fn portable_log2(x: f32) -> f32 { return log2(max(x, SMALLEST_NORMAL)); }
fn portable_log(x: f32) -> f32 { return log(max(x, SMALLEST_NORMAL)); }
fn portable_sqrt(x: f32) -> f32 { return sqrt(max(x, 0.0)); }
fn portable_inverseSqrt(x: f32) -> f32 { return inverseSqrt(max(x, SMALLEST_NORMAL)); }

// People write pow(x, 2.0) for any x, so a negative one gives what its whole powers have.
fn portable_pow(x: f32, power: f32) -> f32 {
  let size = select(portable_exp2(portable_log2(abs(x)) * power), 0.0, x == 0.0 && power > 0.0);
  return select(size, -size, x < 0.0 && fract(0.5 * power) == 0.5);
}

fn portable_fma(a: f32, b: f32, c: f32) -> f32 { return a * b + c; }

// The edges may come in either order, or be equal.
fn portable_smoothstep(start: f32, end: f32, x: f32) -> f32 {
  let t = saturate((x - start) * (1.0 / select(end - start, 1e-30, end == start)));
  return t * t * (3.0 - 2.0 * t);
}

fn portable_reflect(incident: vec3f, normal: vec3f) -> vec3f { return incident - 2.0 * dot(normal, incident) * normal; }

fn portable_refract(incident: vec3f, normal: vec3f, ratio: f32) -> vec3f {
  let cosine = dot(normal, incident);
  let k = 1.0 - ratio * ratio * (1.0 - cosine * cosine);
  return select(ratio * incident - (ratio * cosine + portable_sqrt(k)) * normal, vec3f(0.0), k < 0.0);
}

// WebAssembly traps on the lowest i32 over −1, where WGSL gives that number.
fn integer_quotient(a: i32, b: i32) -> i32 { return select(a / select(b, 1, b == -1), -a, b == -1); }
// Some drivers give the remainder of a negative number the wrong sign.
fn integer_remainder(a: i32, b: i32) -> i32 { return select(a - b * integer_quotient(a, b), 0, b == 0); }
fn integer_sign(x: i32) -> i32 { return i32(x > 0) - i32(x < 0); }
fn float_remainder(a: f32, b: f32) -> f32 { return a - b * trunc(a / b); }
