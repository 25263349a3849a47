// Turns the sky to an observer, and hides what is below the ground.
import package::draw::view::{View, withMedium};
import package::loaders::observer::{loadGroundTop, loadTurn};

struct State {
  // A quaternion, from the world to the sky.
  turn: vec4f,
  // The y of the direction in which the ground ends, plus 2, so that 0 hides nothing.
  groundTop: f32,
}

const DISTANCE = 0.0;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  let aboveGround = saturate(0.5 + (direction.y + 2.0 - loadGroundTop(row)) / pixel);
  return withMedium(nearer, vec3f(0.0), vec3f(aboveGround));
}

fn turn(row: i32, vector: vec3f) -> vec3f {
  let quaternion = loadTurn(row);
  return vector + 2.0 * cross(quaternion.xyz, cross(quaternion.xyz, vector) + quaternion.w * vector);
}
