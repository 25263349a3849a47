// Pixel → sRGB colour of an opaque 3D set. The panel's basis is the camera's.
import package::field::orbit::params;
import package::field::solid::castSolid;
import package::math::colour::encodeSrgb;
import package::job::tile::{tile, texelCorner, isInside, outputRow, output};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (!isInside(id)) { return; }
  let eye = -params.distance * tile.basis[2];
  // Over the viewer's left shoulder.
  let light = normalize(-0.55 * normalize(tile.basis[0]) - 0.6 * normalize(tile.basis[1]) - 0.6 * tile.basis[2]);
  var sum = vec3f(0.0);
  for (var row = 0; row < params.samples; row++) {
    for (var column = 0; column < params.samples; column++) {
      let at = texelCorner(id) + (vec2f(f32(column), f32(row)) + 0.5) / f32(params.samples);
      sum += saturate(castSolid(eye, normalize(tile.basis * vec3f(2.0 * at / tile.panelSize - 1.0, 1.0)), light));
    }
  }
  output[outputRow(id) + id.x] = pack4x8unorm(vec4f(encodeSrgb(sum / f32(params.samples * params.samples)), 1.0));
}
