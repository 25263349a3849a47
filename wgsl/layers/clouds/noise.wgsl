// Samples the noise that noiseWords.wgsl packed. Coordinates are in texels.
import package::job::table::table;
import package::layers::clouds::noiseLayout::{BILLOWS, CUBE_SIDE, MAP_RANGE, MAP_SIDE, NOISE_TEXELS};
import package::math::noise::cellIndex;

// The air's tables come first.
const FIRST_NOISE = 21504u;
const BILLOWS_MEAN = 0.66;

// `mapping` has a complex factor, which turns and scales kilometres east and south, and then an offset.
fn mapped(level: vec2f, mapping: vec4f) -> vec2f {
  return vec2f(level.x * mapping.x - level.y * mapping.y, level.x * mapping.y + level.y * mapping.x) + mapping.zw;
}

fn alongPair(word: u32, share: f32) -> f32 { return mix(f32(i32(word & 0xffffu)), f32(i32(word >> 16u)), share); }

fn sampleMap(map: u32, at: vec2f) -> f32 {
  let corner = floor(at);
  let share = at - corner;
  let column = FIRST_NOISE + map * NOISE_TEXELS + (cellIndex(corner.x) & (MAP_SIDE - 1u));
  let row = cellIndex(corner.y);
  let near = alongPair(table[column + (row & (MAP_SIDE - 1u)) * MAP_SIDE], share.x);
  let far = alongPair(table[column + ((row + 1u) & (MAP_SIDE - 1u)) * MAP_SIDE], share.x);
  return mix(near, far, share.y) * (2.0 * MAP_RANGE / 65535.0) - MAP_RANGE;
}

fn acrossSquare(word: u32, share: vec2f) -> f32 {
  let corners = vec4f(vec4i(vec4u(word & 255u, (word >> 8u) & 255u, (word >> 16u) & 255u, word >> 24u)));
  let sides = mix(corners.xy, corners.zw, share.y);
  return mix(sides.x, sides.y, share.x);
}

// Its mean is 0, and it is never above 1 − BILLOWS_MEAN.
fn sampleBillows(at: vec3f) -> f32 {
  let corner = floor(at);
  let share = at - corner;
  let last = CUBE_SIDE - 1u;
  let square = FIRST_NOISE + BILLOWS * NOISE_TEXELS + (cellIndex(corner.x) & last) + (cellIndex(corner.y) & last) * CUBE_SIDE;
  let slice = cellIndex(corner.z);
  let near = acrossSquare(table[square + (slice & last) * (CUBE_SIDE * CUBE_SIDE)], share.xy);
  let far = acrossSquare(table[square + ((slice + 1u) & last) * (CUBE_SIDE * CUBE_SIDE)], share.xy);
  return mix(near, far, share.z) / 255.0 - BILLOWS_MEAN;
}
