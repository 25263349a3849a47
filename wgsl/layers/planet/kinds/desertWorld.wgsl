// A dry world like Mars: bright dust, dark rock that the wind has swept, worn craters, canyons and caps of frost.
import package::layers::planet::craters::cratersAt;
import package::layers::planet::flow::downwind;
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Spectrum, downToTexel, hillsAt, mottling, noiseAt, slopedAt, stirred};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above};
import package::job::tile::texelIndex;

const FROST = vec3f(0.66, 0.63, 0.6);
const CANYON_FREQUENCY = 2.1;

// The slope of its walls, and how much of its floor is here as w. `rough` makes them ragged.
fn canyonAt(spot: Spot, rough: f32) -> vec4f {
  let fault = slopedAt(spot.point * vec3f(0.6, 1.4, 0.6), CANYON_FREQUENCY, 50u);
  let half = 0.075 * smoothstep(0.05, 0.4, noiseAt(spot.point, 1.7, 51u));
  let blur = 2.0 * CANYON_FREQUENCY * spot.width;
  let across = fault.w + 0.035 * rough;
  let wall = saturate((half - abs(across)) / (0.012 + blur));
  let steepness = 4.0 * wall * (1.0 - wall) * 0.012 / (0.012 + blur);
  return vec4f(fault.xyz * (sign(across) * steepness), wall);
}

fn surfaceAt(spot: Spot) -> Surface {
  let p = spot.point;
  let hills = hillsAt(p, spot.width, downToTexel(8.0, 0.66, 20u), 0.6);
  let plains = smoothstep(-0.2, 0.2, noiseAt(p, 1.1, 52u) + 0.3 * p.y + 0.12 * hills.height);
  let craters = cratersAt(spot, params.craters, plains);
  let canyon = canyonAt(spot, hills.height);

  let blown = stirred(downwind(p, 0.3 * p.y), 2.4, 0.07, 0u);
  let streaks = mottling(blown * vec3f(0.45, 1.0, 0.45), spot.width, downToTexel(24.0, 0.82, 60u));
  let swept = mottling(blown * vec3f(1.0, 1.3, 1.0), 1.3 * spot.width, Spectrum(1.4, 60.0, 0.62, 1u)) + 0.13 * streaks - 0.1 * hills.height
    + 0.26 * craters.floors + 0.2 * canyon.w - 0.12 * craters.brightness - 0.14 * plains + 0.9 * (params.lowlands - 0.45);
  let dust = mix(params.colour, params.accentColour, smoothstep(0.0, 0.7, -swept + 0.15 * hills.height));
  let ground = dust * pow(params.lowColour / dust, vec3f(smoothstep(-0.14, 0.34, swept))) * exp(0.07 * hills.grain + 0.1 * streaks);

  let frost = above(abs(p.y) + 0.02 * hills.grain + 0.05 * swept + 0.22 * params.caps - 1.04, 0.02, spot.width) * saturate(10.0 * params.caps);
  let slope = 0.9 * craters.slope + (hills.slope * mix(0.06, 0.018, plains) + 0.45 * canyon.xyz) * params.relief;
  return bareGround(mix(ground, FROST, frost), slope, 0.6 * craters.shade);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
