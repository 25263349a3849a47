// Seen edge-on, a galaxy's arms overlap into a lens, and its dust into one lane.
import package::layers::galaxy::disc::{Disc, blur, cloudsAt, octaves, withinRim};
import package::layers::galaxy::params::params;
import package::layers::galaxy::stars::{crowding, oldColour};
import package::layers::parts::clouds::clouds2;

const LANE_DEPTH = 2.2;
const LANE_THICKNESS = 0.013;
// How far noise moves the lane up and down, and that noise's cells in a radius, across the lane.
const LANE_WANDER = 0.009;
const LANE_CELLS = 26.0;

fn laneDust(disc: Disc) -> f32 {
  let p = disc.seen;
  let along = p.x * p.x;
  let ragged = clouds2(p * vec2f(0.5, 1.0) * LANE_CELLS, octaves(LANE_CELLS * sqrt(params.squash), 7u, 0.78, 5u), 0.3);
  let swelling = exp(params.threads * (0.9 * cloudsAt(p, 4.5, 3u, 0.7, 8u, 0.0).x + 0.3 * ragged.x));
  let height = (p.y + params.laneOffset * (1.0 - along) + LANE_WANDER * ragged.y) / (LANE_THICKNESS * swelling);
  let profile = exp(0.63 - sqrt(height * height + 0.4) - 1.1 * along + 1.3 * ragged.x);
  return params.edgeOn * params.dust * LANE_DEPTH * profile * withinRim(disc);
}

// Old stars in a thick sheet, and young ones in a thin one. A coarse texel misses part of the lane and so gains flux,
// which the blur takes away again. `glow` thickens the sheets, and then less blur is needed.
fn lens(disc: Disc, stars: f32) -> vec3f {
  let p = disc.seen;
  let along = sqrt(p.x * p.x + 0.01);
  let height = sqrt(p.y * p.y + 0.0002 + blur() * blur() * (1.0 - 0.62 * params.glow)) / params.squash;
  let young = 0.3 * along * exp(-1.4 * along - 7.0 * height) * (1.0 + crowding(disc) * (0.5 + 0.5 * stars));
  let old = 1.7 * exp(-3.1 * along - (5.2 - params.glow) * height);
  return mix(params.coreColour, oldColour(disc), 0.6) * old + params.armColour * young;
}
