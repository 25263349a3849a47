// A grid over [-1, 1]³, laid out as an image with its z slices one below the other.
import package::job::table::table1;
import package::job::tile::{tile, texelCorner, isInside, outputRow, output};

// What an empty cell holds before the clearance kernel has run.
const FAR = 1e4;

fn cellOf(id: vec3u, rows: u32) -> vec3i {
  let corner = vec2i(texelCorner(id));
  let z = corner.y / i32(rows);
  return vec3i(corner.x, corner.y - z * i32(rows), z);
}

// Opposite cells get exact negatives.
fn cellCentre(id: vec3u, rows: u32) -> vec3f {
  let cells = vec3f(tile.panelSize.x, f32(rows), round(tile.panelSize.y / f32(rows)));
  return (2.0 * vec3f(cellOf(id, rows)) + 1.0 - cells) / cells;
}

fn outputCell(id: vec3u, value: f32) {
  if (isInside(id)) { output[outputRow(id) + id.x] = bitcast<u32>(value); }
}

fn cellIndex(cell: vec3i, side: i32) -> u32 { return u32((cell.z * side + cell.y) * side + cell.x); }

// The table's value in the cell that holds `p`.
fn nearestCell(p: vec3f, side: f32) -> f32 {
  return table1(cellIndex(vec3i(clamp((0.5 + 0.5 * p) * side, vec3f(0.0), vec3f(side - 1.0))), i32(side)));
}

fn alongRow(at: u32, share: f32) -> f32 { return mix(table1(at), table1(at + 1u), share); }

fn trilinear(p: vec3f, side: f32) -> f32 {
  let at = clamp((0.5 + 0.5 * p) * side - 0.5, vec3f(0.0), vec3f(side - 1.001));
  let f = fract(at);
  let row = u32(i32(side));
  let near = cellIndex(vec3i(at), i32(side));
  let far = near + row * row;
  return mix(mix(alongRow(near, f.x), alongRow(near + row, f.x), f.y), mix(alongRow(far, f.x), alongRow(far + row, f.x), f.y), f.z);
}
