// A Schwarzschild hole's shadow and disc. Each ray is followed back in its own plane, as u = 1/r against the angle φ that
// it has gone round. bend.wgsl has already lensed what lies behind.
import package::layers::hole::disc::{Disc, discAt, INNER_EDGE};
import package::math::angles::{angleOf, turn, PI};
import package::math::sampling::{nudged, sampleOffset, SAMPLE_REACH};
import package::stack::composite::composite;
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct BlackHole {
  // Right, up and forward as seen.
  frame: mat3x3f,
  // From those axes to the disc's, in which it lies in z = 0 and turns from x to y.
  axes: mat3x3f,
  disc: Disc,
  // The observer's, in Schwarzschild radii.
  distance: f32,
  // Angles: the shadow's radius, and that beyond which there is nothing.
  shadow: f32,
  reach: f32,
  // The samples for a texel of the disc. A small or edge-on disc needs more than one.
  samples: f32,
  // A hole smaller than a few texels is drawn larger and this much fainter.
  dilution: f32,
}

@group(0) @binding(1) var<uniform> params: BlackHole;

// The disc's own image, its far side or underside, and two photon rings.
const CROSSINGS = 4;
const STEPS_A_CROSSING = 8;
const RING_SAMPLES = 8.0;
const EDGE_SAMPLES = 32.0;
// The photon rings lie within this share of the shadow's radius from its edge.
const RING_WIDTH = 0.06;
// The width of the thinnest, as a share of the same radius.
const THINNEST_RING = 0.0005;

// An orbit is (u, du/dφ), and then the derivatives of both by the ray's angle, which say how far apart texels land.
fn rateOf(orbit: vec4f) -> vec4f { return vec4f(orbit.y, orbit.x * (1.5 * orbit.x - 1.0), orbit.w, orbit.z * (3.0 * orbit.x - 1.0)); }

// A ray that has escaped or fallen in never comes back.
fn isFree(orbit: vec4f) -> bool { return orbit.x > 0.0 && orbit.x < 1.0; }

// By Runge and Kutta's rule.
fn advanced(start: vec4f, angle: f32) -> vec4f {
  let step = angle / f32(STEPS_A_CROSSING);
  var orbit = start;
  for (var i = 0; i < STEPS_A_CROSSING && isFree(orbit); i++) {
    let a = rateOf(orbit);
    let b = rateOf(orbit + 0.5 * step * a);
    let c = rateOf(orbit + 0.5 * step * b);
    orbit += (a + 2.0 * (b + c) + rateOf(orbit + step * c)) * (step / 6.0);
  }
  return orbit;
}

// The disc's light along a ray, and the share that it lets through as w. `width` is the angle that the ray stands for.
fn discAlong(local: vec3f, width: f32) -> vec4f {
  let sine = max(length(local.xy), 1e-3 * params.shadow);
  let observer = -params.axes[2];
  let sideways = params.axes * vec3f(local.xy / sine, 0.0);
  let start = 1.0 / params.distance;
  let slope = start * sqrt(1.0 - start);
  // The light goes the other way from the ray.
  let momentum = -cross(observer, sideways).z * sine / slope;

  var angle = angleOf(abs(observer.z), -sideways.z * sign(observer.z));
  let first = turn(angle, 2.0 * PI);
  var bearing = observer.xy * first.x + sideways.xy * first.y;
  // How far round the crossing moves for a step of one texel around the hole.
  let sweep = width / sine * abs(observer.z) / (observer.z * observer.z + sideways.z * sideways.z);
  var orbit = vec4f(start, slope * local.z / sine, 0.0, -slope * width / (sine * sine));
  var seen = vec4f(0.0, 0.0, 0.0, 1.0);
  for (var crossing = 0; crossing < CROSSINGS && isFree(orbit); crossing++) {
    orbit = advanced(orbit, angle);
    if (orbit.x * params.disc.outer > 1.0 && orbit.x * INNER_EDGE < 1.0) {
      let blur = length(vec3f(orbit.z, sweep * orbit.y * cross(observer, sideways).z, 0.2 * sweep * orbit.x)) / orbit.x;
      let gas = discAt(params.disc, 1.0 / orbit.x, bearing, momentum, blur);
      seen = vec4f(seen.rgb + seen.w * gas.rgb, seen.w * (1.0 - gas.w));
    }
    angle = PI;
    bearing = -bearing;
  }
  return seen;
}

fn arcSinh(x: f32) -> f32 { return sign(x) * log(abs(x) + sqrt(x * x + 1.0)); }

// Each photon ring is e^π times thinner than the last and as much nearer to the shadow, so samples crowd towards it in the
// same way. This gives the offset of the sample `share` of the way across a texel, and its weight as z.
fn sampleAtRing(outside: f32, share: f32, around: f32) -> vec3f {
  let unit = THINNEST_RING * params.shadow;
  let reach = SAMPLE_REACH * tile.footprint;
  let growth = exp(mix(arcSinh((outside - reach) / unit), arcSinh((outside + reach) / unit), share));
  let offset = 0.5 * unit * (growth - 1.0 / growth) - outside;
  return vec3f(offset, around, max(1.0 - abs(offset) / reach, 1e-3) * (growth + 1.0 / growth));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let local = read3(DIRECTION, texel) * params.frame;
  let angle = angleOf(length(local.xy), local.z);
  if (angle >= params.reach) { return; }
  let outside = angle - params.shadow;
  var seen = vec4f(0.0, 0.0, 0.0, 1.0);
  if (params.disc.density > 0.0) {
    let isAtRing = outside > -tile.footprint && outside < RING_WIDTH * params.shadow + tile.footprint;
    let count = select(params.samples, select(RING_SAMPLES, EDGE_SAMPLES, outside < 2.0 * tile.footprint), isAtRing);
    var sum = vec4f(0.0);
    var weights = 0.0;
    for (var i = 0.0; i < count; i += 1.0) {
      var sample = vec3f(sampleOffset(i, count) * tile.footprint, 1.0);
      if (isAtRing) { sample = sampleAtRing(outside, (i + 0.5) / count, sample.y); }
      sum += discAlong(nudged(local, sample.xy), tile.footprint) * sample.z;
      weights += sample.z;
    }
    seen = sum / weights;
  }
  let through = seen.w * smoothstep(-0.9, 0.9, outside / tile.footprint);
  composite(texel, seen.rgb * params.dilution, vec3f(mix(1.0, through, params.dilution)));
}
