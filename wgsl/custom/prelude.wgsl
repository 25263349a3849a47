// What a user's layer may call. It is public API: docs/custom-layers.md describes it, and src/custom/wgsl/prelude.ts
// has its signatures. Users' looks depend on these results, so they never change.
import package::field::escape::{Escape, escape};
import package::field::value::escapeValue;
import package::layers::parts::clouds::{Octaves, clouds3};
import package::math::complex::{allpass, multiply};
import package::math::hash::{hash, hashCell, unitFloat, STEP_Z};
import package::math::noise::noise3;

struct Ray {
  direction: vec3f,
  footprint: f32,
  point: vec2f,
  pointFootprint: f32,
  seed: u32,
  time: f32,
  cycle: f32,
}

struct Medium {
  light: vec3f,
  transmittance: vec3f,
}

const MOST_OCTAVES = 24;
const ESCAPE_RADIUS_SQUARED = 1e4;
const FARTHEST_START = 1e6;
const SMOOTH_COUNT = 3u;

// Seeds are hashed, so that `seed + 1` gives an unrelated pattern.
fn prelude_random(cell: vec3i, seed: u32) -> f32 { return unitFloat(hashCell(cell.xy, hash(hash(seed) + u32(cell.z) * STEP_Z))); }

fn prelude_noise(p: vec3f, seed: u32) -> f32 { return noise3(p, hash(seed)); }

fn prelude_fbm(p: vec3f, footprint: f32, octaves: i32, gain: f32, seed: u32) -> f32 {
  return clouds3(p, Octaves(footprint, u32(clamp(octaves, 0, MOST_OCTAVES)), gain, hash(seed), vec2f(0.0)), 0.0).x;
}

fn prelude_multiply(a: vec2f, b: vec2f) -> vec2f { return multiply(a, b); }

fn prelude_allpass(z: vec2f, alpha: vec2f) -> vec2f { return allpass(z, alpha); }

fn prelude_julia(z: vec2f, c: vec2f, iterations: i32) -> f32 {
  let settings = Escape(c, vec2f(0.0), 0.0, ESCAPE_RADIUS_SQUARED, iterations, 0u);
  let orbit = escape(settings, clamp(z, vec2f(-FARTHEST_START), vec2f(FARTHEST_START)));
  return escapeValue(SMOOTH_COUNT, orbit, f32(iterations));
}
