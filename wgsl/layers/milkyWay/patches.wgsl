// The bright nebulae, the Magellanic Clouds and the glow of globular clusters, as ovals that noise then roughens.
import package::job::table::{table, table1, table3};
import package::job::tile::tile;
import package::layers::milkyWay::galactic::{params, noiseAt};
import package::layers::parts::grid::capsAt;

// A record is: centre, reach, long axis, radius, colour, squash, hollowness, and whether it is gas.
const REACH = 3u;
const AXIS = 4u;
const RADIUS = 7u;
const COLOUR = 8u;
const SQUASH = 11u;
const HOLLOW = 12u;
const IS_GAS = 13u;
// src/layers/milky-way/plan.ts has this too.
const WIDEST_BLUR = 0.012;
// How far noise moves an oval's edge, in its radii. For stars it is for each radian of radius, so that globulars stay round.
const GAS_ROUGHNESS = 0.42;
const STARS_ROUGHNESS = 9.0;

struct Patches {
  gas: vec3f,
  stars: vec3f,
}

// 1 at its brightest. One that is smaller than a texel is spread wider, keeping its flux.
fn ovalAt(record: u32, offset: vec3f, roughness: f32) -> f32 {
  let axis = table3(record + AXIS);
  let radii = table1(record + RADIUS) * vec2f(1.0, table1(record + SQUASH));
  let blur = min(tile.footprint, WIDEST_BLUR);
  let blurred = sqrt(radii * radii + blur * blur);
  let local = vec2f(dot(offset, axis), dot(offset, cross(table3(record), axis))) / blurred;
  let hollow = table1(record + HOLLOW);
  let fromCrest = (length(local) * (1.0 - roughness * (1.0 - 0.7 * hollow)) - 0.9 * hollow) / (1.0 - 0.9 * hollow);
  return exp(-2.3 * fromCrest * fromCrest) * (radii.x * radii.y / (blurred.x * blurred.y));
}

fn patchesAt(direction: vec3f) -> Patches {
  var sum = Patches(vec3f(0.0), vec3f(0.0));
  let span = capsAt(params.index, params.indexRows, direction);
  if (span.x == span.y) { return sum; }
  let noise = noiseAt(direction, 70.0, 8u, 0.8, 0.3, 11u);
  let billows = clamp(noise.x + 0.6 * noise.y, -1.0, 0.8);
  for (var at = span.x; at < span.y; at++) {
    let record = table[at];
    let offset = direction - table3(record);
    let isGas = table1(record + IS_GAS);
    let roughness = billows * mix(min(STARS_ROUGHNESS * table1(record + RADIUS), 0.3), GAS_ROUGHNESS, isGas);
    let light = table3(record + COLOUR) * (ovalAt(record, offset, roughness) * saturate(4.0 - 4.0 * length(offset) / table1(record + REACH)));
    sum.gas += light * isGas;
    sum.stars += light * (1.0 - isGas);
  }
  return Patches(sum.gas * exp(0.9 * billows - 0.15), sum.stars);
}
