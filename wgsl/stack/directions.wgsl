// Texel → direction, on a sky that starts black and clear.
import package::math::angles::{turn, PI};
import package::job::tile::{tile, texelIndex, texelCorner, write1, write3, DIRECTION, RADIANCE, TRANSMITTANCE, PANORAMA, FISHEYE};

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let at = texelCorner(id) + 0.5;
  let centred = (2.0 * at - tile.panelSize) / tile.panelSize;
  var local = vec3f(centred, 1.0);
  if (tile.projection == PANORAMA) {
    let around = turn(at.x, tile.panelSize.x);
    let down = turn(at.y, tile.panelSize.x);
    local = vec3f(-around.x * down.y, down.x, -around.y * down.y);
  } else if (tile.projection == FISHEYE) {
    let radius = max(length(centred), 1e-9);
    let tilt = turn(radius, 4.0);
    local = vec3f(centred * (tilt.y / radius), tilt.x);
  }
  let texel = texelIndex(id);
  write3(DIRECTION, texel, normalize(tile.basis * local));
  write3(RADIANCE, texel, vec3f(0.0));
  write1(TRANSMITTANCE, texel, 1.0);
}
