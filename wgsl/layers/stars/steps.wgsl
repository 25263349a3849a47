// How the direction changes from a texel of a bake to its neighbours.
import package::job::tile::tile;

struct Steps { x: vec3f, y: vec3f }

fn stepsOnScreen(direction: vec3f) -> Steps {
  let scale = 2.0 * dot(direction, tile.basis[2]) / tile.panelSize;
  return Steps(
    (tile.basis[0] - direction * dot(direction, tile.basis[0])) * scale.x,
    (tile.basis[1] - direction * dot(direction, tile.basis[1])) * scale.y);
}
