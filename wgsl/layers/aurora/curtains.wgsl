// An aurora's curtains as one observer sees them, in the layout of lookUp.wgsl. Lengths are in kilometres.
import package::job::tile::{texelCorner, isInside, outputRow, output};
import package::math::angles::{turn, PI};
import package::math::hash::{hash, unitFloat};
import package::math::noise::{noise3, octaveFade};
import package::layers::aurora::lookUp::{AURORA_COLUMNS, AURORA_SPAN};

struct Aurora {
  colour: vec3f,
  // To the nearest curtain.
  distance: f32,
  topColour: vec3f,
  folds: f32,
  fringeColour: vec3f,
  rays: f32,
  // A point that goes round a circle once a loop of time, at a unit a second.
  clock: vec2f,
  height: f32,
  radius: f32,
  tallness: f32,
  seed: u32,
}

@group(0) @binding(1) var<uniform> params: Aurora;

// Oxygen glows green above a sharp edge at this height, and red far above that.
const LOWER_EDGE = 100.0;
// The row of colours spans this much height, and starts a tenth of it below the edge.
const PROFILE_HEIGHT = 330.0;
// Each pair of curtains is this much further than the last.
const SPACING = 1.55;
// Cells of noise a second.
const SWAY_SPEED = 0.022;
const RAY_SPEED = 0.16;
const RAY_WIDTH = 42.0;

fn colourAt(share: f32) -> vec3f {
  let above = (share - 0.1) * PROFILE_HEIGHT;
  let edge = smoothstep(-7.0, 5.0, above);
  let green = edge * (exp(-max(above, 0.0) / 21.0) + 0.2 * exp(-max(above, 0.0) / 60.0));
  let red = 0.085 * smoothstep(15.0, 130.0, above) * exp(-max(above - 110.0, 0.0) / 75.0);
  let fringe = 0.1 * exp(-(above + 4.0) * (above + 4.0) / 20.0);
  // The light of the curtain's whole length, scattered below it.
  let haze = 0.012 * smoothstep(-33.0, 0.0, above) * (1.0 - edge);
  return (params.colour * (green + haze) + params.topColour * red + params.fringeColour * fringe) * (1.0 - smoothstep(0.55, 0.99, share)) * step(0.002, share);
}

fn drifting(along: f32, speed: f32, seed: u32) -> f32 { return noise3(vec3f(along, params.clock * speed + 0.41), seed); }

struct Curtain {
  // Its least distance, and the bearing in which that lies.
  nearest: f32,
  bearing: f32,
  // Two curtains share their broad shape, and so look like the folds of one.
  pairSeed: u32,
  seed: u32,
}

fn curtainOf(index: u32) -> Curtain {
  let pairSeed = hash(params.seed + index / 2u);
  let nearest = params.distance * pow(SPACING, f32(index / 2u)) * (1.0 + 0.1 * f32(index & 1u));
  return Curtain(nearest, 0.7 * (unitFloat(pairSeed) - 0.5), pairSeed, hash(pairSeed + index));
}

// How far along the curtain a bearing meets it, in multiples of its least distance, and the log of the distance there.
fn meetingAt(curtain: Curtain, bearing: f32) -> vec2f {
  // It curves round the observer a little, as the auroral oval seems to.
  let aside = turn(clamp(0.78 * (bearing - curtain.bearing), -1.5, 1.5), 2.0 * PI);
  let along = aside.y / aside.x;
  let broad = drifting(1.1 * along, SWAY_SPEED, curtain.pairSeed);
  let fine = drifting(3.1 * along + broad, 2.0 * SWAY_SPEED, curtain.seed) + 0.35 * drifting(8.3 * along, 4.0 * SWAY_SPEED, curtain.seed + 1u);
  return vec2f(along, log(curtain.nearest / aside.x) + params.folds * (0.75 * broad + 0.26 * fine));
}

// About 0. `width` is a texel's, in kilometres.
fn raysAt(along: f32, width: f32, seed: u32) -> f32 {
  var sum = 0.0;
  var cells = 1.0 / RAY_WIDTH;
  var weight = 1.0;
  for (var i = 0u; i < 5u; i++) {
    sum += weight * octaveFade(1.4 * cells * width) * drifting(along * cells + sum, RAY_SPEED * (1.0 + 0.5 * f32(i)), seed + i);
    cells *= 2.2;
    weight *= 0.85;
  }
  return sum;
}

fn curtainTexel(curtain: Curtain, share: f32) -> vec3f {
  let step = AURORA_SPAN / AURORA_COLUMNS;
  let bearing = (share - 0.5) * AURORA_SPAN;
  let meeting = meetingAt(curtain, bearing);
  let next = meetingAt(curtain, bearing + step);
  let distance = exp(meeting.y);
  // Where it is seen edge-on, more of it lies along the line of sight.
  let slant = length(vec2f(1.0, (next.y - meeting.y) / step));
  let rays = params.rays * raysAt(meeting.x * curtain.nearest, (next.x - meeting.x) * curtain.nearest, curtain.seed + 2u);
  let stretches = smoothstep(-0.3, 0.35, drifting(0.9 * meeting.x, 1.5 * SWAY_SPEED, curtain.seed + 9u));
  let ends = (1.0 - smoothstep(0.7, 0.99, abs(2.0 * share - 1.0))) * (1.0 - smoothstep(700.0, 1500.0, distance));
  let edge = LOWER_EDGE - 3.0 * rays - params.height - 0.5 * distance * distance / params.radius;
  let tallness = params.tallness * exp(0.55 * rays + 0.5 * (stretches - 0.5));
  return vec3f(edge / distance, min(slant, 3.0) * stretches * ends * exp(0.9 * rays), min(distance, 2000.0) / (PROFILE_HEIGHT * tallness));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = texelCorner(id);
  let share = (corner.x + 0.5) / AURORA_COLUMNS;
  var value = colourAt(share);
  if (corner.y > 0.0) { value = curtainTexel(curtainOf(u32(corner.y) - 1u), share); }
  let at = outputRow(id) + 2u * id.x;
  output[at] = pack2x16float(value.rg);
  output[at + 1u] = pack2x16float(vec2f(value.b, 0.0));
}
