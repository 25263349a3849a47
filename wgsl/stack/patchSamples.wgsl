// A texel of a patch's job is one block (see patchBlock.wgsl), so the layers run once for each of its samples, and this runs
// before, between and after. It sets the last sample aside, and then starts the next or encodes them all.
import package::job::tile::{tile, texelIndex, texelCorner, isInside, outputRow, output, read3, write1, write3, DIRECTION, RADIANCE, TRANSMITTANCE, BLOCK};
import package::stack::patchBlock::{scaleAt, BLOCK_SIDE, LEAST_SCALE, SCALES_A_STOP, TOP_CHANNEL, TOP_SCALE, TOP_STEP};

struct PatchSamples {
  frame: mat3x3f,
  // The patch's width and height, in blocks. They fill the job's rows end to end.
  blocks: vec2f,
  // From one sample to the next, in the stereographic plane of radius 1 at the equator.
  spacing: f32,
  gain: f32,
  // How many samples have been drawn.
  done: u32,
}

@group(0) @binding(1) var<uniform> params: PatchSamples;

const SAMPLES = 16u;
// As in the far image.
const LARGEST_HALF = 65504.0;

fn directionAt(corner: vec2f) -> vec3f {
  // Floats are not exact for as many blocks as a large patch has.
  let index = u32(corner.y) * u32(tile.panelSize.x) + u32(corner.x);
  let cell = vec2f(f32(index % u32(params.blocks.x)), f32(index / u32(params.blocks.x)));
  let within = vec2f(f32(params.done & 3u), f32(params.done >> 2u));
  let point = ((cell - 0.5 * params.blocks) * f32(BLOCK_SIDE) + within + 0.5) * params.spacing;
  let square = dot(point, point);
  return params.frame * (vec3f(2.0 * point, 1.0 - square) / (1.0 + square));
}

fn rootAt(within: u32, texel: u32) -> vec3f { return read3(BLOCK + 3u * within, texel); }

// Along which the samples differ most: one step of the power method, from the sample that lies farthest out.
fn principalAxis(mean: vec3f, texel: u32) -> vec3f {
  var farthest = vec3f(0.0);
  for (var i = 0u; i < SAMPLES; i++) {
    let offset = rootAt(i, texel) - mean;
    if (dot(offset, offset) > dot(farthest, farthest)) { farthest = offset; }
  }
  farthest /= max(length(farthest), 1e-9);
  var axis = vec3f(0.0);
  for (var i = 0u; i < SAMPLES; i++) {
    let offset = rootAt(i, texel) - mean;
    axis += offset * dot(offset, farthest);
  }
  return axis / max(length(axis), 1e-18);
}

fn wordOf(channels: vec3f, scaleBits: u32) -> u32 {
  return u32(channels.r) | (u32(channels.g) << 9u) | (u32(channels.b) << 18u) | (scaleBits << 27u);
}

// Of eight samples, on the line from `start` to `start + span`.
fn stepsFrom(first: u32, start: vec3f, span: vec3f, texel: u32) -> u32 {
  let gradient = span * (TOP_STEP / max(dot(span, span), 1e-18));
  var steps = 0u;
  for (var i = 0u; i < 8u; i++) {
    steps |= u32(clamp(dot(rootAt(first + i, texel) - start, gradient), 0.0, TOP_STEP) + 0.5) << (4u * i);
  }
  return steps;
}

fn encodeBlock(at: u32, texel: u32) {
  var mean = vec3f(0.0);
  for (var i = 0u; i < SAMPLES; i++) { mean += rootAt(i, texel) / f32(SAMPLES); }
  let axis = principalAxis(mean, texel);
  var least = 0.0;
  var most = 0.0;
  for (var i = 0u; i < SAMPLES; i++) {
    let along = dot(rootAt(i, texel) - mean, axis);
    least = min(least, along);
    most = max(most, along);
  }
  let low = max(mean + axis * least, vec3f(0.0));
  let high = max(mean + axis * most, vec3f(0.0));
  let peaks = max(max(low, high), vec3f(1e-9));
  let code = clamp(ceil((log2(max(peaks.r, max(peaks.g, peaks.b))) - LEAST_SCALE) * SCALES_A_STOP), 0.0, TOP_SCALE);
  let unit = scaleAt(code) / TOP_CHANNEL;
  let start = min(floor(low / unit + 0.5), vec3f(TOP_CHANNEL));
  let end = min(floor(high / unit + 0.5), vec3f(TOP_CHANNEL));
  output[at] = wordOf(start, u32(code) & 31u);
  output[at + 1u] = wordOf(end, u32(code) >> 5u);
  output[at + 2u] = stepsFrom(0u, start * unit, (end - start) * unit, texel);
  output[at + 3u] = stepsFrom(8u, start * unit, (end - start) * unit, texel);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  if (params.done > 0u) {
    let radiance = clamp(read3(RADIANCE, texel) * params.gain, vec3f(0.0), vec3f(LARGEST_HALF));
    write3(BLOCK + 3u * (params.done - 1u), texel, sqrt(sqrt(radiance)));
  }
  if (params.done < SAMPLES) {
    write3(DIRECTION, texel, directionAt(texelCorner(id)));
    write3(RADIANCE, texel, vec3f(0.0));
    write1(TRANSMITTANCE, texel, 1.0);
  } else if (isInside(id)) {
    encodeBlock(outputRow(id) + 4u * id.x, texel);
  }
}
