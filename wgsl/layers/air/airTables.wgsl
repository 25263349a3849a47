// Makes the table of tables.wgsl. The first run finds the depths. Each later one reads the last, and scatters its light again.
import package::job::table::table3;
import package::job::tile::{texelCorner, isInside, outputRow, output3};
import package::layers::air::medium::{Medium, horizonSquared, parcelAt, pathFrom, stepOf};
import package::layers::air::scattering::{Sampling, Sight, scatteredAlong};
import package::layers::air::tables::{cosineOfColumn, DEPTHS, FIRST_GLOW, GLOWS, TABLE_WIDTH};
import package::math::angles::{angleOf, turn, PI};

struct AirTables {
  medium: Medium,
  run: u32,
}

@group(0) @binding(1) var<uniform> params: AirTables;

const DEPTH_STEPS = 96.0;
const GLOW_STEPS = 16.0;
// Directions above the horizon and below it, and round half the compass. Twilight is a thin band low over the sun, so
// they crowd there.
const RISING = 9.0;
const FALLING = 4.0;
const BEARINGS = 4.0;
// The haze's forward peak would need many more directions.
const BLUNTING = 0.5;
const DARKEST = 1e-20;

// A texel's place in its own table, from 0 to 1.
fn shareOf(index: f32, size: vec2f) -> vec2f {
  let row = floor((index + 0.5) / size.x);
  return vec2f(index - row * size.x, row) / (size - 1.0);
}

fn depthAt(share: vec2f) -> vec3f {
  let medium = params.medium;
  let topLift = horizonSquared(medium, medium.top);
  let lift = topLift * share.y * share.y;
  let radius = sqrt(medium.radius * medium.radius + lift);
  let height = lift / (radius + medium.radius);
  let toSpace = max(mix(medium.top - height, sqrt(lift) + sqrt(topLift), share.x), 1e-3);
  let path = pathFrom(medium, height, clamp((topLift - lift - toSpace * toSpace) / (2.0 * radius * toSpace), -1.0, 1.0), false);
  var depth = vec3f(0.0);
  for (var i = 0.0; i < DEPTH_STEPS; i += 1.0) {
    let step = stepOf(medium, path, i, DEPTH_STEPS);
    depth += parcelAt(medium, step.height).extinction * step.length;
  }
  return depth;
}

// The cosine and sine of an elevation `share` of the way from the horizon to a pole.
fn tiltAt(horizon: f32, side: f32, share: f32) -> vec2f { return turn(horizon + (side * 0.5 * PI - horizon) * share * share, 2.0 * PI); }

fn glowAt(share: vec2f) -> vec3f {
  let medium = params.medium;
  let height = max(medium.top * share.y * share.y, 0.01);
  let sunCosine = cosineOfColumn(share.x);
  let sunSine = sqrt(max(1.0 - sunCosine * sunCosine, 0.0));
  let horizon = -angleOf(sqrt(horizonSquared(medium, height)), medium.radius);
  let isFirst = params.run == 1u;
  var light = vec3f(0.0);
  var response = vec3f(0.0);
  for (var ring = 0.0; ring < RISING + FALLING; ring += 1.0) {
    let side = select(-1.0, 1.0, ring < RISING);
    let rings = select(FALLING, RISING, ring < RISING);
    let near = select(ring - RISING, ring, ring < RISING) / rings;
    let tilt = tiltAt(horizon, side, near + 0.5 / rings);
    let band = 0.5 * abs(tiltAt(horizon, side, near + 1.0 / rings).y - tiltAt(horizon, side, near).y);
    for (var i = 0.5; i < BEARINGS; i += 1.0) {
      let round = i / BEARINGS;
      let bearing = turn(round * (0.5 + 0.5 * round), 2.0).x;
      let sight = Sight(height, tilt.y, sunCosine, tilt.y * sunCosine + tilt.x * sunSine * bearing, side < 0.0);
      let scattered = scatteredAlong(medium, sight, Sampling(GLOW_STEPS, BLUNTING, select(1.0, 0.0, isFirst), false));
      let weight = band * (0.5 + round) / BEARINGS;
      light += weight * scattered.light;
      response += weight * scattered.response;
    }
  }
  // At first all later orders are taken to be lit as this spot is.
  return log(light / (1.0 - select(0.0, 0.98, isFirst) * response) + DARKEST);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = texelCorner(id);
  let index = corner.y * TABLE_WIDTH + corner.x;
  var value = vec3f(log(DARKEST));
  if (index >= FIRST_GLOW) {
    if (params.run > 0u) { value = glowAt(shareOf(index - FIRST_GLOW, GLOWS)); }
  } else if (params.run == 0u) {
    value = depthAt(shareOf(index, DEPTHS));
  } else {
    value = table3(3u * u32(index));
  }
  output3(outputRow(id) + 3u * id.x, value);
}
