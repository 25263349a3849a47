// The insets, which lie over the far image.
import package::draw::atlas::atlasTexel;
import package::draw::ball::{Lookup, reprojected};
import package::draw::rings::withRings;
import package::draw::switches::SWITCHES;
import package::layers::parts::stars::{Occlusion, noOcclusion, nearerDisc};
import package::loaders::ball::loadIsFadingOut;
import package::loaders::contents::loadState as loadContents;
import package::loaders::inset::{loadBallRow, loadDisc, loadFootprint, loadForward, loadIsLamp, loadLastLevel, loadLevels, loadRight, loadRingsRow, loadSourcesBehind, loadUp};
import package::parts::{BALLS, INSETS, RINGS, WITHOUT_LAMPS};
import package::stack::lens::{Lens, radiusAt};

// One of an inset's images, each half as wide as the last.
struct Level {
  @align(16) lens: Lens,
  // In the atlas, in texels.
  centre: vec2i,
}

struct Inset {
  forward: vec3f,
  // The angle of a texel of its first level.
  footprint: f32,
  right: vec3f,
  lastLevel: f32,
  up: vec3f,
  // How many of the catalogue's sources of stars it hides.
  sourcesBehind: u32,
  // The centre of its solid body, and its radius as a chord, which is 0 if it has none.
  disc: vec4f,
  levels: array<Level, 15>,
  // 1 if a directional light stands for it in a scene.
  isLamp: u32,
  // The rows of its `Ball` and its `RingedBall`, or 0.
  ballRow: i32,
  ringsRow: i32,
}

// Filtering and the blend of two levels both blur, so the choice leans to the finer.
const LEVEL_BIAS = -0.3;

struct Seen {
  light: vec3f,
  occlusion: Occlusion,
}

fn alongRow(texel: vec2i, share: f32) -> vec4f {
  return mix(atlasTexel(texel), atlasTexel(texel + vec2i(1, 0)), share);
}

// A sampler's result would depend on where in the atlas the image lies.
fn filtered(centre: vec2i, offset: vec2f) -> vec4f {
  let share = fract(offset - 0.5);
  let texel = centre + vec2i(floor(offset - 0.5));
  return mix(alongRow(texel, share.x), alongRow(texel + vec2i(0, 1), share.x), share.y);
}

// Light and cover.
fn sampleLevel(row: i32, index: i32, offset: vec3f) -> vec4f {
  let level = loadLevels(row, index);
  let chord = length(offset);
  if (chord >= level.lens.reach) { return vec4f(0.0); }
  let across = vec2f(dot(offset, loadRight(row)), dot(offset, loadUp(row)));
  return filtered(level.centre, across * (radiusAt(level.lens, chord) / max(length(across), 1e-12)));
}

fn sampleInset(row: i32, direction: vec3f, pixel: f32) -> vec4f {
  let level = clamp(log2(pixel / loadFootprint(row)) + LEVEL_BIAS, 0.0, loadLastLevel(row));
  let offset = direction - loadForward(row);
  let coarser = i32(ceil(level));
  if (length(offset) >= loadLevels(row, coarser).lens.reach) { return vec4f(0.0); }
  return mix(sampleLevel(row, i32(level), offset), sampleLevel(row, coarser, offset), fract(level));
}

fn ballRowOf(row: i32) -> i32 {
  if ((SWITCHES & BALLS) == 0u) { return 0; }
  return loadBallRow(row);
}

fn imageAt(row: i32, direction: vec3f, pixel: f32) -> vec4f {
  var lookup = Lookup(direction, pixel, 1.0);
  if (ballRowOf(row) != 0) { lookup = reprojected(ballRowOf(row), direction, pixel); }
  if (lookup.weight == 0.0) { return vec4f(0.0); }
  return sampleInset(row, lookup.direction, lookup.pixel) * lookup.weight;
}

// Their light, and what they leave of all that is behind them.
fn insetsAt(skyRow: i32, direction: vec3f, pixel: f32) -> Seen {
  var seen = Seen(vec3f(0.0), noOcclusion());
  if ((SWITCHES & INSETS) == 0u) { return seen; }
  let contents = loadContents(skyRow);
  // A ball's last image, while it fades into the next.
  var fadingOut = vec4f(0.0);
  for (var row = contents.firstInset; row < contents.insetsEnd; row++) {
    var inset = imageAt(row, direction, pixel);
    if (ballRowOf(row) != 0) {
      inset += fadingOut;
      fadingOut = select(vec4f(0.0), inset, loadIsFadingOut(ballRowOf(row)) != 0u);
      inset -= fadingOut;
    }
    if ((SWITCHES & RINGS) != 0u && loadRingsRow(row) != 0) { inset = withRings(inset, loadRingsRow(row), direction, pixel); }
    if ((SWITCHES & WITHOUT_LAMPS) != 0u && loadIsLamp(row) != 0u) { inset = vec4f(vec3f(0.0), inset.a); }
    seen.light = seen.light * (1.0 - inset.a) + inset.rgb;
    let sourcesBehind = loadSourcesBehind(row);
    if (inset.a > 0.0) {
      seen.occlusion.sourcesBehind = sourcesBehind;
      seen.occlusion.transmittance *= 1.0 - inset.a;
    }
    seen.occlusion = nearerDisc(seen.occlusion, loadDisc(row), sourcesBehind, direction);
  }
  return seen;
}
