import package::stack::composite::addLight;
import package::layers::parts::stars::{noVeil, nearerDisc, starCores, starGlare, pixelAngle, STAR_RADIUS};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Stars {
  // 1 in a perspective view, where stars are round in the image. Elsewhere they are round on the sphere.
  onScreen: u32,
  // The planets in front: their directions, and their radii as chords.
  discCount: u32,
  discs: array<vec4f, 16>,
}

@group(0) @binding(1) var<uniform> params: Stars;

override ON_CPU = false;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let across = normalize(cross(direction, select(vec3f(0.0, 1.0, 0.0), vec3f(1.0, 0.0, 0.0), abs(direction.y) > 0.9)));
  var stepX = across * tile.footprint;
  var stepY = cross(direction, stepX);
  if (params.onScreen != 0u) {
    let scale = 2.0 * dot(direction, tile.basis[2]) / tile.panelSize;
    stepX = (tile.basis[0] - direction * dot(direction, tile.basis[0])) * scale.x;
    stepY = (tile.basis[1] - direction * dot(direction, tile.basis[1])) * scale.y;
  }
  var veil = noVeil();
  for (var i = 0u; i < params.discCount; i++) { veil = nearerDisc(veil, params.discs[i], 0xffffffffu, direction); }
  var cores: vec3f;
  if (ON_CPU) {
    // Four texels in a row search together, so that they loop in step and read the same addresses.
    let first = texelIndex(vec3u(id.x & 0xfffffffcu, id.yz));
    let middle = normalize(read3(DIRECTION, first + 1u) + read3(DIRECTION, first + 2u) + 1e-9);
    let span = max(distance(middle, read3(DIRECTION, first)), distance(middle, read3(DIRECTION, first + 3u)));
    cores = starCores(direction, stepX, stepY, middle, STAR_RADIUS * tile.footprint + span, veil);
  } else {
    cores = starCores(direction, stepX, stepY, direction, STAR_RADIUS * tile.footprint, veil);
  }
  addLight(texel, cores + starGlare(direction, pixelAngle(stepX, stepY), veil));
}
