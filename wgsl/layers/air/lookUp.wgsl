// Reads the sky-view table, for a bake and a draw alike. src/layers/air/sky-view.ts has the same layout.
// The table stores the fourth root of radiance, so that noon and midnight both fit in half floats and interpolate smoothly.
import package::math::angles::{angleOf, PI};
import package::stack::frameImage::sampleFrameImage;
import package::stack::frameLayout::FrameImage;

// Its columns go once round the compass. One more has the transmittance and the refraction, and the last the exposure.
const AIR_BEARINGS = 125.0;
const AIR_TRANSMITTANCE = 126.5;
const AIR_GAIN = 127.5;
// Its rows crowd towards the horizon from both sides.
const AIR_ROWS_BELOW = 24.0;
const AIR_ROWS_ABOVE = 72.0;
// Below it they crowd less, since from orbit the ground has a terminator to show.
const AIR_GROUND_SPREAD = 1.0;

// How the table's rows are spread over elevations.
struct Horizon {
  // In radians.
  elevation: f32,
  // Small from orbit, where all the air is close to the horizon.
  spread: f32,
}

fn airRowAt(horizon: Horizon, direction: vec3f, pixel: f32) -> f32 {
  let rise = angleOf(direction.y, length(direction.xz)) - horizon.elevation;
  let share = min(abs(rise) / (0.5 * PI - sign(rise) * horizon.elevation), 1.0);
  let rows = select(1.0 - AIR_ROWS_BELOW, AIR_ROWS_ABOVE - 1.0, rise > 0.0);
  let spread = horizon.spread + select(AIR_GROUND_SPREAD, 0.0, rise > 0.0);
  return AIR_ROWS_BELOW + clamp(rise / pixel, -0.5, 0.5) + rows * sqrt(share * (1.0 + spread) / (share + spread));
}

fn fromRoots(roots: vec3f) -> vec3f { return roots * roots * roots * roots; }

fn inScattering(skyView: FrameImage, direction: vec3f, row: f32) -> vec3f {
  let column = 0.5 + AIR_BEARINGS * (0.5 + angleOf(direction.x, -direction.z) / (2.0 * PI));
  return fromRoots(sampleFrameImage(skyView, column, row).rgb);
}

// The transmittance out to space in rgb, and in alpha how far the air bends the ray.
fn extinctionAt(skyView: FrameImage, row: f32) -> vec4f {
  let texel = sampleFrameImage(skyView, AIR_TRANSMITTANCE, row);
  return vec4f(fromRoots(texel.rgb), texel.a);
}

// Where the light that is seen in a direction has come from.
fn refracted(direction: vec3f, bend: f32) -> vec3f { return normalize(direction - vec3f(0.0, bend, 0.0)); }

fn airGain(skyView: FrameImage) -> f32 { return fromRoots(sampleFrameImage(skyView, AIR_GAIN, 0.5).rgb).r; }
