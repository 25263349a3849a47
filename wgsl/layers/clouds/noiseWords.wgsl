// Packs each texel of the noise with its neighbours, so that a filtered sample of a map or of the cube reads two words.
import package::job::table::table1;
import package::job::tile::{texelCorner, isInside, outputRow, output};
import package::layers::clouds::noiseLayout::{BILLOWS, CUBE_SIDE, MAP_RANGE, MAP_SIDE, NOISE_TEXELS};

// The texel that is `stride` words on, along an axis that has `side` of them and wraps.
fn nextTexel(index: u32, stride: u32, side: u32) -> u32 {
  let axis = stride * (side - 1u);
  return index - (index & axis) + ((index + stride) & axis);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let corner = vec2u(texelCorner(id));
  let index = corner.y * MAP_SIDE + corner.x;
  var word = pack2x16unorm(0.5 + vec2f(table1(index), table1(nextTexel(index, 1u, MAP_SIDE))) * (0.5 / MAP_RANGE));
  if (index >= BILLOWS * NOISE_TEXELS) {
    let above = nextTexel(index, CUBE_SIDE, CUBE_SIDE);
    word = pack4x8unorm(vec4f(table1(index), table1(nextTexel(index, 1u, CUBE_SIDE)), table1(above), table1(nextTexel(above, 1u, CUBE_SIDE))));
  }
  output[outputRow(id) + id.x] = word;
}
