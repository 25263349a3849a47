// What every way of drawing the sky shares: rays, stars, air and the target's encoding.
import package::draw::screen::screenCorner;
import package::math::colour::{toneMap, encodeSrgb, decodeSrgb, dither};
import package::math::hash::{hashCell, unitFloat};
import package::sky::stars::{starCores, starGlare, starCount, pixelAngle, STAR_RADIUS};

struct Frame {
  // Takes (x, y, 1) in clip space to a direction in the sky.
  rays: mat3x3f,
  up: vec3f,
  gain: f32,
  opacity: f32,
  extinction: f32,
  twinkle: f32,
  time: f32,
}

struct Mix {
  // How much of the last sky still shows in a cross-fade.
  outgoing: f32,
  starGain: f32,
}

@group(1) @binding(0) var<uniform> params: Frame;
@group(0) @binding(0) var smoothSampler: sampler;
@group(0) @binding(1) var<uniform> fade: Mix;

override FAR_DEPTH = 1.0;
override IS_DOME = false;
override TONE_MAP = true;
// Whether the shader encodes sRGB itself, as a unorm target needs.
override ENCODE = true;
// One code value of the target; 0 for float targets.
override DITHER = 0.0;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) ray: vec3f,
}

fn cornerOf(index: u32) -> Corner {
  let corner = screenCorner(index);
  return Corner(vec4f(corner, FAR_DEPTH, 1.0), params.rays * vec3f(corner, 1.0));
}

// The sky, and nothing for three more targets.
struct Padded {
  @location(0) sky: vec4f,
  @location(1) second: vec4f,
  @location(2) third: vec4f,
  @location(3) fourth: vec4f,
}

fn pad(colour: vec4f) -> Padded { return Padded(colour, vec4f(), vec4f(), vec4f()); }

// The optical depth of clear air towards the zenith.
const AIR = vec3f(0.11, 0.18, 0.3);

// Rozenberg's air mass: 1 at the zenith and 40 at the horizon.
fn airMass(height: f32) -> f32 { return 1.0 / (height + 0.025 * exp(-11.0 * height)); }

// In [−1, 1], with mean 0. Each patch of sky, a few stars wide, wanders between random levels on a beat of its own.
fn flicker(direction: vec3f) -> f32 {
  let cell = vec3i(floor(direction * 48.0 + 64.37));
  let seed = hashCell(cell.xy, u32(cell.z));
  let beat = 9.0 * params.time + unitFloat(seed);
  let whole = i32(floor(beat));
  let level = mix(unitFloat(hashCell(vec2i(whole, 0), seed)), unitFloat(hashCell(vec2i(whole + 1, 0), seed)), fract(beat));
  return 2.0 * level - 1.0;
}

// Premultiplied by the opacity.
fn present(background: vec3f, direction: vec3f, position: vec2f) -> vec4f {
  let stepX = dpdx(direction);
  let stepY = dpdy(direction);
  let height = saturate(dot(direction, params.up));
  var colour = background;
  if (starCount() > 0u) {
    let pixel = pixelAngle(stepX, stepY);
    var cores = starCores(direction, stepX, stepY, direction, STAR_RADIUS * pixel);
    if (params.twinkle > 0.0) { cores *= 1.0 + params.twinkle * (1.0 - 0.6 * height) * flicker(direction); }
    colour += (cores + starGlare(direction, pixel)) * fade.starGain;
  }
  if (params.extinction > 0.0) { colour *= exp(-params.extinction * airMass(height) * AIR); }
  // The largest value that every float format holds.
  colour = min(colour * params.gain, vec3f(64512.0));
  if (TONE_MAP) { colour = toneMap(colour); }
  var opacity = params.opacity;
  if (IS_DOME) { opacity *= smoothstep(0.0, 0.08, direction.y); }
  if (!ENCODE && DITHER == 0.0) { return vec4f(colour, 1.0) * opacity; }
  colour = max(encodeSrgb(colour) + DITHER * dither(position, 0u), vec3f(0.0));
  if (!ENCODE) { colour = decodeSrgb(colour); }
  return vec4f(colour, 1.0) * opacity;
}
