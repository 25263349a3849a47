// Computes the noise of noiseLayout.wgsl, as one float a texel.
import package::job::tile::{texelCorner, isInside, outputRow, output};
import package::layers::clouds::noiseLayout::{CELLS, CUBE_SIDE, FIBRES, MAP_SIDE, REGIONS};
import package::math::hash::{hash, hashCell, unitFloat, STEP_Z};
import package::math::noise::{corner2, ease, WORD_TO_UNIT};

// Brings gradient noise to a deviation of 1.
const NOISE_GAIN = 4.0;
const HEAPS_ACROSS = 32.0;
const HEAPS_MEAN = 0.57;
const HEAPS_DEVIATION = 0.2;
const FIBRE_STEPS = 28.0;
const FIBRE_STRIDE = 0.0022;

fn wrapped(cell: f32, period: f32) -> i32 { return i32(cell - period * floor((cell + 0.5) / period)); }

fn keyOf(cell: vec2f, period: f32, seed: u32) -> u32 { return hashCell(vec2i(wrapped(cell.x, period), wrapped(cell.y, period)), seed); }

// Two independent gradient noises, with `period` cells across the unit square.
fn tilingNoise(at: vec2f, period: f32, seed: u32) -> vec2f {
  let p = at * period + vec2f(unitFloat(hash(seed)), unitFloat(hash(seed + 99u)));
  let cell = floor(p);
  let f = p - cell;
  let low = mix(corner2(keyOf(cell, period, seed), f.x, f.y), corner2(keyOf(cell + vec2f(1.0, 0.0), period, seed), f.x - 1.0, f.y), ease(f.x));
  let high = mix(corner2(keyOf(cell + vec2f(0.0, 1.0), period, seed), f.x, f.y - 1.0), corner2(keyOf(cell + 1.0, period, seed), f.x - 1.0, f.y - 1.0), ease(f.x));
  return mix(low, high, ease(f.y)) * (WORD_TO_UNIT * NOISE_GAIN);
}

fn tilingFbm(at: vec2f, period: f32, octaves: u32, gain: f32, seed: u32) -> vec2f {
  var sum = vec2f(0.0);
  var power = 0.0;
  var octave = vec2f(period, 1.0);
  for (var i = 0u; i < octaves; i++) {
    sum += octave.y * tilingNoise(at, octave.x, seed + i);
    power += octave.y * octave.y;
    octave *= vec2f(2.0, gain);
  }
  return sum * inverseSqrt(power);
}

// A point of the unit cube, and a fourth number.
fn randomOf(key: u32) -> vec4f { return vec4f(vec4i(vec4u(key & 255u, (key >> 8u) & 255u, (key >> 16u) & 255u, key >> 24u))) / 255.0; }

// One cone for each cell, of many heights, so that a low cover leaves a few large clouds and many small ones.
fn heapsAt(at: vec2f) -> f32 {
  let p = at * HEAPS_ACROSS;
  var nearest = 9.0;
  for (var y = -1.0; y <= 1.0; y += 1.0) {
    for (var x = -1.0; x <= 1.0; x += 1.0) {
      let cell = floor(p) + vec2f(x, y);
      let random = randomOf(keyOf(cell, HEAPS_ACROSS, 7u));
      let offset = cell + random.xy - p;
      nearest = min(nearest, sqrt(dot(offset, offset) + 0.02) + 0.25 * random.w);
    }
  }
  return (HEAPS_MEAN - nearest) / HEAPS_DEVIATION;
}

fn cellsAt(at: vec2f) -> f32 {
  let bent = at + 0.004 * tilingFbm(at, 32.0, 2u, 0.5, 10u);
  return 0.8 * heapsAt(bent) + 0.6 * tilingFbm(at, 16.0, 4u, 0.62, 20u).x;
}

fn regionsAt(at: vec2f) -> f32 { return tilingFbm(at + 0.022 * tilingFbm(at, 6.0, 3u, 0.45, 30u), 8.0, 6u, 0.6, 40u).x; }

// Ice falls from small tufts and is drawn out by the wind: a line integral of sparse spots, along a winding flow.
fn fibresAt(at: vec2f) -> f32 {
  var p = at;
  var sum = 0.0;
  for (var i = 0.5; i < FIBRE_STEPS; i += 1.0) {
    let wind = tilingNoise(p, 5.0, 50u);
    let eddy = tilingNoise(p, 17.0, 51u);
    let spot = max(0.8 * tilingNoise(p, 150.0, 52u).x + 0.6 * tilingNoise(p, 47.0, 53u).x + 0.55 * eddy.y, 0.0);
    sum += spot * spot * (1.0 - i / FIBRE_STEPS);
    p += FIBRE_STRIDE * normalize(vec2f(1.0 + 0.25 * wind.y, 0.3 * wind.x + 0.2 * eddy.x));
  }
  return sum * (3.1 / FIBRE_STEPS);
}

// The square of the distance to the nearest of some scattered points: Worley's noise.
fn creasesAt(at: vec3f, period: f32, seed: u32) -> f32 {
  let p = at * period;
  var nearest = 9.0;
  for (var z = -1.0; z <= 1.0; z += 1.0) {
    let slice = u32(wrapped(floor(p.z) + z, period)) * STEP_Z + seed;
    for (var y = -1.0; y <= 1.0; y += 1.0) {
      for (var x = -1.0; x <= 1.0; x += 1.0) {
        let cell = floor(p) + vec3f(x, y, z);
        let offset = cell + randomOf(keyOf(cell.xy, period, slice)).xyz - p;
        nearest = min(nearest, dot(offset, offset));
      }
    }
  }
  return nearest;
}

fn billowsAt(at: vec3f) -> f32 { return saturate(1.0 - 0.8 * creasesAt(at, 6.0, 60u) - 0.36 * creasesAt(at, 13.0, 61u)); }

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = vec2u(texelCorner(id));
  let part = corner.y / MAP_SIDE;
  let texel = vec2u(corner.x, corner.y % MAP_SIDE);
  let at = vec2f(texel) / f32(MAP_SIDE);
  var value = 0.0;
  if (part == CELLS) {
    value = cellsAt(at);
  } else if (part == REGIONS) {
    value = regionsAt(at);
  } else if (part == FIBRES) {
    value = fibresAt(at);
  } else {
    let index = texel.y * MAP_SIDE + texel.x;
    value = billowsAt(vec3f(vec3u(index % CUBE_SIDE, (index / CUBE_SIDE) % CUBE_SIDE, index / (CUBE_SIDE * CUBE_SIDE))) / f32(CUBE_SIDE));
  }
  output[outputRow(id) + id.x] = bitcast<u32>(value);
}
