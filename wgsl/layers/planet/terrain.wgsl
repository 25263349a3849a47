// Noise on a planet's ground. Each sum goes on down to the texel, so there is new detail at every distance.
import package::layers::planet::world::{latticeOf, seedOf};
import package::math::hash::{hash, unitFloat, STEP_X, STEP_Y, STEP_Z};
import package::math::noise::{noise3, cellIndex};
import package::math::slopes::slopedNoise3;

const OCTAVE_RATIO = 2.03;
// Beyond this, f32 cannot place a point within a cell.
const FINEST_FREQUENCY = 60000.0;

// A sum of octaves. `salt` tells it from the others.
struct Spectrum {
  lowest: f32,
  highest: f32,
  gain: f32,
  salt: u32,
}

fn downToTexel(lowest: f32, gain: f32, salt: u32) -> Spectrum { return Spectrum(lowest, FINEST_FREQUENCY, gain, salt); }

// An octave is gone while its cells still span more than a texel, so that the ground does not shimmer as it turns.
const MOST_CELLS_A_TEXEL = 0.72;
fn resolved(cellsPerTexel: f32) -> f32 { return saturate(2.0 - 2.0 * cellsPerTexel / MOST_CELLS_A_TEXEL); }
fn goesOn(spectrum: Spectrum, frequency: f32, width: f32) -> bool {
  return frequency <= spectrum.highest && frequency * width < MOST_CELLS_A_TEXEL;
}

// A planet that fills a screen has texels of this width.
const CLOSE_WIDTH = 0.001;

// How many octaves of what shows on such a planet are finer than this texel. Their mean keeps a distant one as bright.
fn octavesLost(width: f32, most: f32) -> f32 { return clamp(log2(width / CLOSE_WIDTH), 0.0, most); }

fn noiseAt(p: vec3f, frequency: f32, index: u32) -> f32 { return noise3((p * latticeOf(index)) * frequency + 0.37, seedOf(index)); }

// The gradient is for each cell, and the value is w.
fn slopedAt(p: vec3f, frequency: f32, index: u32) -> vec4f {
  let noise = slopedNoise3((p * latticeOf(index)) * frequency + 0.37, seedOf(index));
  return vec4f(latticeOf(index) * noise.xyz, noise.w);
}

fn mottling(p: vec3f, width: f32, spectrum: Spectrum) -> f32 {
  var sum = 0.0;
  var weight = 1.0;
  var index = spectrum.salt;
  for (var frequency = spectrum.lowest; goesOn(spectrum, frequency, width); frequency *= OCTAVE_RATIO) {
    sum += noiseAt(p, frequency, index) * (weight * resolved(frequency * width));
    weight *= spectrum.gain;
    index++;
  }
  return sum;
}

struct Hills {
  // With every octave equally steep, as real ground nearly is.
  slope: vec3f,
  // By the spectrum's gain.
  height: f32,
  // With the fine octaves as strong as the coarse.
  grain: f32,
}

// `creasing` folds each octave along its zeros, into ridges with rough crests and smooth valleys.
fn hillsAt(p: vec3f, width: f32, spectrum: Spectrum, creasing: f32) -> Hills {
  var hills = Hills(vec3f(0.0), 0.0, 0.0);
  var weight = 1.0;
  var roughness = 1.0;
  var index = spectrum.salt;
  for (var frequency = spectrum.lowest; goesOn(spectrum, frequency, width); frequency *= OCTAVE_RATIO) {
    let noise = slopedAt(p, frequency, index);
    let share = resolved(frequency * width);
    let crease = sqrt(noise.w * noise.w + 0.0004 + frequency * frequency * width * width * 0.3);
    let height = mix(noise.w, 1.4 * (0.21 - crease), creasing * share);
    hills.slope += noise.xyz * (mix(1.0, -1.4 * noise.w / crease, creasing) * share * roughness);
    hills.height += height * (weight * share);
    hills.grain += height * (share * roughness);
    roughness = mix(roughness, clamp(1.0 + 2.2 * height, 0.15, 1.6), 0.55);
    weight *= spectrum.gain;
    index++;
  }
  return hills;
}

// Moves a point along the contours of a noise, by about `amount` of a cell. It draws shapes out without tearing them.
fn stirred(p: vec3f, frequency: f32, amount: f32, index: u32) -> vec3f {
  return p + cross(p, slopedAt(p, frequency, index).xyz) * (amount / frequency);
}

// Where a ball, one in each cell of a lattice, cuts the ground. It stays within its cell, so no neighbour is looked at.
struct Disc {
  // From its centre to the point, in its own radii. Beyond 1, the point is outside.
  offset: vec3f,
  radius: f32,
  bits: u32,
}

const SMALLEST_BALL = 0.3;

// Most points are outside the ball. If `isOnlyInside`, they are not worked out, and their disc has no true radius.
fn discAt(p: vec3f, frequency: f32, index: u32, isOnlyInside: bool) -> Disc {
  let q = (p * latticeOf(index)) * frequency + 0.37;
  let cell = floor(q);
  let bits = hash((cellIndex(cell.x) * STEP_X + seedOf(index)) ^ (cellIndex(cell.y) * STEP_Y) ^ (cellIndex(cell.z) * STEP_Z));
  let ball = mix(SMALLEST_BALL, 0.5, unitFloat(bits << 21u));
  let jitter = vec3f(unitFloat(bits), unitFloat(bits << 7u), unitFloat(bits << 14u)) - 0.5;
  let inCell = q - cell - 0.5 - (1.0 - 2.0 * ball) * jitter;
  if (isOnlyInside && dot(inCell, inCell) > ball * ball) { return Disc(vec3f(1.0), 1.0, 0u); }
  let fromBall = latticeOf(index) * inCell;
  // In cells: how high the ball's centre is above the ground, and the chord from the ground below it to the point.
  let centre = p - fromBall / frequency;
  let radial = length(centre);
  let height = (dot(fromBall, fromBall) / frequency - 2.0 * dot(p, fromBall)) / (radial + 1.0);
  let reach = sqrt(max((ball * ball - height * height) / radial, 1e-8));
  return Disc((fromBall + centre * (height / radial)) / reach, reach / frequency, hash(bits));
}
