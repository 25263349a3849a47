// Small distant galaxies. An index on the sphere gives each texel only those that may cover it.
import package::math::angles::turn;
import package::math::complex::multiply;
import package::layers::parts::clouds::blob;
import package::stack::composite::addLight;
import package::layers::parts::grid::capsAt;
import package::job::table::{table, table1, table3};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct DeepField {
  coreColour: vec3f,
  index: u32,
  armColour: vec3f,
  rows: i32,
}

@group(0) @binding(1) var<uniform> params: DeepField;

// A record is: centre, reach, major axis, radius, squash, disc light, bulge light, winding, redshift.
fn distantGalaxy(record: u32, centre: vec3f, offset: vec3f) -> vec3f {
  let axis = table3(record + 4u);
  let radius = table1(record + 7u);
  let shape = vec2f(1.0, table1(record + 8u));
  let q = vec2f(dot(offset, axis), dot(offset, cross(centre, axis))) / radius;
  let blur = 0.55 * tile.footprint / radius;
  let flat = q / shape;
  let distance2 = dot(flat, flat) + 1e-4;
  let winding = table1(record + 11u);
  let wave = multiply(multiply(flat, flat) / distance2, turn(winding * log(distance2 + 0.02), 6.2831853)).x;
  let arms = 1.0 + 0.85 * wave * saturate(12.0 * distance2) * saturate(1.0 - 5.0 * blur / shape.y) * saturate(abs(winding));
  let disc = table1(record + 9u) * (0.5 * blob(q, 0.42 * shape, blur) + blob(q, 0.22 * shape, blur)) * arms;
  let round = vec2f(1.0, 0.35 + 0.65 * shape.y);
  let bulge = table1(record + 10u) * (0.1 * blob(q, 0.34 * round, blur) + 0.7 * blob(q, 0.14 * round, blur) + 4.0 * blob(q, 0.05 * round, blur));
  let redshift = table1(record + 12u);
  return (params.armColour * disc + params.coreColour * bulge) * (1.0 + redshift * vec3f(0.35, -0.1, -0.55));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let span = capsAt(params.index, params.rows, direction);
  for (var at = span.x; at < span.y; at++) {
    let record = table[at];
    let centre = table3(record);
    let offset = direction - centre;
    let reach = table1(record + 3u);
    let window = 1.0 - dot(offset, offset) / (reach * reach);
    if (window > 0.0) { addLight(texel, distantGalaxy(record, centre, offset) * saturate(3.0 * window)); }
  }
}
