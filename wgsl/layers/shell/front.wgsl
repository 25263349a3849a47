// One patch of a shock front: a wrinkled sheet on the limb of a bubble, whose folds show as a rope of thin arcs.
import package::math::angles::angleOf;
import package::math::complex::{multiply, conjugate};
import package::math::noise::noise2;
import package::layers::parts::clouds::{Octaves, clouds2};
import package::layers::shell::sheet::{Shine, spanOf, sheetGlow, LEAST_BEND};
import package::layers::shell::view::{Sight, bell};

// The twin of `Front` in src/layers/shell/fronts.ts, with what all fronts share.
struct Front {
  centre: vec2f,
  towards: vec2f,
  halfAngle: f32,
  light: vec2f,
  depth: f32,
  turbulence: f32,
  frequency: f32,
  drift: vec2f,
  seed: u32,
}

const STEPS = 26.0;
// In units of the front's depth: the heights above its bubble that it lies between, how far it curves away at either
// end of the line of sight, and the size of its three scales of wrinkle.
const LOWEST = -0.7;
const HIGHEST = 0.36;
const SAG = 0.36;
const SWELL = 0.4;
const RIPPLE = 0.15;
const CRINKLE = 0.024;
// Each pair is for the hot gas and the cool. Lengths are in shell radii.
const HALF_THICKNESS = vec2f(0.0003, 0.0016);
const COOL_LAG = 0.005;
const GRAZING = vec2f(34.0, 16.0);
// How the light varies with each scale of noise, and with height: the hot gas leads.
const SWELL_CONTRAST = vec2f(2.2, -2.6);
const RIPPLE_CONTRAST = vec2f(3.6, 3.2);
const CRINKLE_CONTRAST = vec2f(2.0, 2.3);
const LEAD = vec2f(2.8, -2.4);
const CRINKLE_CELLS = vec2f(6.0, 13.0);
// Each step takes another mix of the same two fine noises, so that folds fray apart.
const REMIX = vec2f(0.36, 0.933);

// The sheet's height, and its hot and cool light, at one step along the line of sight.
fn sheetAt(front: Front, along: f32, index: f32, crinkle: vec2f) -> vec3f {
  let z = (2.0 * index - STEPS - 1.0) / (STEPS - 1.0);
  let swell = noise2(vec2f(1.1 * along + 0.9 * z, 1.9 * z - 0.5 * along) + front.drift, front.seed);
  let ripple = noise2(vec2f(1.9 * along + 0.37 * index, 0.83 * index + 0.5 * along) + front.drift, front.seed + 1u);
  // A shock bulges out between the clouds that hold it back, in arcs that meet at cusps.
  let scallop = 1.7 * sqrt(ripple.x * ripple.x + 0.002) - 0.36;
  let wrinkle = SWELL * swell.x + RIPPLE * scallop * (1.0 + 2.0 * swell.y) + CRINKLE * crinkle.x;
  let height = front.turbulence * wrinkle - SAG * z * z;
  let uneven = SWELL_CONTRAST * swell.y + RIPPLE_CONTRAST * ripple.y + CRINKLE_CONTRAST * crinkle.y;
  return vec3f(height, saturate(1.0 - z * z) * exp(uneven + LEAD * (height + 0.1)));
}

// Hot and cool light. `sight` is along the front and above its bubble, in units of its depth.
fn foldGlow(front: Front, sight: Sight, crinkle: vec3f) -> vec2f {
  let thickness = HALF_THICKNESS / front.depth;
  let half = sqrt(thickness * thickness + 0.55 * sight.width * sight.width);
  let lowest = sight.at.y - half.y - LEAST_BEND;
  let highest = sight.at.y + COOL_LAG / front.depth + half.y + LEAST_BEND;
  var glow = vec2f(0.0);
  var before = vec3f(0.0);
  var here = vec3f(0.0);
  var mixed = crinkle.xy;
  for (var i = 0.0; i < STEPS + 2.0; i += 1.0) {
    mixed = multiply(mixed, REMIX);
    let after = sheetAt(front, sight.at.x * front.frequency, i, mixed);
    // A span lies between its samples, so most miss the sight.
    let isCrossed = min(min(before.x, here.x), after.x) < highest && max(max(before.x, here.x), after.x) > lowest;
    if (i >= 2.0 && isCrossed) {
      let span = spanOf(before.x, here.x, after.x);
      glow += vec2f(
        sheetGlow(span, Shine(here.y + vec2f(before.y, after.y), GRAZING.x), sight.at.y, half.x),
        sheetGlow(span, Shine(here.z + vec2f(before.z, after.z), GRAZING.y), sight.at.y + COOL_LAG / front.depth, half.y));
    }
    before = here;
    here = after;
  }
  return glow * exp(0.5 * CRINKLE_CONTRAST * CRINKLE_CONTRAST * crinkle.z) / STEPS;
}

// Hot and cool light from the folds, then from the diffuse gas: the hot lies among the folds, and the cool in their wake.
fn frontGlow(front: Front, sight: Sight) -> vec4f {
  let radius = length(front.towards);
  let offset = sight.at - front.centre;
  let height = (length(offset) - radius) / front.depth;
  if (height <= LOWEST || height >= HIGHEST) { return vec4f(0.0); }
  let local = multiply(offset, conjugate(front.towards));
  let angle = angleOf(local.y, local.x);
  let taper = 1.0 - angle * angle / (front.halfAngle * front.halfAngle);
  if (taper <= 0.0) { return vec4f(0.0); }

  let along = angle * radius / front.depth;
  let width = sight.width / front.depth;
  let cells = CRINKLE_CELLS * front.frequency;
  let crinkle = clouds2(vec2f(along, height) * cells, Octaves(0.7 * width * cells.y, 5u, 0.45, front.seed + 2u, front.drift), 0.2);
  let patches = noise2(vec2f(1.5 * along, 2.5 * height + 0.4), front.seed + 3u);
  // The rope is twisted tight in some places and loose in others.
  let looseness = 0.72 * exp(1.1 * noise2(vec2f(0.7 * along, 0.5), front.seed + 4u).x);
  let folds = foldGlow(front, Sight(vec2f(along, height / looseness), width / looseness), crinkle) / looseness;
  let behind = height / looseness - 0.12 * crinkle.y;
  let diffuse = vec2f(bell((behind + 0.02) / 0.16), bell((behind + 0.22 - 0.25 * patches.y) / 0.17));
  let light = front.light * exp(vec2f(2.5, -1.0) * patches.x + vec2f(2.6, 3.2) * patches.y);
  let window = taper * taper * taper * smoothstep(LOWEST, 0.6 * LOWEST, height) * smoothstep(0.0, 0.4 * HIGHEST, HIGHEST - height);
  return window * vec4f(folds, diffuse) * light.xyxy;
}
