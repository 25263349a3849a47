// Fractal noise for gas and dust.
import package::math::hash::{hashCell, hash, unitFloat};
import package::math::noise::{noise2, noise3, octaveFade, turned2, nextOctave2};
import package::job::tile::tile;

const LACUNARITY = 2.07;
const OCTAVE_SEED = 0x632be5abu;

// Dust acts exponentially, so dropping strong octaves would change a sky's flux. Coarse bakes keep them, and alias a little.
fn detailFootprint() -> f32 { return min(tile.footprint, 0.008); }

struct Octaves {
  // Of the first octave.
  cellsPerTexel: f32,
  count: u32,
  gain: f32,
  seed: u32,
  drift: vec2f,
}

// Where a sum of octaves has got to.
struct Walk {
  cellsPerTexel: f32,
  weight: f32,
  seed: u32,
  left: u32,
}

fn firstOctave(octaves: Octaves) -> Walk { return Walk(octaves.cellsPerTexel, 1.0, octaves.seed, octaves.count); }
fn finer(walk: Walk, gain: f32) -> Walk { return Walk(walk.cellsPerTexel * LACUNARITY, walk.weight * gain, walk.seed + OCTAVE_SEED, walk.left - 1u); }
fn shows(walk: Walk) -> bool { return walk.left > 0u && walk.cellsPerTexel < 1.0; }
fn octaveShare(walk: Walk) -> f32 { return walk.weight * octaveFade(walk.cellsPerTexel); }

fn geometricSum(ratio: f32, terms: u32) -> f32 { return (1.0 - pow(ratio, f32(terms))) / (1.0 - ratio); }

// The variance of what was left out for being finer than a texel, given the sum of the squared shares that were not.
// Light that grows faster than linearly with the noise has to make up for it, or it would dim as the image shrinks.
fn lostVariance(octaves: Octaves, kept: f32) -> f32 { return 0.062 * (geometricSum(octaves.gain * octaves.gain, octaves.count) - kept); }

// The next octave's point, pushed aside by this one's noise. Points include the drift, which is the same in every octave.
// The push is added last, so that the rest need not wait for the noise.
fn swirled2(at: vec2f, noise: vec2f, swirl: f32, drift: vec2f) -> vec2f {
  let push = turned2(vec2f(swirl * LACUNARITY, 0.0));
  let next = turned2(at) * LACUNARITY + (nextOctave2(-drift, LACUNARITY) + drift);
  return next + noise.y * push + noise.x * vec2f(push.y, -push.x);
}

// Two independent fBm values whose first octave has weight 1, and their lost variance. Each octave is pushed aside by
// the one before it, by `swirl`, which draws blobs out into wisps.
fn clouds2(p: vec2f, octaves: Octaves, swirl: f32) -> vec3f {
  var sum = vec3f(0.0);
  var at = p + octaves.drift;
  for (var walk = firstOctave(octaves); shows(walk); walk = finer(walk, octaves.gain)) {
    let noise = noise2(at, walk.seed);
    let weight = octaveShare(walk);
    sum += vec3f(noise, weight) * weight;
    at = swirled2(at, noise, swirl, octaves.drift);
  }
  return vec3f(sum.xy, lostVariance(octaves, sum.z));
}

// What an octave of ridges2 adds on average, and still adds when it is too fine to see.
const RIDGE_MEAN = 0.08;

// Like clouds2, but creased along each octave's zeros. An octave counts most where the last had a ridge, so ridges branch.
fn ridges2(p: vec2f, octaves: Octaves, swirl: f32) -> vec3f {
  var sum = vec3f(0.0);
  var at = p + octaves.drift;
  var parent = vec2f(1.0);
  for (var walk = firstOctave(octaves); shows(walk); walk = finer(walk, octaves.gain)) {
    let noise = noise2(at, walk.seed);
    let ridge = 0.5 - 2.4 * sqrt(noise * noise + 0.0006);
    let weight = octaveShare(walk);
    sum += vec3f(ridge * parent - RIDGE_MEAN, weight) * weight;
    parent = saturate(0.7 + ridge);
    at = swirled2(at, noise, swirl, octaves.drift);
  }
  return vec3f(sum.xy + RIDGE_MEAN * geometricSum(octaves.gain, octaves.count), lostVariance(octaves, sum.z));
}

// A rotation that lines up no two axes.
fn turned3(p: vec3f) -> vec3f {
  return vec3f(0.8 * p.y + 0.6 * p.z, 0.36 * p.y - 0.8 * p.x - 0.48 * p.z, 0.64 * p.z - 0.6 * p.x - 0.48 * p.y);
}

fn nextOctave3(p: vec3f) -> vec3f { return turned3(p) * LACUNARITY + 0.37; }

// As swirled2, with a push along x, which the turn takes to y and z.
fn swirled3(at: vec3f, noise: f32, swirl: f32, drift: vec3f) -> vec3f {
  let next = turned3(at) * LACUNARITY + (nextOctave3(-drift) + drift);
  return vec3f(next.x, next.yz + noise * turned3(vec3f(swirl * LACUNARITY, 0.0, 0.0)).yz);
}

// fBm on the sphere, as x, and the sum of its octaves' creases, as y.
fn clouds3(p: vec3f, octaves: Octaves, swirl: f32) -> vec2f {
  var sum = vec2f(0.0);
  let drift = vec3f(octaves.drift, 0.0);
  var at = p + drift;
  for (var walk = firstOctave(octaves); shows(walk); walk = finer(walk, octaves.gain)) {
    let noise = noise3(at, walk.seed);
    sum += vec2f(noise, 0.21 - abs(noise)) * octaveShare(walk);
    at = swirled3(at, noise, swirl, drift);
  }
  return sum;
}

// Points of light, one a cell, with a mean of 1. Most are too faint to see, which hides the grid. `size` is their
// least radius, in cells. When a cell shrinks to a few texels, they melt into their mean.
fn sparkle(p: vec2f, cellsPerTexel: f32, size: f32, seed: u32) -> f32 {
  let resolved = saturate(3.0 - 11.0 * cellsPerTexel);
  if (resolved <= 0.0) { return 1.0; }
  let cell = floor(p);
  let bits = hashCell(vec2i(cell), seed);
  let radius = clamp(1.7 * cellsPerTexel, size, 0.34);
  let offset = p - cell - 0.3 - 0.4 * vec2f(unitFloat(bits), unitFloat(bits << 12u));
  let falloff = saturate(1.0 - dot(offset, offset) / (radius * radius));
  let rank = unitFloat(hash(bits)) + 0.03;
  let flux = 0.1045 / (rank * sqrt(rank));
  return mix(1.0, flux * falloff * falloff * falloff * 1.273 / (radius * radius), resolved);
}

// A direction on the plane that touches the sphere at `frame`'s forward, with tan(θ/2) as the radius. Shapes are kept.
fn stereographic(direction: vec3f, frame: mat3x3f) -> vec2f {
  let local = direction * frame;
  return local.xy / max(1.0 + local.z, 1e-4);
}

// A Gaussian blob of unit peak, widened by `blur` without changing its flux.
fn blob(p: vec2f, spread: vec2f, blur: f32) -> f32 {
  let variance = spread * spread + blur * blur;
  return exp(dot(p * p, -0.5 / variance)) * (spread.x * spread.y * inverseSqrt(variance.x * variance.y));
}
