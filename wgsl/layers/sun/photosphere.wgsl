// The face of a sun: convection cells, spots and the bright faculae around them. Points are on the unit sphere.
import package::layers::sun::detailParams::params;
import package::math::hash::{hash, unitFloat, STEP_X, STEP_Y, STEP_Z};
import package::math::noise::{noise3, cellIndex};

// Cells to a radius. Our sun's are ten times smaller, and would show only through a telescope.
const GRANULES = 70.0;
const SUPERGRANULES = 11.0;
// With this taken off, a sun is as bright whether or not its cells can be seen.
const NETWORK_MEAN = 0.29;
// Of a spot's radius.
const UMBRA = 0.42;
// As logarithms of brightness.
const UMBRA_DARKNESS = 2.5;
const PENUMBRA_DARKNESS = 1.0;

fn shown(cellsPerTexel: f32) -> f32 { return saturate(2.0 - 3.2 * cellsPerTexel); }

// Voronoi cells. x is high in the middle of a cell and low at its edges, and y is its own random tone. Both average about 0.
fn cellsAt(p: vec3f, seed: u32) -> vec2f {
  let corner = floor(p - 0.5);
  var nearest = vec2f(9.0);
  var own = 0.0;
  for (var i = 0u; i < 8u; i++) {
    let cell = corner + vec3f(f32(i & 1u), f32((i >> 1u) & 1u), f32(i >> 2u));
    let bits = hash((cellIndex(cell.x) * STEP_X + seed) ^ (cellIndex(cell.y) * STEP_Y) ^ (cellIndex(cell.z) * STEP_Z));
    let offset = p - cell - 0.2 - 0.6 * vec3f(unitFloat(bits), unitFloat(bits << 8u), unitFloat(bits << 16u));
    let gap = dot(offset, offset);
    own = select(own, unitFloat(bits << 22u), gap < nearest.x);
    nearest = vec2f(min(gap, nearest.x), min(max(gap, nearest.x), nearest.y));
  }
  let inside = smoothstep(0.0, 0.55, nearest.y - nearest.x) * (1.0 - nearest.x);
  return vec2f(inside - 0.36, inside * (own - 0.5));
}

fn askew(p: vec3f) -> vec3f { return vec3f(0.8 * p.y + 0.6 * p.z, 0.36 * p.y - 0.8 * p.x - 0.48 * p.z, 0.64 * p.z - 0.6 * p.x - 0.48 * p.y); }

fn mottleAt(p: vec3f, lowest: f32, width: f32, seed: u32) -> f32 {
  var sum = 0.0;
  var at = p * lowest;
  var cells = lowest * width;
  for (var octave = 0u; octave < 7u && shown(cells) > 0.0; octave++) {
    sum += noise3(at, seed + octave) * shown(cells) / (1.0 + 0.35 * f32(octave));
    at = askew(at) * 2.1 + 0.37;
    cells *= 2.1;
  }
  return sum;
}

// x is how far the spots darken a point, y how far they calm its granules, and z how near it is to a group.
fn spotsAt(p: vec3f, width: f32, ragged: f32) -> vec3f {
  var sum = vec3f(0.0);
  for (var i = 0u; i < params.photosphere.spotCount; i++) {
    let spot = params.photosphere.spots[i];
    let offset = p - spot.xyz;
    let gap = max(length(offset), 1e-6);
    sum.z += spot.w * saturate(1.0 - gap / (0.1 + 2.5 * spot.w)) * 22.0;
    if (gap < 2.0 * spot.w + 2.0 * width) {
      let blur = width / spot.w;
      let lobes = noise3(offset * (1.3 / spot.w) + 0.4, params.photosphere.seed + i) * shown(blur);
      let threads = noise3(offset * (8.0 / gap + 1.2 / spot.w), params.photosphere.seed + i) * shown(6.0 * width / gap);
      let radii = gap / spot.w * (1.0 + 0.3 * ragged + 0.8 * lobes + 0.25 * threads);
      let fading = 1.0 / (1.0 + blur * blur);
      let umbra = fading * (1.0 - smoothstep(UMBRA - 0.07 - blur, UMBRA + 0.07 + blur, radii));
      let penumbra = fading * (1.0 - smoothstep(0.93 - blur, 1.07 + blur, radii));
      let darkness = UMBRA_DARKNESS * umbra + penumbra * (PENUMBRA_DARKNESS - 1.5 * threads * (1.0 - umbra));
      sum = vec3f(max(sum.x, darkness), max(sum.y, penumbra), sum.z);
    }
  }
  return sum;
}

// How much brighter than the limb-darkened disc a point is, as a logarithm.
fn photosphereAt(p: vec3f, facing: f32, width: f32) -> f32 {
  let mottle = mottleAt(p + 0.1 * params.photosphere.drift, 7.0, width, params.photosphere.seed + 20u);
  let spots = spotsAt(p, width, mottle);
  var granules = 0.0;
  if (shown(1.3 * GRANULES * width) > 0.0) {
    let wobble = vec2f(noise3(p * (1.1 * GRANULES), params.photosphere.seed + 30u), noise3(p * (0.9 * GRANULES), params.photosphere.seed + 33u));
    let cells = cellsAt(askew(p) * GRANULES + 0.55 * vec3f(wobble, -wobble.x) + 4.0 * params.photosphere.drift, params.photosphere.seed + 31u);
    granules = (cells.x + 0.9 * cells.y) * shown(1.3 * GRANULES * width);
  }
  // Magnetic field gathers between the largest cells, and shows bright towards the limb.
  let network = smoothstep(0.0, 0.6, 0.8 * mottle - cellsAt(p * SUPERGRANULES + 0.35 * mottle, params.photosphere.seed + 32u).x);
  let field = 0.3 * params.photosphere.granulation * (network - NETWORK_MEAN) + network * min(spots.z, 1.0);
  let faculae = field * (1.35 - facing) * shown(2.0 * SUPERGRANULES * width);
  return (params.photosphere.granulation * (0.62 * granules + 0.3 * mottle) + faculae) * (1.0 - spots.y) - spots.x;
}
