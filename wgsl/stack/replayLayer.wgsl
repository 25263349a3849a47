// Lays on a layer that recordLayer.wgsl stored. Texels that it left at zero change nothing. The sky's alpha is not kept.
import package::stack::composite::throughDust;
import package::stack::stored::load2;
import package::job::table::table;
import package::job::tile::{tile, texelIndex, texelCorner, read3, write3, RADIANCE};

struct Replay {
  // 0 for a layer that covers the sky and has nothing behind it.
  blends: u32,
}

@group(0) @binding(1) var<uniform> params: Replay;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = vec2i(texelCorner(id));
  let at = 2 * ((i32(tile.panelIndex) * i32(tile.panelSize.y) + corner.y) * i32(tile.panelSize.x) + corner.x);
  let stored = vec4f(load2(table[at]), load2(table[at + 1]));
  let texel = texelIndex(id);
  var radiance = stored.rgb;
  if (params.blends != 0u) { radiance += read3(RADIANCE, texel) * throughDust(stored.a); }
  write3(RADIANCE, texel, radiance);
}
