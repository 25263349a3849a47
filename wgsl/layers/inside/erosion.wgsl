// The fine shape of a cloud's surface, which starlight has eaten into.
import package::math::noise::octaveFade;
import package::math::slopes::noiseAlong3;
import package::layers::parts::clouds::{turned3, detailFootprint, LACUNARITY};
import package::layers::inside::reach::{octaveMatters, AMPLITUDE};
import package::layers::inside::surroundings::params;

const OCTAVES = 9u;
const FREQUENCY = 6.0;
const GAIN = 0.6;
// Fine octaves are steeper, but light spreads round them.
const SLOPE_GAIN = 0.8;
// An octave is left out where its amplitude, times what is left of the ray, is less than this. At twice that it is whole.
const UNSEEN = 0.002;

// Shapes are drawn out along the light by this much, and keep their width at this distance from a star.
const STREAKING = 0.35;
const WALL = 0.8;
// As in src/layers/inside/places.ts.
const STAR_DISTANCE = 1.5;

struct Wind {
  // Towards the stars, by their strength. It is short where they oppose each other.
  upwind: vec3f,
  // Moves points towards the walls of the stars' hollows.
  squeeze: vec3f,
}

// Sums over the stars of each one's place and 1, weighted by its pull, and by that over its distance.
struct Pulls {
  plain: vec4f,
  overDistance: vec4f,
}

fn pullOf(star: vec4f, p: vec3f, radius: f32) -> Pulls {
  let nearness2 = 0.5 / (0.5 * (radius * radius + (STAR_DISTANCE * STAR_DISTANCE + 0.01)) - dot(star.xyz, p));
  let pull = star.w * (nearness2 * nearness2);
  let overDistance = pull * sqrt(nearness2);
  return Pulls(vec4f(star.xyz * pull, pull), vec4f(star.xyz * overDistance, overDistance));
}

fn summed(a: Pulls, b: Pulls) -> Pulls { return Pulls(a.plain + b.plain, a.overDistance + b.overDistance); }

// Three at once need not wait for each other. A star that the nebula lacks has no power.
fn threePulls(first: u32, p: vec3f, radius: f32) -> Pulls {
  let two = summed(pullOf(params.stars[first], p, radius), pullOf(params.stars[first + 1u], p, radius));
  return summed(two, pullOf(params.stars[first + 2u], p, radius));
}

fn windAt(direction: vec3f, radius: f32) -> Wind {
  let p = direction * radius;
  var pulls = threePulls(0u, p, radius);
  if (params.starCount > 3u) { pulls = summed(pulls, threePulls(3u, p, radius)); }
  let share = 1.0 / pulls.plain.w;
  let upwind = (pulls.overDistance.xyz - p * pulls.overDistance.w) * share;
  return Wind(upwind, (pulls.plain.xyz * share - p - WALL * upwind) * STREAKING);
}

struct Surface {
  // Negative outside the cloud.
  depth: f32,
  // Positive where the cloud thins towards the light.
  facing: f32,
  // From 0 where the light is behind the viewer, to 1 where it comes from the side or beyond.
  grazing: f32,
}

fn octaveShare(depth: f32, perAmplitude: f32, seen: f32, cellsPerTexel: f32) -> f32 {
  return min(octaveMatters(depth, perAmplitude), seen * (1.0 / UNSEEN) - 1.0) * octaveFade(cellsPerTexel);
}

// `through` is what is left of the ray.
fn eroded(coarseDepth: f32, direction: vec3f, radius: f32, through: f32) -> Surface {
  let wind = windAt(direction, radius);
  var shape = vec2f(coarseDepth, 0.0);
  var at = (direction * radius + wind.squeeze) * FREQUENCY + vec3f(params.drift, 0.0);
  var upwind = wind.upwind;
  var cellsPerTexel = detailFootprint() * radius * FREQUENCY;
  var amplitude = AMPLITUDE;
  var perAmplitude = 1.0 / AMPLITUDE;
  var share = max(octaveShare(coarseDepth, perAmplitude, through * amplitude, cellsPerTexel), 0.0);
  for (var octave = 0u; octave < OCTAVES; octave++) {
    shape += noiseAlong3(at, upwind, params.seed + octave) * (vec2f(amplitude, -1.0) * share);
    cellsPerTexel *= LACUNARITY;
    amplitude *= GAIN;
    perAmplitude *= 1.0 / GAIN;
    share = octaveShare(shape.x, perAmplitude, through * amplitude, cellsPerTexel);
    if (share <= 0.0) { break; }
    at = turned3(at) * LACUNARITY + 0.37;
    upwind = turned3(upwind) * SLOPE_GAIN;
  }
  return Surface(shape.x, shape.y, saturate(0.9 + dot(wind.upwind, direction)));
}
