// A grid on the sphere with rows even in height and columns around the Y axis. The twin of src/stars/grid.ts.
import package::job::table::tableWord;

// Rises from 0 to 1 around the Y axis, never faster than a quarter a radian, and needs no arctangent.
fn gridAround(direction: vec3f) -> f32 {
  let a = 0.25 * direction.x / max(abs(direction.x) + abs(direction.z), 1e-20);
  return select(0.75 + a, 0.25 - a, direction.z >= 0.0);
}

// The most that gridAround changes within a chord of `reach`. `fromAxis` is the direction's distance from the Y axis.
fn gridSpread(direction: vec3f, fromAxis: f32, reach: f32) -> f32 {
  let diamond = abs(direction.x) + abs(direction.z);
  let swept = 0.25 * fromAxis * reach;
  let room = diamond * (diamond - 1.42 * reach);
  return select(0.5, swept / room, 2.0 * swept < room);
}

fn gridRow(y: f32, rows: i32) -> i32 { return clamp(i32((0.5 + 0.5 * y) * f32(rows)), 0, rows - 1); }

// Where in the table the addresses of the caps that may cover `direction` start and end.
fn capsAt(index: u32, rows: i32, direction: vec3f) -> vec2u {
  let columns = 3 * rows;
  let column = min(i32(gridAround(direction) * f32(columns)), columns - 1);
  let at = index + u32(gridRow(direction.y, rows) * columns + column);
  return vec2u(tableWord(at), tableWord(at + 1u));
}
