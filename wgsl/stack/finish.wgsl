// Exposure, then the output's encoding.
import package::math::colour::{toneMap, encodeSrgb, dither};
import package::job::tile::{tile, texelIndex, texelCorner, isInside, outputRow, output, output3, read1, read3, RADIANCE, TRANSMITTANCE, COVER, FISHEYE, INSET};

struct Finish {
  gain: f32,
  // Indexes ENCODINGS in src/planner/plan.ts.
  encoding: u32,
  alpha: u32,
  words: u32,
}

@group(0) @binding(1) var<uniform> params: Finish;

const FLOAT = 0u;
const MARKED_HALF = 2u;
const SRGB8 = 3u;

const LARGEST_HALF = 65504.0;
// A marked half holds more than that as a negative number, scaled by 2⁻²⁴. src/formats/overflow.ts reads it.
const OVERFLOW_SCALE = -5.9604645e-8;

fn brightest(colour: vec3f) -> f32 { return max(colour.r, max(colour.g, colour.b)); }

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let texel = texelIndex(id);
  var shown = 1.0;
  if (tile.projection == FISHEYE) {
    shown = saturate(0.5 * tile.panelSize.x - length(texelCorner(id) + 0.5 - 0.5 * tile.panelSize) + 0.5);
  }
  let radiance = clamp(read3(RADIANCE, texel) * (params.gain * shown), vec3f(0.0), vec3f(1e12));
  var alpha = 1.0;
  if (tile.projection == INSET) {
    alpha = read1(COVER, texel);
  } else if (params.alpha != 0u) {
    alpha = max(shown * (1.0 - read1(TRANSMITTANCE, texel)), brightest(encodeSrgb(toneMap(radiance))));
  }
  let at = outputRow(id) + id.x * params.words;
  if (params.encoding == FLOAT) {
    output3(at, radiance);
    if (params.alpha != 0u) { output[at + 3u] = bitcast<u32>(alpha); }
  } else if (params.encoding < SRGB8) {
    let beyond = select(vec3f(LARGEST_HALF), radiance * OVERFLOW_SCALE, params.encoding == MARKED_HALF);
    let finite = select(radiance, beyond, radiance > vec3f(LARGEST_HALF));
    output[at] = pack2x16float(finite.rg);
    output[at + 1u] = pack2x16float(vec2f(finite.b, alpha));
  } else {
    let straight = encodeSrgb(toneMap(radiance)) / max(alpha, 1e-6);
    if (params.encoding == SRGB8) {
      output[at] = pack4x8unorm(vec4f(straight + dither(texelCorner(id), tile.panelIndex) / 255.0, alpha));
    } else {
      output[at] = pack2x16unorm(straight.rg);
      output[at + 1u] = pack2x16unorm(vec2f(straight.b, alpha));
    }
  }
}
