// Craters of every size, the smaller laid over the larger. Each size covers the same share of the ground, which is a
// count that falls as the diameter squared.
import package::layers::planet::terrain::{Disc, discAt, FINEST_FREQUENCY};
import package::layers::planet::world::{params, Spot};
import package::math::hash::unitFloat;
import package::math::noise::noise3;

struct Craters {
  slope: vec3f,
  // Fresh rock on walls and ejecta.
  brightness: f32,
  // Old flat floors, where dark sand or lava gathers.
  floors: f32,
  shade: f32,
}

const LARGEST_CRATERS = 1.9;
const SIZE_RATIO = 1.21;
// The ejecta end this many crater radii out.
const EJECTA = 1.7;
// Craters between these radii, in the planet's, go from bowls to flat floors with a central peak.
const BOWL_RADIUS = 0.004;
const BASIN_RADIUS = 0.03;
const YOUNG_WALL = 0.95;
const WORN_WALL = 0.15;

// The share of a crater's inside, at `at` crater radii from its centre and `depth` below its rim, that the rim shades.
fn rimShadow(p: vec3f, at: vec3f, depth: f32, blur: f32) -> f32 {
  let rise = dot(p, params.sun);
  let level = params.sun - p * rise;
  let run = max(length(level), 1e-4);
  let sunward = dot(at, level) / run;
  let toRim = sqrt(max(sunward * sunward + 1.0 - dot(at, at), 0.0)) - sunward;
  let shadow = depth * run / max(rise, 0.02);
  let edge = 2.0 * blur + 0.03;
  return saturate(0.5 + (shadow - toRim) / edge) * saturate(2.0 * shadow / edge) * (1.0 - smoothstep(0.4, 0.6, rise));
}

// `share` fades the crater as a whole.
fn withCrater(older: Craters, spot: Spot, disc: Disc, share: f32) -> Craters {
  let radius = disc.radius / EJECTA;
  let blur = spot.width / radius;
  let large = smoothstep(BOWL_RADIUS, BASIN_RADIUS, radius);
  let youth = pow(unitFloat(disc.bits << 10u) + 1e-3, 2.5);
  let ragged = noise3(disc.offset * 4.0, disc.bits) * saturate(1.0 - 3.0 * blur);
  let at = disc.offset * (EJECTA * (1.0 + (0.06 + 0.14 * large) * ragged));
  let radii = max(length(at), 1e-4);

  let soft = 0.7 * blur + mix(0.16, 0.025, sqrt(youth));
  let inside = 1.0 - smoothstep(1.0 - soft, 1.0 + soft, radii);
  let flat = 0.62 * large * saturate(1.0 - 2.0 * blur);
  let wall = saturate((radii - flat) / (1.0 - flat));
  let steepness = params.relief * share * mix(WORN_WALL, YOUNG_WALL, youth) * (1.0 - 0.3 * large) * inverseSqrt(1.0 + 12.0 * radius);
  let apron = saturate((1.0 - length(disc.offset)) / (1.0 - 1.0 / EJECTA));
  let peak = large * youth * saturate(1.0 - 6.0 * blur) * 22.0 * radii * saturate(1.0 - 5.0 * radii + ragged);
  // Walls slump into terraces, and ejecta lie in hummocks.
  let rubble = noise3(vec3f(at.xy * 5.0, at.z * 5.0 + 11.0 * radii), disc.bits + 1u) * saturate(1.0 - 14.0 * blur);
  let slope = steepness * (mix(-0.5 * apron * apron, wall - peak, inside) + rubble * (0.3 + large) * mix(0.6 * apron, sqrt(wall), inside));

  let kept = 1.0 - share * inside * (0.35 + 0.55 * youth);
  let depth = 0.5 * steepness * (1.0 - flat) * (1.0 - wall * wall);
  let fresh = pow(youth, 9.0) * mix(apron * apron * (1.6 + 3.0 * ragged), 0.7 + 1.4 * wall * wall, inside) * (1.0 - 0.6 * large) + 0.07 * wall * wall * inside;
  return Craters(
    older.slope * kept + at * (slope / radii),
    older.brightness + share * fresh,
    max(older.floors * kept, share * large * inside * (1.0 - wall) * (1.0 - youth)),
    max(older.shade, share * inside * rimShadow(spot.point, at, depth, blur)),
  );
}

// `flooded` is 1 on young plains, which have buried all but the latest craters. `density` is 1 on the Moon's highlands.
fn cratersAt(spot: Spot, density: f32, flooded: f32) -> Craters {
  var craters = Craters(vec3f(0.0), 0.0, 0.0, 0.0);
  var index = 200u;
  for (var frequency = LARGEST_CRATERS; density > 0.0 && frequency * spot.width < 0.3 && frequency < FINEST_FREQUENCY; frequency *= SIZE_RATIO) {
    let disc = discAt(spot.point, frequency, index, true);
    if (dot(disc.offset, disc.offset) < 1.0) {
      let rank = unitFloat(disc.bits) / (density * min(0.3 + 0.16 * frequency, 0.55 + 9.0 / frequency));
      let survives = select(1.0 - flooded, 1.0, rank < 0.04 + 0.3 * frequency / (frequency + 150.0));
      let share = survives * smoothstep(1.5, 3.4, disc.radius / spot.width);
      if (rank < 1.0 && share > 0.0) { craters = withCrater(craters, spot, disc, share); }
    }
    index++;
  }
  return craters;
}
