// Reprojects the image of a round body from the viewpoint at which it was baked to this frame's.
//
// Each viewpoint has axes of sight, in which the body is a unit ball straight along z. The two share their x, so going
// from one to the other is a turn about it. src/runtime/balls/reprojection.ts works them out.
import package::loaders::ball::{loadCentre, loadReach, loadState};

struct Ball {
  // In the sky's axes, and the chord from there beyond which it shows nothing.
  centre: vec3f,
  reach: f32,
  // The rows of the matrix from the sky's axes to this frame's axes of sight.
  toSightX: vec3f,
  distance: f32,
  toSightY: vec3f,
  // The chord of its limb.
  radius: f32,
  toSightZ: vec3f,
  // The image's share of a cross-fade with the next.
  weight: f32,
  // The columns of the matrix from the image's axes of sight to the sky's.
  fromSightX: vec3f,
  bakedDistance: f32,
  fromSightY: vec3f,
  bakedRadius: f32,
  fromSightZ: vec3f,
  // 1 if the next inset is the same body's newer image.
  isFadingOut: u32,
  // The cosine and the sine of the turn.
  turn: vec2f,
  // The angles of a texel of the image's first level and of its last.
  footprints: vec2f,
  // Ground that faces the observer by a lesser cosine than this slides, so that the image's limb stays on the true one.
  limbZone: f32,
}

// Where to sample an image, for a pixel of what angle, and what to multiply it by.
struct Lookup {
  direction: vec3f,
  pixel: f32,
  weight: f32,
}

// In pixels. A smaller body is drawn this large and fainter, as its kernels do.
const SMALLEST_RADIUS = 1.5;
// A dot that was drawn more than this many times too wide is too faint in half floats to be brought back.
const MOST_CONCENTRATION = 100.0;
// In pixels: the corona of a sun of that size goes this far.
const REACH_MARGIN = 60.0;

// The same bearing from the centre, at a multiple of the chord. It keeps the limb, and all beyond it, in proportion.
fn scaledAboutCentre(along: vec3f, scale: f32) -> vec3f {
  let chord = min(scale * distance(along, vec3f(0.0, 0.0, 1.0)), 2.0);
  let sine = chord * sqrt(1.0 - 0.25 * chord * chord);
  return vec3f(along.xy * (sine / max(length(along.xy), 1e-20)), 1.0 - 0.5 * chord * chord);
}

// The direction in which the image has the ground that a ray meets at the cosine `facing`.
fn towardsSameGround(ball: Ball, along: vec3f, facing: f32) -> vec3f {
  // Starting from the ray's nearest point to the centre keeps f32 precise for a distant body.
  let ground = vec3f(along.xy * along.z, -dot(along.xy, along.xy)) * ball.distance - along * facing;
  let turned = vec2f(dot(ground.yz, ball.turn), ground.z * ball.turn.x - ground.y * ball.turn.y);
  return normalize(vec3f(ground.x, turned.x, turned.y + ball.bakedDistance));
}

fn reprojected(row: i32, direction: vec3f, pixel: f32) -> Lookup {
  if (distance(direction, loadCentre(row)) > loadReach(row) + REACH_MARGIN * pixel) { return Lookup(direction, pixel, 0.0); }
  let ball = loadState(row);
  let trueScale = ball.bakedRadius / ball.radius;
  // The two differ for a dot that has shrunk past the last level, or has grown out of the first.
  let leastBaked = SMALLEST_RADIUS * clamp(pixel * trueScale, ball.footprints.x, ball.footprints.y);
  let scale = max(ball.bakedRadius, leastBaked) / max(ball.radius, SMALLEST_RADIUS * pixel);
  let isDot = ball.bakedRadius < leastBaked || ball.radius < SMALLEST_RADIUS * pixel;
  let along = normalize(vec3f(dot(direction, ball.toSightX), dot(direction, ball.toSightY), dot(direction, ball.toSightZ)));
  var baked = scaledAboutCentre(along, scale);
  let miss = length(along.xy) * ball.distance;
  if (miss < 1.0 && along.z > 0.0 && !isDot) {
    let facing = sqrt(1.0 - miss * miss);
    baked = mix(baked, towardsSameGround(ball, along, facing), smoothstep(0.0, ball.limbZone, facing));
  }
  let dilution = min(scale / trueScale, MOST_CONCENTRATION);
  let inSky = ball.fromSightX * baked.x + ball.fromSightY * baked.y + ball.fromSightZ * baked.z;
  return Lookup(normalize(inSky), pixel * trueScale, ball.weight * dilution * dilution);
}
