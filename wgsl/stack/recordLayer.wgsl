// Stores what one layer has made of a black, clear sky, for replayLayer.wgsl.
import package::stack::stored::store2;
import package::job::tile::{texelIndex, isInside, outputRow, output, read1, read3, RADIANCE, TRANSMITTANCE};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let light = read3(RADIANCE, texel);
  let depth = -log(max(read1(TRANSMITTANCE, texel), 1e-30));
  if (isInside(id)) {
    let at = outputRow(id) + 2u * id.x;
    output[at] = store2(light.rg);
    output[at + 1u] = store2(vec2f(light.b, depth));
  }
}
