// Runs before and after the layer of an inset. A draw takes far × (1 − cover) + light. The far image has the layers in
// front too, so the inset's light is its own as they dim it, plus the share `cover` of theirs.
import package::job::tile::{tile, texelIndex, texelCorner, read1, write1, write3, DIRECTION, RADIANCE, TRANSMITTANCE, COVER};
import package::stack::lens::{Lens, chordAt};

struct Inset {
  frame: mat3x3f,
  lens: Lens,
  // 0 before the layer, and 1 after it.
  covers: u32,
}

@group(0) @binding(1) var<uniform> params: Inset;

fn directionAt(offset: vec2f) -> vec3f {
  let radius = length(offset);
  let chord = min(chordAt(params.lens, radius), 2.0);
  let sine = chord * sqrt(1.0 - 0.25 * chord * chord);
  return params.frame * vec3f(offset * (sine / radius), 1.0 - 0.5 * chord * chord);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  if (params.covers != 0u) {
    write1(COVER, texel, 1.0 - read1(TRANSMITTANCE, texel));
  } else {
    write3(DIRECTION, texel, directionAt(texelCorner(id) + 0.5 - 0.5 * tile.panelSize));
    write3(RADIANCE, texel, vec3f(0.0));
    write1(TRANSMITTANCE, texel, 1.0);
    write1(COVER, texel, 1.0);
  }
}
