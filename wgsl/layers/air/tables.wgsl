// One table holds the optical depth to space, and after it the light that has been scattered more than once, as in
// Hillaire (2020). Each texel is three words. src/layers/air/jobs.ts has the same sizes.
import package::job::table::table3;
import package::layers::air::medium::{Medium, horizonSquared};

const TABLE_WIDTH = 64.0;
const DEPTHS = vec2f(128.0, 48.0);
const GLOWS = vec2f(64.0, 16.0);
const FIRST_GLOW = 6144.0;
// The sine of the lowest sun that lights anything, and of that round which the columns crowd.
const DEEPEST_TWILIGHT = -0.5;
const TWILIGHT = -0.1;
const CROWDING = 0.35;
// The sine of the radius of a sun, which sets by degrees.
const SUN_RADIUS = 0.0047;

fn filteredAt(first: f32, size: vec2f, share: vec2f) -> vec3f {
  let at = clamp(share, vec2f(0.0), vec2f(0.99999)) * (size - 1.0);
  let corner = floor(at);
  let word = 3u * u32(first + corner.y * size.x + corner.x);
  let below = word + 3u * u32(size.x);
  let across = at.x - corner.x;
  return mix(mix(table3(word), table3(word + 3u), across), mix(table3(below), table3(below + 3u), across), at.y - corner.y);
}

// Rows go by the distance to the horizon, and columns by that to space, as in Bruneton and Neyret (2008).
fn depthToSpace(medium: Medium, height: f32, cosine: f32) -> vec3f {
  let lift = horizonSquared(medium, height);
  let topLift = horizonSquared(medium, medium.top);
  let climb = (medium.radius + height) * cosine;
  let toSpace = sqrt(max(climb * climb - lift + topLift, 0.0)) - climb;
  let shortest = medium.top - height;
  return filteredAt(0.0, DEPTHS, vec2f((toSpace - shortest) / (sqrt(lift) + sqrt(topLift) - shortest), sqrt(lift / topLift)));
}

fn horizonCosine(medium: Medium, height: f32) -> f32 { return -sqrt(horizonSquared(medium, height)) / (medium.radius + height); }

fn shareRisen(medium: Medium, height: f32, cosine: f32) -> f32 { return smoothstep(-SUN_RADIUS, SUN_RADIUS, cosine - horizonCosine(medium, height)); }

// The share of a sun's light that reaches a height.
fn sunlightAt(medium: Medium, height: f32, cosine: f32) -> vec3f {
  let risen = shareRisen(medium, height, cosine);
  if (risen <= 0.0) { return vec3f(0.0); }
  return risen * exp(-depthToSpace(medium, height, cosine));
}

fn crowded(cosine: f32) -> f32 { return (cosine - TWILIGHT) / (abs(cosine - TWILIGHT) + CROWDING); }

fn cosineOfColumn(share: f32) -> f32 {
  let squeezed = mix(crowded(DEEPEST_TWILIGHT), crowded(1.0), share);
  return TWILIGHT + CROWDING * squeezed / (1.0 - abs(squeezed));
}

// The mean radiance from all round, for a sun of unit irradiance. Its log is kept, as it falls steeply in twilight.
fn skyglowAt(medium: Medium, height: f32, cosine: f32) -> vec3f {
  let column = (crowded(cosine) - crowded(DEEPEST_TWILIGHT)) / (crowded(1.0) - crowded(DEEPEST_TWILIGHT));
  return exp(filteredAt(FIRST_GLOW, GLOWS, vec2f(column, sqrt(height / medium.top)))) * saturate(20.0 * column);
}
