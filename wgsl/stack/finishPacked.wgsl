// finish.wgsl for a compact sky's texture.
import package::math::packed::packedLight;
import package::job::tile::{tile, texelIndex, texelCorner, isInside, outputRow, output, read3, RADIANCE};

struct Exposure { gain: f32 }

@group(0) @binding(1) var<uniform> params: Exposure;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  output[outputRow(id) + id.x] = packedLight(read3(RADIANCE, texelIndex(id)) * params.gain, vec2i(texelCorner(id)), tile.panelIndex);
}
