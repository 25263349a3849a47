// The Moon's ground: its seas and chief craters where they are, among invented hills and lesser craters.
import package::job::table::{table1, table3};
import package::job::tile::texelIndex;
import package::layers::planet::craters::{Craters, cratersAt, withCrater, EJECTA};
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Disc, Spectrum, downToTexel, hillsAt, mottling, octavesLost, resolved};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above, seedOf};
import package::math::noise::noise3;

// The table has two counts, then the seas and the craters. Each starts with its centre and radius.
const FIRST_SEA = 2u;
const SEA_WORDS = 5u;
const CRATER_WORDS = 6u;
// How softly seas run together, and how far noise moves their shores, in the Moon's radii.
const MERGING = 0.024;
const RAGGEDNESS = 0.05;
// A crater's bits say how young it is.
const YOUNG = 0x003ff000u;
const WORN = 0x002c0000u;
// The mean fresh rock of an octave of craters.
const FRESH_MEAN = 0.005;

fn firstCrater() -> u32 { return FIRST_SEA + SEA_WORDS * u32(table1(0u)); }
fn tableEnd() -> u32 { return firstCrater() + CRATER_WORDS * u32(table1(1u)); }

struct Sea {
  // From the nearest shore; below 0 on land.
  depth: f32,
  darkness: f32,
}

fn seaAt(point: vec3f) -> Sea {
  var weights = 1e-30;
  var darkness = 0.0;
  for (var at = FIRST_SEA; at < firstCrater(); at += SEA_WORDS) {
    let depth = table1(at + 3u) - distance(point, table3(at));
    let weight = exp(max(depth / MERGING, -20.0));
    weights += weight;
    darkness += weight * table1(at + 4u);
  }
  return Sea(MERGING * log(weights), darkness / weights);
}

// The fresh rock that one crater has thrown out: a bright collar, and rays.
fn ejectaOf(at: u32, spot: Spot, splash: f32) -> f32 {
  let centre = table3(at);
  let offset = spot.point - centre;
  let gap = max(length(offset), 1e-5);
  let out = gap / (table1(at + 4u) + 1e-6);
  if (out >= 1.0) { return 0.0; }
  let bearing = normalize(offset - centre * dot(offset, centre) + 1e-9);
  let blur = spot.width / gap;
  let spokes = noise3(bearing * 4.5, seedOf(at)) * resolved(4.5 * blur) + 0.7 * noise3(bearing * 13.0, seedOf(at + 1u)) * resolved(13.0 * blur);
  let rays = smoothstep(0.0, 0.55, spokes + 0.25 * splash + 0.3 - 0.45 * out) * exp(1.3 * splash);
  let radius = table1(at + 3u) + spot.width;
  let bowl = exp(-gap * gap / (radius * radius)) * table1(at + 3u) / radius;
  return table1(at + 5u) * ((1.0 - out) * (0.62 * rays * (1.0 - out) + exp(-7.0 * out) * (0.75 + splash)) + 0.9 * bowl);
}

fn withNamedCraters(lesser: Craters, spot: Spot) -> Craters {
  var craters = lesser;
  for (var at = firstCrater(); at < tableEnd(); at += CRATER_WORDS) {
    let reach = EJECTA * table1(at + 3u);
    let offset = (spot.point - table3(at)) / reach;
    let bits = select(WORN, YOUNG, table1(at + 4u) > 0.0) + at;
    if (dot(offset, offset) < 1.0) { craters = withCrater(craters, spot, Disc(offset, reach, bits), smoothstep(1.5, 3.4, reach / spot.width)); }
  }
  return craters;
}

fn surfaceAt(spot: Spot) -> Surface {
  let hills = hillsAt(spot.point, spot.width, downToTexel(7.0, 0.8, 20u), 0.0);
  let sea = seaAt(spot.point);
  let shore = sea.depth + RAGGEDNESS * (mottling(spot.point, spot.width, Spectrum(9.0, 400.0, 0.7, 0u)) - 0.4 * hills.height);
  let mare = above(shore, 0.036, spot.width);
  let craters = withNamedCraters(cratersAt(spot, 0.8, mare), spot);
  var ejecta = FRESH_MEAN * octavesLost(spot.width, 9.0) + 0.3 * craters.brightness;
  for (var at = firstCrater(); at < tableEnd(); at += CRATER_WORDS) { ejecta += ejectaOf(at, spot, hills.height); }

  let soil = mottling(spot.point, spot.width, Spectrum(4.0, 60.0, 0.7, 40u));
  let highland = params.colour * exp(0.24 * hills.height + 0.06 * hills.grain - 0.2 * soil - 0.15 * craters.floors - 0.32 * above(shore + 0.05, 0.12, 0.0));
  // Dark lavas are rich in titanium, and bluer.
  let lava = params.lowColour * exp((1.0 - sea.darkness + 0.45 * soil) * vec3f(0.95, 0.85, 0.7) + 0.16 * hills.height);
  let albedo = mix(mix(highland, lava, mare), params.accentColour, 1.0 - exp(-ejecta * (1.0 - 0.62 * mare)));
  return bareGround(albedo, craters.slope + hills.slope * mix(0.03, 0.005, mare), craters.shade);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
