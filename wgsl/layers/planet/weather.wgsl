// Water clouds over a solid world: fronts wound into cyclones, decks that break into cells, and fields of cumulus.
import package::layers::planet::flow::{Carried, downwind, throughEddies};
import package::layers::planet::surface::CLOUD_HEIGHT;
import package::layers::planet::terrain::{Spectrum, downToTexel, hillsAt, mottling, noiseAt, stirred};
import package::layers::planet::world::{params, Spot, spotAt};
import package::math::angles::turn;
import package::job::tile::{texelIndex, read1, write1, CLOUD, CLOUD_LIGHT, SHADE};

const CYCLONE_SIZES = 4u;
const PUFFS = 45.0;
const PUFF_GAIN = 0.86;
// The spread of the fronts that a texel one radius wide would hide.
const LOST_FRONTS = 0.25;

fn carriedByWeather(spot: Spot) -> Carried {
  let latitude = spot.point.y;
  // Cyclones turn opposite ways either side of the equator, and there are none on it.
  let sense = params.storms * clamp(3.0 * latitude, -1.0, 1.0);
  var air = Carried(spot.point, spot.width);
  var frequency = 3.4;
  for (var index = 60u; index < 60u + CYCLONE_SIZES; index++) {
    air = throughEddies(air, frequency, sense * 4.2, index);
    frequency *= 0.84;
  }
  let westerlies = 0.22 * turn(latitude, 1.3).x;
  let blown = stirred(downwind(air.point, westerlies), 2.4, 0.26, 67u);
  return Carried(blown + vec3f(params.drift.x, 0.0, params.drift.y) * 0.1, 1.2 * air.width);
}

// Above 0 where it is overcast.
fn frontsAt(spot: Spot, air: Carried) -> f32 {
  let fronts = mottling(air.point * vec3f(1.0, 1.6, 1.0), 1.3 * air.width, Spectrum(2.4, 50.0, 0.64, 70u));
  // Air rises at the equator and in the storm belts, and sinks over the subtropics.
  let belts = 0.1 * turn(spot.point.y, 0.8).x + 0.1 * abs(spot.point.y);
  return fronts + belts + 1.3 * (params.clouds - 0.66);
}

// Thin, high streaks around the fronts.
fn cirrusAt(air: Carried, fronts: f32) -> f32 {
  let fibres = mottling(air.point * vec3f(0.3, 1.0, 0.3), air.width, Spectrum(22.0, 900.0, 0.78, 100u));
  return 0.2 * smoothstep(-0.15, 0.75, fronts + 0.45 * fibres);
}

// A cloud sends back more light the thicker it is, without ever sending back all. `blur` softens its edge.
fn opacityOf(thickness: f32, blur: f32) -> f32 {
  let depth = 2.1 * (thickness + sqrt(thickness * thickness + blur * blur)) * smoothstep(-3.0 * blur, 0.0, thickness);
  return depth * depth / (depth * depth + 0.5 * depth + 0.35);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (!spot.shows) { return; }
  let air = carriedByWeather(spot);
  // Towers and cells grow faster than the wind can draw them out.
  let towers = mottling(spot.point, spot.width, Spectrum(11.0, 40.0, 0.9, 110u));
  let fronts = frontsAt(spot, air) + 0.24 * towers;
  // Cumulus fills the clear air between fronts, and sheets are smooth.
  let lumpy = (0.16 + 0.36 * smoothstep(-0.3, 0.25, noiseAt(air.point, 6.0, 80u))) / (1.0 + 3.0 * max(fronts, 0.0));
  let base = max(fronts, 0.45 * fronts - 0.07);
  let tops = hillsAt(spot.point, spot.width, downToTexel(PUFFS, PUFF_GAIN, 81u), 0.0);
  let rise = dot(spot.point, params.sun);
  let level = params.sun - spot.point * rise;
  let overhead = mottling(spot.point + level * (CLOUD_HEIGHT / max(rise, 0.15)), spot.width, Spectrum(PUFFS, 1600.0, PUFF_GAIN, 81u));
  // Clouds that are finer than a texel still cover part of it.
  let blur = 0.02 + lumpy * min(0.36 * pow(spot.width * PUFFS, 0.35), 0.25) + LOST_FRONTS * sqrt(min(spot.width, 0.13));
  let present = saturate(8.0 * params.clouds);
  let cirrus = cirrusAt(air, fronts);
  write1(CLOUD, texel, present * mix(cirrus, 1.0, opacityOf(base + lumpy * tops.height, blur)));
  write1(SHADE, texel, max(read1(SHADE, texel), 0.9 * present * opacityOf(base + lumpy * overhead, blur)));
  write1(CLOUD_LIGHT, texel, -0.14 * lumpy * dot(tops.slope, level) / (max(rise, 0.0) + 0.1));
}
