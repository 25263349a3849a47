// A living world: seas with shallow shelves, forests and deserts by latitude, mountain chains, polar ice and cities.
import package::layers::planet::surface::Surface;
import package::layers::planet::terrain::{Spectrum, discAt, downToTexel, hillsAt, mottling, noiseAt, stirred};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above};
import package::math::angles::turn;
import package::math::hash::unitFloat;
import package::job::tile::texelIndex;

const SNOW = vec3f(0.68, 0.72, 0.76);
const SHALLOWS = vec3f(0.006, 0.04, 0.04);
// The mean light of one lattice of towns, as it counts where they are too small to see.
const TOWN_MEAN = 0.003;
// A town's radius over that of its disc.
const TOWN_SIZE = 0.3;

// Above 0 on land.
fn altitudeAt(spot: Spot) -> f32 {
  let drifted = stirred(spot.point, 1.6, 0.17, 0u);
  return mottling(drifted, spot.width, downToTexel(1.15, 0.615, 1u)) + 0.85 * (0.5 - params.lowlands);
}

fn townsAt(spot: Spot, settled: f32) -> f32 {
  var lamps = 0.0;
  var index = 120u;
  for (var frequency = 16.0; frequency < 1500.0; frequency *= 1.45) {
    let disc = discAt(spot.point, frequency, index, false);
    // A town is widened to a texel, and keeps its light.
    let spread = clamp(1.3 * spot.width / disc.radius, TOWN_SIZE, 1.0);
    let falloff = saturate(1.0 - length(disc.offset) / spread);
    let rank = unitFloat(disc.bits);
    let town = 0.3 * falloff * falloff * rank * rank * rank / (spread * spread);
    lamps += mix(TOWN_MEAN, town, smoothstep(0.9, 1.6, disc.radius / spot.width));
    index++;
  }
  return 2.2 * lamps * settled * exp(1.9 * mottling(spot.point, spot.width, downToTexel(30.0, 0.9, 140u)));
}

fn surfaceAt(spot: Spot) -> Surface {
  let p = spot.point;
  let altitude = altitudeAt(spot);
  let land = above(altitude, 0.0, 1.3 * pow(spot.width, 0.85));
  let hills = hillsAt(p, spot.width, downToTexel(14.0, 0.72, 20u), 1.0);
  let chain = noiseAt(p, 2.6, 40u) + 0.15 * altitude;
  let mountains = exp(-130.0 * chain * chain) * smoothstep(0.0, 0.1, altitude);

  let climate = mottling(p, spot.width, downToTexel(2.4, 0.72, 44u));
  let dryness = -0.3 * turn(p.y, 0.85).x + 0.9 * climate + 0.9 * min(altitude, 0.25) + 0.1 * hills.height - 0.09 * hills.grain - 0.5 * p.y * p.y;
  let forest = params.colour * exp(vec3f(1.1, 0.7, 0.5) * (dryness - 0.25 * hills.grain));
  let sand = params.accentColour * exp(vec3f(0.75, 0.9, 1.05) * (0.8 * climate - 0.5 * hills.height - 0.15 * hills.grain - 0.4 * mountains));
  var ground = forest * pow(sand / forest, vec3f(saturate(smoothstep(-0.1, 0.45, dryness) + 0.35 * mountains)));
  let cold = abs(p.y) + 0.09 * climate + 0.3 * params.caps - 1.05;
  let snow = above(cold + 0.06 * hills.grain + 0.04 + mountains * (0.1 + 0.6 * hills.height), 0.07, spot.width) * saturate(10.0 * params.caps);
  ground = mix(ground, SNOW, snow);

  let shelf = exp(min(altitude, 0.0) * 70.0 * exp(3.0 * climate));
  let pack = above(cold + 0.025 * hills.grain, 0.02, spot.width) * saturate(10.0 * params.caps);
  let sea = mix(params.lowColour * exp(0.3 * climate) + SHALLOWS * shelf, SNOW, pack);

  var surface = Surface(mix(sea, ground, land), hills.slope * (params.relief * land * (0.028 + 0.11 * mountains)), 0.0, 0.0, 0.0, 0.0, 0.0);
  surface.gloss = (1.0 - land) * (1.0 - pack) * (1.0 + 0.4 * hills.height);
  if (params.cities > 0.0 && land > 0.0) {
    let crowded = noiseAt(p, 7.0, 118u) + 0.35 * exp(-14.0 * max(altitude, 0.0)) - 0.9 * max(dryness, 0.0) - 0.4 * mountains;
    surface.glow = params.cities * townsAt(spot, land * (1.0 - snow) * min(exp(7.0 * (crowded - 0.3)), 1.6));
  }
  return surface;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
