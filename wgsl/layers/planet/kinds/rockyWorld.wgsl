// An airless world like the Moon: cratered highlands, basins flooded with dark lava, and the rays of young craters.
import package::layers::planet::craters::{Craters, cratersAt, withCrater, EJECTA};
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Disc, Spectrum, downToTexel, hillsAt, mottling, octavesLost, resolved};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above, seedOf, LANDMARKS};
import package::math::noise::noise3;
import package::job::tile::texelIndex;

// A ray crater's radius, and how far its rays reach, over its landmark's radius.
const RAY_CRATER = 0.075;
const RAY_REACH = 3.6;
// Its bits make a crater as young as can be.
const YOUNGEST = 0x003ff000u;
// The mean fresh rock of an octave of craters.
const FRESH_MEAN = 0.007;

// Above 0 within the maria.
fn basinDepth(spot: Spot) -> f32 {
  var basins = 0.0;
  for (var i = 0u; i < LANDMARKS; i++) {
    let basin = params.landmarks[i];
    basins = max(basins, 1.0 - smoothstep(0.55, 1.35, distance(spot.point, basin.xyz) / basin.w));
  }
  return 0.5 * basins + 0.8 * mottling(spot.point, spot.width, Spectrum(1.3, 400.0, 0.62, 0u)) + 1.4 * params.lowlands - 0.76;
}

// Exchanging a landmark's axes gives a second random place, apart from its basin.
fn rayCrater(i: u32) -> vec4f { return vec4f(params.landmarks[i].zxy, params.landmarks[i].w); }

fn raysAt(spot: Spot, splash: f32) -> f32 {
  var rays = 0.0;
  for (var i = 0u; i < LANDMARKS; i++) {
    let crater = rayCrater(i);
    let offset = spot.point - crater.xyz;
    let gap = max(length(offset), 1e-5);
    let out = gap / (RAY_REACH * crater.w);
    if (out < 1.0) {
      let bearing = normalize(offset - crater.xyz * dot(offset, crater.xyz) + 1e-9);
      let blur = spot.width / gap;
      let spokes = noise3(bearing * 4.5, seedOf(i)) * resolved(4.5 * blur) + 0.7 * noise3(bearing * 15.0, seedOf(i + 8u)) * resolved(15.0 * blur);
      let streaks = smoothstep(0.0, 0.55, spokes + 0.22 * splash + 0.16 - 0.42 * out);
      rays += (1.0 - out) * (0.75 * streaks * (1.0 - out) * exp(1.3 * splash) + exp(-15.0 * out) * (1.9 + 1.5 * splash));
    }
  }
  return rays;
}

fn withRayCraters(older: Craters, spot: Spot) -> Craters {
  var craters = older;
  for (var i = 0u; i < LANDMARKS; i++) {
    let crater = rayCrater(i);
    let reach = EJECTA * RAY_CRATER * crater.w;
    let offset = (spot.point - crater.xyz) / reach;
    let share = smoothstep(1.5, 3.4, reach / spot.width) * min(params.craters, 1.0);
    if (dot(offset, offset) < 1.0) { craters = withCrater(craters, spot, Disc(offset, reach, YOUNGEST + i), share); }
  }
  return craters;
}

fn surfaceAt(spot: Spot) -> Surface {
  let hills = hillsAt(spot.point, spot.width, downToTexel(7.0, 0.8, 20u), 0.0);
  let mare = above(basinDepth(spot) - 0.1 * hills.height, 0.11, 3.0 * spot.width) * saturate(20.0 * params.lowlands);
  let craters = withRayCraters(cratersAt(spot, params.craters, mare), spot);
  let soil = mottling(spot.point, spot.width, Spectrum(3.0, 30.0, 0.7, 40u));
  // Lavas differ in titanium, from blue to brown.
  let lava = params.lowColour * exp(soil * vec3f(0.72, 0.64, 0.54) + 0.2 * hills.height);
  let highland = params.colour * exp(0.3 * hills.height + 0.08 * hills.grain - 0.3 * soil - 0.22 * craters.floors);
  let fresh = 0.4 * craters.brightness + (0.6 * raysAt(spot, hills.height) + FRESH_MEAN * octavesLost(spot.width, 9.0)) * min(params.craters, 1.0);
  let albedo = mix(mix(highland, lava, mare), params.accentColour, 1.0 - exp(-fresh * (1.0 - 0.6 * mare)));
  let slope = craters.slope + hills.slope * (params.relief * mix(0.036, 0.006, mare));
  return bareGround(albedo, slope, craters.shade);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
