// Lays the insets over the far image.
import package::draw::state::stateAt;
import package::layers::parts::stars::{Veil, noVeil, nearerDisc};
import package::stack::lens::{Lens, radiusAt};

@group(0) @binding(2) var warpskyInsets: texture_2d<f32>;

// The columns of an inset's row: (forward, footprint), (right, last level), (up, star sources behind), its solid disc,
// and then for each level its lens and its centre in the atlas.
const FORWARD = 0;
const RIGHT = 1;
const UP = 2;
const DISC = 3;
const LEVELS = 4;

// Filtering and the blend of two levels both blur, so the choice leans to the finer.
const LEVEL_BIAS = -0.3;

struct Seen {
  light: vec3f,
  veil: Veil,
}

fn alongRow(texel: vec2i, share: f32) -> vec4f {
  return mix(textureLoad(warpskyInsets, texel, 0), textureLoad(warpskyInsets, texel + vec2i(1, 0), 0), share);
}

// A sampler's result would depend on where in the atlas the image lies.
fn filtered(centre: vec2i, offset: vec2f) -> vec4f {
  let share = fract(offset - 0.5);
  let texel = centre + vec2i(floor(offset - 0.5));
  return mix(alongRow(texel, share.x), alongRow(texel + vec2i(0, 1), share.x), share.y);
}

// Light and cover.
fn sampleLevel(row: i32, level: i32, offset: vec3f) -> vec4f {
  let stored = stateAt(LEVELS + 2 * level, row);
  let lens = Lens(stored.x, stored.y, stored.z, stored.w);
  let chord = length(offset);
  if (chord >= lens.reach) { return vec4f(0.0); }
  let across = vec2f(dot(offset, stateAt(RIGHT, row).xyz), dot(offset, stateAt(UP, row).xyz));
  let centre = vec2i(stateAt(LEVELS + 2 * level + 1, row).xy);
  return filtered(centre, across * (radiusAt(lens, chord) / max(length(across), 1e-12)));
}

fn sampleInset(row: i32, direction: vec3f, pixel: f32) -> vec4f {
  let forward = stateAt(FORWARD, row);
  let level = clamp(log2(pixel / forward.w) + LEVEL_BIAS, 0.0, stateAt(RIGHT, row).w);
  let offset = direction - forward.xyz;
  let coarser = i32(ceil(level));
  if (length(offset) >= stateAt(LEVELS + 2 * coarser, row).w) { return vec4f(0.0); }
  return mix(sampleLevel(row, i32(level), offset), sampleLevel(row, coarser, offset), fract(level));
}

fn withInsets(far: vec3f, firstRow: i32, count: i32, direction: vec3f, pixel: f32) -> Seen {
  var seen = Seen(far, noVeil());
  for (var row = firstRow; row < firstRow + count; row++) {
    let inset = sampleInset(row, direction, pixel);
    seen.light = seen.light * (1.0 - inset.a) + inset.rgb;
    let sourcesBehind = u32(stateAt(UP, row).w);
    if (inset.a > 0.0) {
      seen.veil.sourcesBehind = sourcesBehind;
      seen.veil.clear *= 1.0 - inset.a;
    }
    seen.veil = nearerDisc(seen.veil, stateAt(DISC, row), sourcesBehind, direction);
  }
  return seen;
}
