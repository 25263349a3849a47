// A frozen ocean like Europa's: a bright shell, crossed by stained ridges of every length, and broken here and there into chaos.
import package::layers::planet::craters::cratersAt;
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Spectrum, discAt, downToTexel, hillsAt, mottling, noiseAt, octavesLost, stirred, FINEST_FREQUENCY};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above, latticeOf};
import package::math::hash::unitFloat;
import package::job::tile::texelIndex;

struct Cracks {
  slope: vec3f,
  stain: f32,
}

const GLOBAL_CRACKS = 32u;
const CRACK_RATIO = 1.11;
// Where a stain ends, in half-widths of its crack.
const CRACK_REACH = 7.0;
// The mean stain of an octave of short cracks.
const CRACKS_MEAN = 0.013;

// A double ridge of half-width `half`, at `across` from its groove in the direction `normal`.
fn withCrack(older: Cracks, across: f32, normal: vec3f, half: f32, strength: f32, width: f32) -> Cracks {
  let seen2 = half * half + 0.5 * width * width;
  if (across * across >= CRACK_REACH * CRACK_REACH * seen2) { return older; }
  let seen = sqrt(seen2);
  let sharpness = half / seen;
  let x = across / seen;
  let bell = 1.0 / (1.0 + x * x * (1.0 + 0.5 * x * x));
  let margin = saturate(1.0 - x * x / (CRACK_REACH * CRACK_REACH));
  let groove = sharpness * sharpness * sharpness * saturate(1.0 - 5.0 * x * x);
  let ridge = x * (1.0 - x * x) * bell * bell * sharpness * sharpness * sharpness;
  let stain = sharpness * (bell * (1.0 - 0.6 * groove) + 0.2 * margin * margin) * margin;
  return Cracks(older.slope + normal * (ridge * margin * sqrt(strength)), older.stain + stain * strength * strength);
}

// Arcs of circles on the sphere, which tides have opened across a whole hemisphere.
fn longCracks(p: vec3f, width: f32, rough: f32) -> Cracks {
  var cracks = Cracks(vec3f(0.0), 0.0);
  for (var i = 0u; i < GLOBAL_CRACKS; i++) {
    let twist = latticeOf((i >> 4u) + 5u);
    let local = p * latticeOf(i) * twist;
    let size = fract(0.618034 * f32(i));
    let strength = smoothstep(0.1, 0.8, local.x + 0.5 * size);
    let across = local.z - 0.9 * (fract(0.7549 * f32(i)) - 0.5) * local.x * local.x;
    cracks = withCrack(cracks, across, latticeOf(i) * twist[2], (0.0009 + 0.005 * size * size * size) * exp(0.8 * rough), strength, width);
  }
  return cracks;
}

fn withShortCracks(older: Cracks, p: vec3f, width: f32, rough: f32) -> Cracks {
  var cracks = Cracks(older.slope, older.stain + CRACKS_MEAN * octavesLost(width, 4.4));
  var index = 100u;
  for (var frequency = 1.6; frequency * width < 0.09 && frequency < FINEST_FREQUENCY; frequency *= CRACK_RATIO) {
    let disc = discAt(p, frequency, index, true);
    let inside = 1.0 - dot(disc.offset, disc.offset);
    if (inside > 0.0) {
      let random = vec3f(unitFloat(disc.bits), unitFloat(disc.bits << 8u), unitFloat(disc.bits << 16u)) - 0.5;
      let normal = normalize(cross(random + 1e-4, p));
      let across = (dot(disc.offset, normal) + 0.5 * random.x * inside) * disc.radius;
      let strength = min(2.0 * inside, 1.0) * (0.55 + 0.9 * random.y) * smoothstep(5.5, 12.0, disc.radius / width);
      cracks = withCrack(cracks, across, normal, disc.radius * (0.012 + 0.012 * random.z) * exp(0.5 * rough), strength, width);
    }
    index++;
  }
  return cracks;
}

fn surfaceAt(spot: Spot) -> Surface {
  let hills = hillsAt(spot.point, spot.width, downToTexel(16.0, 0.78, 20u), 0.3);
  let regions = mottling(spot.point, spot.width, Spectrum(1.2, 30.0, 0.62, 0u)) + 0.9 * (params.lowlands - 0.5) - 0.25 * spot.point.y * spot.point.y;
  let chaos = above(regions + 0.3 * hills.height - 0.1, 0.24, spot.width);
  let bent = normalize(stirred(stirred(spot.point, 17.0, 0.02, 40u), 3.0, 0.035, 41u));
  let cracks = withShortCracks(longCracks(bent, spot.width, hills.height), bent, spot.width, hills.height);
  let craters = cratersAt(spot, params.craters, 0.0);

  let ice = mix(params.accentColour, params.colour, smoothstep(-0.65, 0.05, regions)) * exp(0.1 * hills.height + 0.04 * hills.grain);
  let stain = (0.6 * cracks.stain * (1.0 - 0.6 * chaos) + chaos * (0.38 + 0.12 * hills.grain) + 0.1 * smoothstep(-0.5, 0.2, regions)) * exp(0.6 * hills.height - 2.0 * craters.brightness);
  let albedo = ice * pow(params.lowColour / ice, vec3f(1.0 - exp(-1.2 * max(stain, 0.0))));
  let slope = (0.75 * cracks.slope * (1.0 - 0.8 * chaos) + hills.slope * mix(0.016, 0.06, chaos)) * params.relief + 0.6 * craters.slope;
  return bareGround(albedo, slope, 0.5 * craters.shade);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
