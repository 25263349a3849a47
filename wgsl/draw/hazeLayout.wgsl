// The haze table: what lies between the observer and any point, by direction and distance. src/document/haze.ts has its size.
//
// A row is an elevation. It holds one run of slices for each bearing, and a last run for the extinction, which does not
// depend on the bearing. A slice is a distance, which grows as a power of its index to where the ray meets the ground
// or leaves the air. So a sampler filters distance and elevation, and two samples give the bearing.
//
// Both quantities are means over the path, so they hardly change along it, and a point that is nearer than the first
// slice is still right. The extinction is in stops for each HAZE_UNIT. The in-scattering is divided by the path's
// opacity, and stored as its fourth root, so that noon and midnight both fit in half floats.

const HAZE_SLICES = 24.0;
// On each side of the strongest light. They crowd towards it, where haze scatters most sharply.
const HAZE_SIDE_BEARINGS = 19.0;
const HAZE_EXTINCTION_RUN = 39.0;
// They crowd towards the horizon from both sides.
const HAZE_ROWS_BELOW = 31.0;
const HAZE_ROWS_ABOVE = 48.0;
// In kilometres. It keeps thin air clear of a half float's denormals.
const HAZE_UNIT = 100.0;

// One more row has these runs.
const HAZE_LAST_ROW = 79.0;
// Two texels: the strongest light's bearing as x and z, the fourth root of the exposure, and the observer's height; then
// the sine and the `steepness` of the horizon, what `pathLength` calls `toSpace`, and the distance from the world's centre.
const HAZE_OBSERVER_RUN = 0.0;
// The direct and the ambient light at other heights, as shares of the observer's. The first slice is the ground.
const HAZE_DIRECT_RUN = 1.0;
const HAZE_AMBIENT_RUN = 2.0;
const HAZE_OWN_HEIGHT = 11.0;
// In kilometres above the observer, at the slice that is twice as far along.
const HAZE_HEADROOM = 9.0;

// The texture has a table for each sky of a fade. Then one texel has the `Fade` of hosted/haze.wgsl, and the first row
// of the newer table. The rest of that row, and any rows below, are as wgsl/layers/clouds/live/layout.wgsl has them.
const HAZE_ROWS = 80.0;

// A rising ray has most of its air at its start, so its slices crowd there more.
fn slicePower(meetsGround: bool) -> f32 { return select(3.5, 2.0, meetsGround); }

// It stands for an angle, from −1 to 1 over half a turn, and costs no arctangent.
fn steepness(rise: f32, run: f32) -> f32 { return rise / (abs(rise) + abs(run) + 1e-20); }

// The unit vector (run, rise) that has a steepness.
fn slopeOf(steep: f32) -> vec2f { return normalize(vec2f(1.0 - abs(steep), steep)); }

// To the ground or to space, in distances from the world's centre. `toSpace` is the square of that along a level ray.
fn pathLength(sine: f32, meetsGround: bool, horizonSine: f32, toSpace: f32) -> f32 {
  let toGround = horizonSine * horizonSine;
  let farther = max(sqrt(max(sine * sine + select(toSpace, -toGround, meetsGround), 0.0)) - sine, 1e-6);
  // The nearer root, in the form that keeps its digits.
  return select(farther, toGround / farther, meetsGround);
}
